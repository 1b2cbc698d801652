/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_COMMAND_H
#define TVPANEL_TOOL_COMMAND_H

#include "formats/file.h"

/**
 * struct flag - an option of a command
 * @name: the option's name without its dashes; NULL ends a list of flags
 * @value: the word that stands for the option's value in the help, or NULL if it takes no value
 * @help: the option's line in the help
 */
struct flag {
	const char *name;
	const char *value;
	const char *help;
};

#define FLAG_JSON	{ "json", NULL, "print JSON" }
#define FLAG_OVERLAY	{ "overlay", NULL, "print an overlay, and not source to append" }
#define FLAG_PATCHED	{ "patched", "NAME", "the kernel has this one of our patches" }

/* A flag as it was given. The value is "" if the flag takes none. */
struct setting {
	const char *name;
	const char *value;
};

/**
 * struct request - what the command line asks for
 * @panel: the panel that the PANEL argument names, or NULL
 * @panel_node: the panel's node if PANEL is a panel file, or else NULL
 * @panel_file: the contents of that panel file
 * @file: the FILE argument; its name is NULL if there is none
 * @settings: the flags, in the order in which they were given
 * @num_settings: the number of @settings
 */
struct request {
	const struct panel *panel;
	struct device_node *panel_node;
	struct file panel_file;
	struct file file;
	const struct setting *settings;
	unsigned int num_settings;
};

enum arguments {
	TAKES_NOTHING,
	TAKES_FILE,
	TAKES_PANEL_OR_FILE,
	TAKES_PANEL_AND_FILE,
};

/**
 * struct command - one command of the tool
 * @name: the command's name on the command line
 * @takes: the arguments that the command takes
 * @file: the word that stands for the file argument in the help
 * @file_flag: a flag that takes the place of the file argument, or NULL
 * @summary: what the command does, in one line
 * @flags: the command's options
 * @notes: the text that follows the options in the help, or NULL
 * @more_help: prints more help after @notes; may be NULL
 * @run: runs the command and returns the exit status. The caller must call tree_close() afterwards.
 */
struct command {
	const char *name;
	enum arguments takes;
	const char *file;
	const char *file_flag;
	const char *summary;
	const struct flag *flags;
	const char *notes;
	void (*more_help)(void);
	int (*run)(const struct request *request);
};

#define NOTE_PANEL	"PANEL is a compatible, the name on the panel's label, or a panel file,\n" \
			"which is a .dtb with one panel-lvds-sequenced node and no board.\n"
#define NOTE_NODE	"NODE is a path, or a label if the tree was compiled with dtc -@.\n"

extern const struct command add_command, check_command, convert_command;
extern const struct command list_command, modes_command, show_command;

const char *flag_next(const struct request *request, const char *name, unsigned int *index);
const char *flag_value(const struct request *request, const char *name);
int flag_clock(const struct request *request, u32 *hz);
int flag_refresh(const struct request *request, u32 *millihz);
int flag_voltage(const struct request *request, u32 *uv);
int flag_patched(const struct request *request);
const char *where_it_goes(const struct request *request);

#endif
