/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_DTS_H
#define TVPANEL_TOOL_DTS_H

void dts_print_node(const struct device_node *np);
void dts_print_tree(void);
void dts_print_edits(bool by_label);

#endif
