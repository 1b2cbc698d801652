/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_DEBUGFS_H
#define TVPANEL_DEBUGFS_H

struct dentry;
struct tvpanel_power;

void tvpanel_debugfs_init(void);
void tvpanel_debugfs_exit(void);
struct dentry *tvpanel_debugfs_add(struct tvpanel_power *power);

#endif
