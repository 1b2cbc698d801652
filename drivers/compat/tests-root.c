// SPDX-License-Identifier: GPL-2.0
/*
 * Creates an empty device tree for the KUnit tests. Before Linux 6.9, a kernel that boots
 * without a device tree has no root node, so the tests could not apply their overlays.
 */

#include <linux/init.h>
#include <linux/libfdt.h>
#include <linux/of.h>
#include <linux/of_fdt.h>

/* This is an early initcall, because the root must exist before the nodes are added to sysfs. */
static int __init tvpanel_compat_add_root(void)
{
	static unsigned long blob[64] __aligned(8);

	if (of_root)
		return 0;

	if (fdt_create_empty_tree(blob, sizeof(blob)) ||
	    !of_fdt_unflatten_tree(blob, NULL, &of_root))
		return -ENOMEM;

	of_node_clear_flag(of_root, OF_DETACHED);

	return 0;
}
early_initcall(tvpanel_compat_add_root);
