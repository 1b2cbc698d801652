/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_DEBUG_H
#define TVPANEL_DEBUG_H

struct dentry;
struct tvpanel_sequence;

void tvpanel_debug_init(void);
void tvpanel_debug_exit(void);
struct dentry *tvpanel_debug_add(struct tvpanel_sequence *seq);

#endif
