// SPDX-License-Identifier: GPL-2.0
/* Applies /overlay.dtbo to the running kernel's tree for as long as this module is loaded. */

#include <linux/kernel_read_file.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/vmalloc.h>

static int overlay_id;

static int __init overlay_init(void)
{
	void *blob = NULL;
	ssize_t size;
	int ret;

	size = kernel_read_file_from_path("/overlay.dtbo", 0, &blob, SZ_1M, NULL, READING_FIRMWARE);
	if (size < 0)
		return size;

	ret = of_overlay_fdt_apply(blob, size, &overlay_id, NULL);
	vfree(blob);

	return ret;
}
module_init(overlay_init);

static void __exit overlay_exit(void)
{
	WARN_ON(of_overlay_remove(&overlay_id));
}
module_exit(overlay_exit);

MODULE_DESCRIPTION("A run-time overlay for the virtual board");
MODULE_LICENSE("GPL");
