/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_PIPELINE_H
#define TVPANEL_TOOL_PIPELINE_H

#include "driver.h"
#include "formats/dtb.h"

#define MAX_HOPS	32

/* Few panels take a faster pixel clock on one link. */
#define MAX_LINK_HZ	112000000

/* DSI bridges take 24 bits a pixel, and DSI sends on both edges of its clock. */
#define DSI_CLOCKS_PER_PIXEL	12

/**
 * struct hop - one device between the controller and the panel, as seen from the panel's side
 * @endpoint: its output, or NULL where a phandle names the panel
 * @peer: the endpoint that points at @endpoint
 * @port: that endpoint's port number
 * @channel: the node that has the port
 * @device: that node, or the nearest above it with a compatible
 * @driver: its rules, or NULL if it is not checked
 */
struct hop {
	struct device_node *endpoint;
	const struct device_node *peer;
	u32 port;
	struct device_node *channel;
	struct device_node *device;
	const struct driver *driver;
};

/**
 * struct pipeline - a panel, and what drives it
 * @panel: its node
 * @config: what the driver makes of that
 * @hops: the encoder first, and the controller last
 * @num_hops: 0 if the panel is not connected
 * @second: where the second link leads, if anywhere
 * @crossed: the panel's port 1 has the encoder's first output
 * @loops: the graph comes back to a hop
 */
struct pipeline {
	struct device_node *panel;
	struct tvpanel_config config;
	struct hop hops[MAX_HOPS];
	unsigned int num_hops;
	struct hop second;
	bool crossed;
	bool loops;
};

#define for_each_hop(hop, p)	for (hop = (p)->hops; hop < (p)->hops + (p)->num_hops; hop++)

#endif
