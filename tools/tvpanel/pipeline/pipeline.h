/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_PIPELINE_H
#define TVPANEL_TOOL_PIPELINE_H

#include "formats/dtb.h"
#include "rules/rules.h"

#define MAX_HOPS	32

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

/* graph.c */
struct device_node *graph_endpoint(struct device_node *np, u32 port);
struct device_node *graph_remote(const struct device_node *endpoint);
struct hop hop_at(struct device_node *channel);
struct hop hop_behind(const struct device_node *endpoint);
struct device_node *hop_output(const struct hop *hop);
struct device_node *hop_twin(const struct hop *hop);
struct device_node *hop_owner_of(const struct hop *hop, const char *property);
void pipeline_follow(struct pipeline *p);
const struct encoder *pipeline_encoder(const struct pipeline *p);
void pipeline_print(const struct pipeline *p);
bool pipeline_is_checked(const struct pipeline *p);

/* assigned.c */
int find_clock(const struct device_node *np, const char *list, const char *provider, u32 id,
	       int wanted);
u32 assigned_rate(const struct device_node *np, const char *provider, u32 id);
void assign_parent(struct device_node *np, struct device_node *provider, u32 id, u32 parent);
void assign_rate(struct device_node *np, struct device_node *provider, u32 id, u32 rate);

/* links.c */
unsigned int pipeline_links(const struct pipeline *p);
void check_links(const struct pipeline *p);

/* limits.c */
u32 hop_max_khz(const struct pipeline *p, const struct hop *hop);
u32 pipeline_dsi_lanes(const struct pipeline *p);
u32 pipeline_max_khz(const struct pipeline *p);
bool clock_suits(const struct pipeline *p, u32 clock_hz);

/* hop.c */
void check_hops(const struct pipeline *p);

/* clock.c */
struct tvpanel_mode pipeline_send(const struct pipeline *p, unsigned int index);
bool clock_is_unchanged(const struct pipeline *p);
u32 pipeline_nearest_clock(const struct pipeline *p);
void check_clock(const struct pipeline *p);

/* timeline.c */
struct tvpanel_window pipeline_start_delay(const struct pipeline *p);
bool is_early(const struct pipeline *p);
u32 pipeline_stop_delay_ms(const struct pipeline *p);
void check_order(const struct pipeline *p);
void timeline_print(const struct pipeline *p);

/* parts.c */
bool supply_is_switched(const struct device_node *regulator);
bool boot_loader_uses(const struct device_node *np);
void check_parts(const struct pipeline *p);

/* gpios.c */
#define GPIO_MAX_CELLS	4

/* The cells are as in a gpios property, so the last has the flags. */
struct gpio {
	struct device_node *chip;
	u32 cells[GPIO_MAX_CELLS];
	u32 count;
};

bool gpio_read(const struct device_node *np, const char *name, u32 *index, struct gpio *gpio);
const struct device_node *gpio_user(const struct gpio *gpio, const struct device_node *owner,
				    const char *own_property, const char **how);
void check_gpios(const struct pipeline *p);

/* simple.c */
bool panel_simple_takes(const char *compatible);

#endif
