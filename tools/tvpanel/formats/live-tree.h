/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_LIVE_TREE_H
#define TVPANEL_TOOL_LIVE_TREE_H

#include "file.h"

#define LIVE_TREE	"/sys/firmware/devicetree/base"

struct dirent;

int list_folder(const char *path, struct dirent ***entries);
int live_tree_read(struct file *file);

#endif
