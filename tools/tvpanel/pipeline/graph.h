/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_GRAPH_H
#define TVPANEL_TOOL_GRAPH_H

#include "pipeline.h"

struct device_node *graph_endpoint(struct device_node *np, u32 port);
struct device_node *graph_remote(const struct device_node *endpoint);
struct hop hop_at(struct device_node *channel);
const struct driver *driver_at(struct device_node *np);
struct hop hop_behind(const struct device_node *endpoint);
struct device_node *port_output(const struct hop *hop, u32 port);
u32 used_port(const struct hop *hop);
struct device_node *hop_output(const struct hop *hop);
struct device_node *hop_twin(const struct hop *hop);
struct device_node *hop_owner_of(const struct hop *hop, const char *property);
void pipeline_follow(struct pipeline *p);
const struct encoder *pipeline_encoder(const struct pipeline *p);
bool is_hop(const struct pipeline *p, const struct device_node *np);
bool hop_in_its_role(const struct pipeline *p, const struct hop *hop);

#endif
