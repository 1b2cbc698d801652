/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_UNBIND_H
#define TVPANEL_UNBIND_H

#include <linux/atomic.h>
#include <linux/notifier.h>

#define TVPANEL_MAX_USERS	12

struct device;
struct device_node;

#ifdef CONFIG_DRM_PANEL_TVPANEL_UNBIND

/**
 * struct tvpanel_unbind - the devices that a panel must outlive
 * @panel: the panel's device
 * @encoder: the encoder's device, with a reference, or NULL if we cannot watch its binding
 * @notifier: registered on the encoder's bus, to learn when the encoder is bound and unbound
 * @held: 1 while we hold a reference to the panel's module on behalf of the encoder
 * @users: the nodes of the devices that must be unbound before the panel is removed, each with
 *	a reference. The encoder's node is first. The list holds nodes and not devices, because
 *	a device may be created after the panel has probed.
 * @num_users: the number of entries in @users
 */
struct tvpanel_unbind {
	struct device *panel;
	struct device *encoder;
	struct notifier_block notifier;
	atomic_t held;
	struct device_node *users[TVPANEL_MAX_USERS];
	unsigned int num_users;
};

void tvpanel_unbind_begin(struct tvpanel_unbind *unbind, struct device *panel);
void tvpanel_unbind_end(struct tvpanel_unbind *unbind, struct device *controller);

#else

struct tvpanel_unbind {
};

static inline void tvpanel_unbind_begin(struct tvpanel_unbind *unbind, struct device *panel) { }
static inline void tvpanel_unbind_end(struct tvpanel_unbind *unbind, struct device *controller) { }

#endif

#endif
