/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_KCONFIG_H
#define TVPANEL_TOOL_KCONFIG_H

/**
 * struct kconfig - a kernel's configuration
 * @name: the file's name, for messages
 * @text: the file's text, which lasts until tree_close()
 * @whole: the kernel's build wrote the file. A defconfig or a fragment leaves out each option that
 *	is on by default, or that another one selects.
 * @version: the kernel's version and patch level, or 0 and 0 if the file does not say
 */
struct kconfig {
	const char *name;
	const char *text;
	bool whole;
	u32 version[2];
};

enum option_value { UNMENTIONED, NOT_SET, MODULE, BUILT_IN };

const char *kconfig_read(struct kconfig *config, const char *name);
enum option_value kconfig_value(const struct kconfig *config, const char *symbol);

#endif
