// SPDX-License-Identifier: GPL-2.0
/*
 * Disables the nodes that a new panel replaces. References to such a node are moved to the new
 * panel. Whatever cannot be moved, such as a GPIO that the node drove, is named in a comment for
 * the user.
 */

#include <fnmatch.h>

#include "edit.h"
#include "pipeline/displays.h"
#include "pipeline/needs.h"
#include "pipeline/parts.h"
#include "pipeline/required.h"
#include "retire.h"

/* Returns true for a node that an earlier run of tvpanel add has written. */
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
 * Disables a panel or a bridge; @np may be NULL. Its backlight is disabled too, because with no
 * panel to keep it dark it would light at boot. So are the supplies that tvpanel add wrote for it.
 * A backlight or a supply that another enabled node uses stays enabled.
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

static bool is_fed_by(const struct device_node *np, const struct device_node *regulator)
{
	struct need need;

	for_each_need(need, np)
		if (need.supplier == regulator && names_supply(need.property->name))
			return true;

	return false;
}

/* Returns true for a regulator whose users the edits have all disabled, or left idle. */
static bool is_idle(const struct device_node *regulator, int depth)
{
	const struct device_node *np;
	bool was_used = false;

	if (!depth || !node_matches(regulator, "regulator-*") || !supply_is_switched(regulator))
		return false;

	for (np = of_tree.root; np; np = np->next) {
		if (!is_fed_by(np, regulator))
			continue;
		if (np->enabled && !is_idle(np, depth - 1))
			return false;
		was_used |= np->enabled || edit_has_changed(np);
	}

	return was_used;
}

/*
 * Disables a regulator that fed only what the new panel replaces, so that its pin is free, and the
 * regulators behind it. Returns false if @regulator is any other node.
 */
bool retire_idle_supply(struct device_node *regulator)
{
	struct device_node *np;

	if (!is_idle(regulator, MAX_NEED_DEPTH))
		return false;

	for (np = of_tree.root; np; np = np->next)
		if (np->enabled && is_fed_by(np, regulator))
			retire_idle_supply(np);

	edit_comment(regulator, "This fed only the old panel, and the new one takes its place.");
	edit_disable(regulator);

	return true;
}

/*
 * Adds a comment to @panel for each alias of the node @old or of a node below it. A boot loader may
 * use such an alias to find the panel, or to rewrite its mode.
 */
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

static void move_references(struct device_node *panel, struct device_node *old)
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

static void comment_on_orphans(struct device_node *old)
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

/*
 * For each node that was disabled by the edit @first or a later one, moves its references to @panel
 * and comments on what is lost. Call this once the new panel's node is complete.
 */
void hand_over(struct device_node *panel, const struct edit *first)
{
	const struct edit *edit;

	for (edit = first; edit; edit = edit->next) {
		struct device_node *old = edit->np;

		if (edit->kind != EDIT_STRINGS || strcmp(edit->name, "status") || old->enabled)
			continue;

		move_references(panel, old);
		name_aliases(panel, old);
		if (!is_from_add(old))
			comment_on_orphans(old);
	}
}
