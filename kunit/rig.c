// SPDX-License-Identifier: GPL-2.0
/* Builds a board from an overlay, through the real driver core. */

#include <linux/debug_locks.h>
#include <linux/delay.h>
#include <linux/fs.h>
#include <linux/file.h>
#include <linux/libfdt.h>
#include <linux/mount.h>
#include <linux/namei.h>
#include <linux/of_platform.h>
#include <linux/seq_file.h>
#include <linux/time-internal.h>
#include <linux/uio.h>

#include "../compat/tests.h"
#include "rig.h"

extern const u8 __dtbo_corpus_begin[], __dtbo_rigs_begin[];

void sleep_for(s64 us)
{
	usleep_range(us, us + 1);
}

static struct device *add_device(struct rig *rig, struct device_node *np, const char *name,
				 const void *data, size_t size)
{
	struct platform_device *pdev;
	unsigned int i = 0;

	while (rig->devices[i])
		KUNIT_ASSERT_LT(rig->test, ++i, RIG_MAX_DEVICES);

	/* As the OF core does for an overlay's node, or its consumers would wait. */
	fwnode_clear_flag(of_fwnode_handle(np), FWNODE_FLAG_NOT_DEVICE);
	pdev = of_device_alloc(np, name, NULL);
	KUNIT_ASSERT_NOT_NULL(rig->test, pdev);
	KUNIT_ASSERT_EQ(rig->test, platform_device_add_data(pdev, data, size), 0);
	pdev->dev.bus = &platform_bus_type;
	/* The fixtures have no bindings, so they match by name. */
	if (data)
		pdev->name = bench_driver.driver.name;
	else
		pdev->name = of_device_is_compatible(np, "test,host") ?
			     host_driver.driver.name : "";
	pdev->id = PLATFORM_DEVID_NONE;
	KUNIT_ASSERT_EQ(rig->test, device_add(&pdev->dev), 0);
	rig->devices[i] = pdev;

	return &pdev->dev;
}

struct device *rig_add_node(struct rig *rig, struct device_node *np, const char *name)
{
	return add_device(rig, np, name, NULL, 0);
}

/* The overlay keeps the node alive. */
static struct device_node *rig_node(struct rig *rig, const char *name)
{
	struct device_node *np = of_get_child_by_name(rig->root, name);

	KUNIT_ASSERT_NOT_NULL_MSG(rig->test, np, "no node %s", name);
	of_node_put(np);

	return np;
}

struct device *rig_add(struct rig *rig, const char *name)
{
	return rig_add_node(rig, rig_node(rig, name), name);
}

void rig_remove(struct rig *rig, struct device *dev)
{
	unsigned int i = 0;

	while (rig->devices[i] != to_platform_device(dev))
		i++;
	platform_device_unregister(rig->devices[i]);
	rig->devices[i] = NULL;
}

static struct bench *add_bench(struct rig *rig, const char *name)
{
	struct bench *bench = kunit_kzalloc(rig->test, sizeof(*bench), GFP_KERNEL);
	struct device *dev;

	KUNIT_ASSERT_NOT_NULL(rig->test, bench);
	bench->test = rig->test;
	dev = add_device(rig, rig_node(rig, name), name, bench, sizeof(*bench));
	KUNIT_ASSERT_NOT_NULL(rig->test, dev->driver);

	bench = dev_get_platdata(dev);
	bench->pdev = to_platform_device(dev);

	return bench;
}

static bool kernel_has_warned(void)
{
	return test_taint(TAINT_WARN) || !debug_locks;
}

static int rig_start(struct kunit *test, const void *overlay)
{
	struct rig *rig;

	if (time_travel_mode != TT_MODE_INFCPU)
		kunit_skip(test, "needs --kernel_args time-travel=inf-cpu");
	if (!of_root)
		kunit_skip(test, "needs a base device tree: --kernel_args dtb=FILE");

	rig = kunit_kzalloc(test, sizeof(*rig), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, rig);
	rig->test = test;
	rig->warned_before = kernel_has_warned();
	test->priv = rig;

	KUNIT_ASSERT_EQ(test, platform_driver_register(&bench_driver), 0);
	KUNIT_ASSERT_EQ(test, platform_driver_register(&host_driver), 0);
	KUNIT_ASSERT_EQ(test, of_overlay_fdt_apply(overlay, fdt_totalsize(overlay),
						   &rig->overlay, NULL), 0);
	rig->root = of_find_node_by_path("/tvpanel-test");
	rig->a = add_bench(rig, "bench-a");
	rig->b = add_bench(rig, "bench-b");

	/* The first off time counts from kernel start. */
	sleep_for(2 * SECONDS);
	kmsg_dump_rewind(&rig->log);
	rig->log.cur_seq = rig->log.next_seq;

	return 0;
}

