/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TEST_RIG_H
#define TVPANEL_TEST_RIG_H

#include <linux/kmsg_dump.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include "bench.h"

#define RIG_MAX_DEVICES	8

/* One test's board: an overlay, two benches, and the devices that the test adds. */
struct rig {
	struct kunit *test;
	bool warned_before;
	int overlay;
	struct device_node *root;
	struct platform_device *devices[RIG_MAX_DEVICES];
	struct bench *a, *b;
	struct device *bare_host;
	struct kmsg_dump_iter log;
	char log_text[512];
};

/* A panel that probed, and the bench that it is wired to */
struct dut {
	struct device *dev;
	struct drm_panel *panel;
	struct bench *bench;
};

/* rig.c; the first three are a suite's .init and .exit */
int rig_init(struct kunit *test);
int rig_init_corpus(struct kunit *test);
void rig_exit(struct kunit *test);
struct device *rig_add_node(struct rig *rig, struct device_node *np, const char *name);
struct device *rig_add(struct rig *rig, const char *name);
void rig_remove(struct rig *rig, struct device *dev);
struct dut rig_panel(struct rig *rig, const char *name, const struct sheet *sheet);
const char *rig_log(struct rig *rig, struct device *dev);
const char *rig_debugfs(struct rig *rig, struct device *dev);
void *debugfs_data(const char *path);
void sleep_for(s64 us);

/* dut.c */
int dut_prepare(const struct dut *dut);
int dut_enable(const struct dut *dut);
void dut_disable(const struct dut *dut);
void dut_unprepare(const struct dut *dut);
void dut_on(const struct dut *dut);
void dut_off(const struct dut *dut);
void dut_suspend(const struct dut *dut);
int dut_resume(const struct dut *dut);
void dut_expect_off(const struct dut *dut);
struct backlight_device *dut_backlight(const struct dut *dut);

/* host.c */
extern struct platform_driver host_driver;
struct drm_connector *host_probe_modes(struct rig *rig, struct device *host);
struct drm_connector *host_describe(struct rig *rig, struct device *panel);
struct drm_display_mode *host_mode(struct kunit *test, struct drm_connector *connector, int hz);
void host_commit(struct kunit *test, struct drm_connector *connector,
		 const struct drm_display_mode *mode);

/* leaks.c */
void leaks_begin(void);
unsigned int leaks_end(struct kunit *test);

/* Never short, and at most 0.5 ms long */
#define EXPECT_WAIT(test, measured, wanted) ({					\
	s64 __late_us = (measured) - (wanted);					\
	KUNIT_EXPECT_TRUE_MSG(test, __late_us >= 0 && __late_us <= MS / 2,	\
			      "late by %lld us", __late_us);			\
})

#endif
