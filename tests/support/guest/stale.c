// SPDX-License-Identifier: GPL-2.0
/* Reads memory that it has freed, to show that a kernel which checks for that does notice. */

#include <linux/module.h>
#include <linux/slab.h>

static int __init stale_init(void)
{
	int *memory = kzalloc(2000, GFP_KERNEL);
	int *stale = memory;

	OPTIMIZER_HIDE_VAR(stale);
	kfree(memory);
	if (stale)
		pr_info("stale memory has %d\n", READ_ONCE(*stale));

	return 0;
}
module_init(stale_init);

MODULE_DESCRIPTION("A use after free for the virtual board");
MODULE_LICENSE("GPL");
