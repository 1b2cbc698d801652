/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_CHECK_H
#define TVPANEL_TOOL_CHECK_H

#include "core/node/config.h"

/**
 * struct link - where one of a panel's ports leads
 * @channel: the node that has the remote port
 * @device: that node, or the nearest above it with a compatible
 * @port: the remote port's number
 */
struct link {
	struct device_node *channel;
	struct device_node *device;
	u32 port;
};

/* check.c */
int check_tree(const char *name, const void *data, size_t size);

/* graph.c */
void check_graph(struct device_node *panel, const struct tvpanel_config *config);

/* pipelines.c */
bool check_hop(const struct device_node *panel, const struct tvpanel_config *config,
		const struct link links[2]);

#endif
