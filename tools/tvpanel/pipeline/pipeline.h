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
 * @endpoint: the device's output endpoint, or NULL if the device names the panel by a phandle
 * @peer: the endpoint that points at @endpoint, which belongs to the panel or to the hop nearer the
 *	panel
 * @port: the number of the port that holds @endpoint
 * @channel: the node that holds the port: the device itself, or the child node for one of its
 *	outputs
 * @device: @channel if it has a compatible, or else its nearest ancestor that has one
 * @driver: the rules of the device's driver, or NULL if the tool has none
 * @binding: the vendor's binding that the device is in, or NULL. Such a device has no @driver.
 */
struct hop {
	struct device_node *endpoint;
	const struct device_node *peer;
	u32 port;
	struct device_node *channel;
	struct device_node *device;
	const struct driver *driver;
	const struct binding *binding;
};

/**
 * struct pipeline - a panel, and what drives it
 * @panel: the panel's node
 * @config: what the panel's driver reads from that node
 * @hops: the devices that drive the panel, with the encoder first and the controller last
 * @num_hops: the number of @hops, which is 0 if the panel is not connected
 * @second: the hop at the other end of the panel's second link; its device is NULL if there is no
 *	such link
 * @crossed: the encoder's first output is linked to the panel's port 1, and not to its port 0
 * @loops: following the graph led back to an earlier hop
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
