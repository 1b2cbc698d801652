/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_REQUIRED_H
#define TVPANEL_TOOL_REQUIRED_H

#include "pipeline.h"
#include "report/findings.h"

/**
 * struct lack - a node that has to be enabled, and is not
 * @np: the node
 * @kind: the finding that it gets
 * @level: ERROR if the panel cannot light without it, or WARNING if that is in doubt
 * @result: a phrase for what happens while it is disabled
 */
struct lack {
	struct device_node *np;
	const struct finding_kind *kind;
	enum level level;
	const char *result;
};

/* This may enable the node. */
typedef void lack_handler(const struct lack *lack);

void find_node_lacks(struct device_node *np, lack_handler *handle);
void find_pipeline_lacks(const struct pipeline *p, lack_handler *handle);
struct device_node *phy_rival(const struct device_node *encoder);
bool refers_to_panel(const struct property *property, const struct device_node *panel);
bool tree_has_controller(void);
void check_references(void);
void check_required(const struct pipeline *p);

#endif