int rig_init(struct kunit *test)
{
	return rig_start(test, __dtbo_rigs_begin);
}

int rig_init_corpus(struct kunit *test)
{
	return rig_start(test, __dtbo_corpus_begin);
}

void rig_exit(struct kunit *test)
{
	struct rig *rig = test->priv;
	int i;

	if (!rig)
		return;

	for (i = RIG_MAX_DEVICES - 1; i >= 0; i--)
		platform_device_unregister(rig->devices[i]);
	platform_driver_unregister(&host_driver);
	platform_driver_unregister(&bench_driver);
	of_node_put(rig->root);
	KUNIT_EXPECT_EQ(test, of_overlay_remove(&rig->overlay), 0);
	test->priv = NULL;

	KUNIT_EXPECT_EQ_MSG(test, kernel_has_warned(), rig->warned_before, "see the kernel's log");
}

/* Probes a node of rigs.dtso, which is on bench B if its name ends in "-b". */
struct dut rig_panel(struct rig *rig, const char *name, const struct sheet *sheet)
{
	struct dut dut = { .bench = strcmp(name + strlen(name) - 2, "-b") ? rig->a : rig->b };

	dut.bench->sheet = sheet;
	dut.bench->has_switch = of_find_property(rig_node(rig, name), "enable-gpios", NULL);
	dut.bench->deep_dimming = of_find_property(rig_node(rig, name), "lg,deep-dimming", NULL);
	dut.dev = rig_add(rig, name);
	dut.panel = of_drm_find_panel(dut.dev->of_node);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, dut.panel);

	return dut;
}

/* The warnings and errors that a device's driver has logged since the last call. */
const char *rig_log(struct rig *rig, struct device *dev)
{
	char line[320], prefix[64];
	size_t length;

	snprintf(prefix, sizeof(prefix), " %s: ", dev_name(dev));
	rig->log_text[0] = '\0';

	while (kmsg_dump_get_line(&rig->log, true, line, sizeof(line) - 1, &length)) {
		const char *text;

		line[length] = '\0';
		text = strstr(line, prefix);
		if (text && line[1] <= '0' + LOGLEVEL_WARNING && !strstr(text, "probe with driver"))
			strlcat(rig->log_text, text + strlen(prefix), sizeof(rig->log_text));
	}

	return rig->log_text;
}

static struct file *debugfs_open(const char *path)
{
	struct file_system_type *type = get_fs_type("debugfs");
	struct vfsmount *mount = kern_mount(type);
	struct file *file = file_open_root_mnt(mount, path, O_RDONLY, 0);

	kern_unmount(mount);
	put_filesystem(type);

	return file;
}

/* What a debugfs file stands for: a test has no user memory to write it from. */
void *debugfs_data(const char *path)
{
	struct file *file = debugfs_open(path);
	void *data;

	if (IS_ERR(file))
		return NULL;

	data = file_inode(file)->i_private;
	__fput_sync(file);

	return data;
}

const char *rig_debugfs(struct rig *rig, struct device *dev)
{
	struct kvec text = { kunit_kzalloc(rig->test, PAGE_SIZE, GFP_KERNEL), PAGE_SIZE - 1 };
	struct iov_iter iter;
	struct kiocb kiocb;
	struct file *file;
	char path[64];

	snprintf(path, sizeof(path), "tvpanel/%s/state", dev_name(dev));
	file = debugfs_open(path);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(rig->test, file);

	init_sync_kiocb(&kiocb, file);
	iov_iter_kvec(&iter, READ, &text, 1, text.iov_len);
	seq_read_iter(&kiocb, &iter);
	__fput_sync(file);

	return text.iov_base;
}
