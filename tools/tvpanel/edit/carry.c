// SPDX-License-Identifier: GPL-2.0
/* Keeps what the user has written in a node of ours, when a new panel's node replaces it. */

#include "carry.h"
#include "core/desc.h"
#include "core/node/names.h"
#include "edit.h"
#include "panel-node.h"
#include "pipeline/displays.h"
#include "pipeline/judge.h"
#include "pipeline/needs.h"

/* Returns true for a property whose value tvpanel add chooses anew, or takes from its flags. */
static bool is_chosen(const char *name)
{
	static const char *const names[] = { "clock-frequency", "data-mapping", "status", NULL };

	return tvpanel_name_is_common(name) || refers_to_board(name) || is_one_of(name, names);
}

/*
 * Returns true if a property of a node for the panel @old still holds for the panel @new. What
 * describes the board holds for any panel, and the rest only for the same model.
 */
static bool still_holds(const char *name, const struct panel *old, const struct panel *new)
{
	static const char *const board[] = {
		"inverter-rise-ms", "power-fall-ms", "power-off-at-boot-ms", "rotation",
		"video-*-delay-ms", NULL
	};

	/* A generic panel's rise is its datasheet's, but a known panel's was measured. */
	if (old->desc->features & TVPANEL_GENERIC)
		return is_one_of(name, board);

	return is_one_of(name, board) || !strcmp(name, "power-rise-ms") ||
	       (old == new && !is_chosen(name));
}

/* Copies each property of @old that still holds, and that the driver takes for the new panel. */
void carry_over(struct device_node *panel, const struct panel *model,
		const struct device_node *old)
{
	const struct property *property;
	struct pipeline p;

	for_each_property_of_node(old, property) {
		if (tvpanel_node_has(panel, property->name) ||
		    !still_holds(property->name, model, panel_of(panel)))
			continue;

		copy_property(panel, property);
		if (pipeline_read(&p, panel))
			edit_delete(panel, property->name);
	}
}

static bool has_same(const struct device_node *np, const struct property *property)
{
	int length;
	const void *value = of_find_property(np, property->name, &length);

	return value && (is_chosen(property->name) ||
			 (length == property->length && !memcmp(value, property->value, length)));
}

/* Adds a comment for all that @old has and the new node lacks. Call this once that is complete. */
void name_not_carried(struct device_node *panel, const struct device_node *old)
{
	const struct property *property;

	for_each_property_of_node(old, property)
		if (!has_same(panel, property) && strcmp(property->name, "status") &&
		    !tvpanel_name_is_common(property->name))
			edit_comment(panel, "Not carried over: the old node's %s.", property->name);

	if (display_timing(old) && !display_timing(panel))
		edit_comment(panel, "Not carried over: the old node's panel-timing.");
}
