// SPDX-License-Identifier: GPL-2.0
/*
 * Disables what a new panel replaces. Whatever referred to such a node, or was driven by
 * it, moves to the new panel or is named in a comment.
 */

#include <fnmatch.h>

#include "edit.h"
#include "pipeline/displays.h"
#include "pipeline/needs.h"
#include "pipeline/parts.h"
#include "pipeline/required.h"
#include "retire.h"

/* Returns true for a node that an earlier run of add has written. */
static bool is_from_add(const struct device_node *np)
{
	return !fnmatch("tv-*", np->full_name, 0) || !fnmatch("regulator-tv-*", np->full_name, 0);
}

/* Returns an enabled node that needs this supply or this GPIO line, or NULL. */
static const struct device_node *user_of(const struct need *wanted)
{
	size_t line_size = sizeof(u32) * max_signed(wanted->num_cells - 1LL, 0);
	const struct device_node *np;
	struct need need;

	for (np = of_tree.root; np; np = np->next)
		for_each_need(need, np)
			if (np->enabled && need.supplier == wanted->supplier &&
			    need.num_cells == wanted->num_cells &&
			    !memcmp(need.cells, wanted->cells, line_size))
				return np;

	return NULL;
}

/*
 * Disables a panel or a bridge, which may be NULL. Its backlight goes too, because that would
 * light at boot with no panel to hold it dark. So do the supplies that add wrote for it.
 */
void retire(struct device_node *np)
{
	const struct device_node *display;
	struct need need;

	if (!np || !np->enabled)
		return;

	display = is_panel(np) ? NULL : display_behind(np, 1);
	if (display)
		edit_comment(np, "Lost: this led to %s, which has no video now.", path_of(display));
	edit_disable(np);

	for_each_need(need, np)
		if ((!strcmp(need.property->name, "backlight") ||
		     (names_supply(need.property->name) && is_from_add(need.supplier))) &&
		    !user_of(&need))
			edit_disable(need.supplier);
}

/* A boot loader may find a panel by an alias, or rewrite a mode that has one. */
void name_aliases(struct device_node *panel, const struct device_node *old)
{
	const struct device_node *aliases = of_get_child_by_name(of_tree.root, "aliases");
	const char *path = path_of(old), *target;
	size_t length = strlen(path);
	struct property *alias;

	for (alias = aliases ? aliases->properties : NULL; alias; alias = alias->next)
		if (!of_property_read_string(aliases, alias->name, &target) &&
		    !strncmp(target, path, length) && (!target[length] || target[length] == '/'))
			edit_comment(panel,
				     "Not carried over: the alias %s, which names the old node. A boot loader that changes that no longer changes this panel.",
				     alias->name);
}

static void follow_references(struct device_node *panel, struct device_node *old)
{
	struct property *property;
	struct device_node *np;
	struct need need;

	for (np = of_tree.root; np; np = np->next) {
		for_each_property_of_node(np, property)
			if (refers_to_panel(property, old))
				edit_reference(np, property->name, panel);

		if (!np->enabled || !old->phandle)
			continue;
		for_each_need(need, np)
			if (need.supplier == old)
				edit_comment(old, "Lost: %s needs this node for its %s.",
					     path_of(np), need.property->name);
	}
}

static void name_what_it_drove(struct device_node *old)
{
	struct need need;

	for_each_need(need, old) {
		const char *name = need.property->name;

		if (names_gpios(name) && need.num_cells && !user_of(&need))
			edit_comment(old,
				     "Nothing drives its %s now, which is line %u of %s. If that also wakes an LVDS transmitter or the like, it needs a new owner.",
				     name, need.cells[max(need.num_cells, 2) - 2],
				     path_of(need.supplier));
		else if (names_supply(name) && need.supplier->enabled &&
			 supply_is_switched(need.supplier) && !user_of(&need))
			edit_comment(old,
				     "Nothing switches its %s on now, which is %s. If that also feeds an LVDS transmitter or the like, it needs a new owner.",
				     name, path_of(need.supplier));
	}
}

/* Call once the new panel is complete, for the nodes that edits from @first on disabled. */
void hand_over(struct device_node *panel, const struct edit *first)
{
	const struct edit *edit;

	for (edit = first; edit; edit = edit->next) {
		struct device_node *old = edit->np;

		if (edit->kind != EDIT_STRINGS || strcmp(edit->name, "status") || old->enabled)
			continue;

		follow_references(panel, old);
		name_aliases(panel, old);
		if (!is_from_add(old))
			name_what_it_drove(old);
	}
}
