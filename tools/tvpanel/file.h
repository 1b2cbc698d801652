/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_FILE_H
#define TVPANEL_TOOL_FILE_H

enum file_command { FILE_CHECK, FILE_SHOW, FILE_MODES, FILE_CONVERT };

/* Each returns the exit status. */
int run_on_data(enum file_command command, const char *name, const void *data, size_t size);
int run_on_file(enum file_command command, const char *name);

#endif
