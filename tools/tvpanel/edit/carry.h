/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_CARRY_H
#define TVPANEL_TOOL_CARRY_H

void carry_over(struct device_node *panel, const struct panel *model,
		const struct device_node *old);
void name_not_carried(struct device_node *panel, const struct device_node *old);

#endif
