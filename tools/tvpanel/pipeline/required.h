/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_REQUIRED_H
#define TVPANEL_TOOL_REQUIRED_H

#include "pipeline.h"
#include "report/findings.h"

/**
 * struct lack - a node that has to be enabled, but is disabled
 * @np: the disabled node
 * @kind: the kind of finding to report for the node
 * @level: ERROR if the panel cannot light without the node, or WARNING if it might
 * @result: a phrase for the message, which says what happens while the node is disabled
 */
struct lack {
	struct device_node *np;
	const struct finding_kind *kind;
	enum level level;
	const char *result;
};

/* A function that is called for each disabled node that is found. It may enable the node. */
typedef void lack_handler(const struct lack *lack);

void find_node_lacks(struct device_node *np, lack_handler *handle);
void find_pipeline_lacks(const struct pipeline *p, lack_handler *handle);
struct device_node *phy_rival(const struct device_node *encoder);
bool refers_to_panel(const struct property *property, const struct device_node *panel);
struct device_node *drm_device(void);
bool tree_has_controller(void);
void check_references(void);
void check_required(const struct pipeline *p);

#endif
