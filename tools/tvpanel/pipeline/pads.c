// SPDX-License-Identifier: GPL-2.0
/*
 * Finds out which node owns a pad. A pin group gives a function to each of its pads, and a node
 * selects pin groups in a pin state. The kernel gives each pad to the first device that asks for
 * it, and fails the probe of any later one.
 */

#include "graph.h"
#include "pads.h"
#include "report/findings.h"
#include "vendor.h"

/* Limits on the groups of a pin state and the pads of a group. No real board has more. */
#define MAX_GROUPS	32
#define MAX_PADS	128

/* Returns what is known of a device that is no hop, or NULL. */
const struct chip *chip_of(const struct device_node *np)
{
	const struct vendor *const *vendor;
	const struct chip *chip;

	for (vendor = vendors; *vendor; vendor++)
		for (chip = (*vendor)->chips; chip && chip->compatible; chip++)
			if (node_matches(np, chip->compatible))
				return chip;

	return NULL;
}

/* Returns a group's pin controller: the nearest ancestor with a compatible, or else the root. */
const struct device_node *group_controller(const struct device_node *group)
{
	while (group->parent && !node_compatible(group, NULL))
		group = group->parent;

	return group;
}

/*
 * Reads the pad with this @index in a pin group. Returns false after the last pad, or if no vendor
 * knows the group's format.
 */
bool group_pad(const struct device_node *group, u32 index, struct pad *pad)
{
	const struct vendor *const *vendor;

	for (vendor = vendors; *vendor && index < MAX_PADS; vendor++) {
		if ((*vendor)->group_pad && (*vendor)->group_pad(group, index, pad)) {
			pad->controller = group_controller(group);
			return true;
		}
	}

	return false;
}

/* Finds the pad of a GPIO line. Returns false if no vendor can tell. */
bool gpio_pad(const struct gpio *gpio, struct pad *pad)
{
	const struct vendor *const *vendor;

	for (vendor = vendors; *vendor; vendor++)
		if ((*vendor)->gpio_pad && (*vendor)->gpio_pad(gpio, pad))
			return true;

	return false;
}

/* Returns true if the group has the pad @wanted. @found then holds the group's entry for it. */
bool group_has(const struct device_node *group, const struct pad *wanted, struct pad *found)
{
	u32 i;

	if (group_controller(group) != wanted->controller)
		return false;

	for (i = 0; group_pad(group, i, found); i++)
		if (!strcmp(found->name, wanted->name))
			return true;

	return false;
}

/*
 * Returns true if the pad may work as a GPIO. @selected is the pad as a pin group sets it up, and
 * @line is the same pad as gpio_pad() returns it.
 */
bool pad_is_gpio(const struct pad *selected, const struct pad *line)
{
	return line->function == ANY_FUNCTION || selected->function == line->function;
}

/* Returns the index of the pin state that a device has while it runs, or -1. */
int running_state(const struct device_node *np)
{
	static const char *const names[] = { "video-on", "default", "active" };
	int index = -1;
	size_t i;

	if (!tvpanel_node_has(np, "pinctrl-0"))
		return -1;
	if (!tvpanel_node_has(np, "pinctrl-names"))
		return 0;

	for (i = 0; index < 0 && i < ARRAY_SIZE(names); i++)
		index = of_property_match_string(np, "pinctrl-names", names[i]);

	return index < 0 ? -1 : index;
}

/* Returns the group with this @index in the node's running pin state, or NULL after the last. */
struct device_node *selected_group(const struct device_node *np, u32 index)
{
	int state = running_state(np);
	char property[24];
	u32 phandle;

	if (state < 0 || index >= MAX_GROUPS)
		return NULL;

	snprintf(property, sizeof(property), "pinctrl-%d", state);

	return of_property_read_u32_index(np, property, index, &phandle) ? NULL :
	       of_find_node_by_phandle(phandle);
}

/* Returns an enabled node other than @except that selects a pad, or NULL. */
struct device_node *pad_owner(const struct pad *pad, const struct device_node *except,
			      struct pad *found)
{
	struct device_node *np, *group;
	u32 i;

	for (np = of_tree.root; np; np = np->next)
		for (i = 0; np->enabled && np != except && (group = selected_group(np, i)); i++)
			if (group_has(group, pad, found))
				return np;

	return NULL;
}

static bool groups_overlap(const struct device_node *ours, const struct device_node *theirs,
			   struct pad *pad)
{
	struct pad found;
	u32 i;

	for (i = 0; group_pad(ours, i, pad); i++)
		if (group_has(theirs, pad, &found))
			return true;

	*pad = (struct pad){};

	return ours == theirs;
}

/*
 * Returns an enabled node other than @except that selects a pad of this group, or NULL. The
 * contested pad is stored in @pad. Its name is empty if the tool cannot read the group's pads, and
 * knows only that the node selects the same group.
 */
const struct device_node *group_rival(const struct device_node *group,
				      const struct device_node *except, struct pad *pad)
{
	const struct device_node *np, *theirs;
	u32 i;

	for (np = of_tree.root; np; np = np->next)
		for (i = 0; np->enabled && np != except && (theirs = selected_group(np, i)); i++)
			if (groups_overlap(group, theirs, pad))
				return np;

	return NULL;
}

/* Returns another enabled node that selects one of this node's pads, or NULL. */
const struct device_node *pads_rival(const struct device_node *np, struct pad *pad)
{
	const struct device_node *group, *rival = NULL;
	u32 i;

	for (i = 0; !rival && (group = selected_group(np, i)); i++)
		rival = group_rival(group, np, pad);

	return rival;
}

/*
 * Returns true if a group's name contains @word, such as pwm1, with no further digit after it as in
 * pwm12. Groups that are named for a GPIO or for a sleep state do not count.
 */
bool is_named_for(const struct device_node *group, const char *word)
{
	const char *name = group->full_name, *at = strstr(name, word);

	return at && !isdigit((u8)at[strlen(word)]) && !strstr(name, "gpio") &&
	       !strstr(name, "sleep");
}

/* Returns the word to look for in the name of a PWM channel's pin group, such as pwm1. */
const char *pwm_word(const struct device_node *pwm, u32 channel)
{
	const char *word = node_label(pwm) ?: "pwm";

	return chip_of(pwm) && chip_of(pwm)->lines > 1 ? textf("%s%u", word, channel) : word;
}

/*
 * Returns true if a selected pin group seems to set up the pad of a PWM channel.
 *
 * A tree does not say which function of a pad is the PWM's, so this goes by the names of the
 * groups, unless a single-channel PWM selects a group itself. A group that another PWM controller
 * selects does not count, because some boards misnumber their groups.
 */
bool pwm_pad_is_set_up(const struct device_node *pwm, u32 channel)
{
	const char *word = pwm_word(pwm, channel);
	const struct device_node *np, *group;
	u32 i;

	if (!(chip_of(pwm) && chip_of(pwm)->lines > 1) && selected_group(pwm, 0))
		return true;

	for (np = of_tree.root; np; np = np->next) {
		if (!np->enabled || (np != pwm && node_u32(np, "#pwm-cells", 0)))
			continue;

		for (i = 0; (group = selected_group(np, i)); i++)
			if (is_named_for(group, word))
				return true;
	}

	return false;
}

/* Returns true if a GPIO is known to need a pin group, and no enabled node selects one for it. */
bool gpio_pad_is_unset(const struct gpio *gpio)
{
	const struct chip *chip = chip_of(gpio->chip);
	struct pad pad, found;

	return (!chip || chip->needs_group) && gpio_pad(gpio, &pad) && pad.name[0] &&
	       !pad_owner(&pad, NULL, &found);
}

static FINDING_KIND(pad_shared, "pad-shared", ERROR, "Two devices claim one pad.");
FINDING_KIND(pad_unset, "pad-unset", WARNING, "No pin group sets up a pad that the panel needs.");

/*
 * Reports another node that claims one of the pads of @np, which may be NULL. That is only a
 * warning, because the other node may have no driver. It is an error if a hop claims the pads of
 * the panel's gate, because both devices are needed.
 */
static void check_node(const struct pipeline *p, const struct device_node *np)
{
	const struct device_node *rival;
	struct pad pad;

	rival = np && np->enabled ? pads_rival(np, &pad) : NULL;
	if (!rival || rival == p->panel)
		return;

	if (np == p->panel && p->config.gate_pads && is_hop(p, rival))
		finding(&pad_shared, rival, "take those pads out of this node's pinctrl-0",
			"pinctrl-0: this node also claims the pads of the panel's gate, which can have only one owner");
	else
		finding_as(WARNING, &pad_shared, np, "give each pad one owner",
			   "%s also claims %s%s, so one of the two will fail to probe",
			   path_of(rival), pad.name[0] ? "the pad " : "these pads", pad.name);
}

/*
 * Checks the pad of the PWM that @user names. If @user selects a pin group of its own, that group
 * is assumed to include the PWM's pad.
 */
static void check_pwm(const struct pipeline *p, const struct device_node *user)
{
	const struct device_node *pwm = node_follow(user, "pwms");
	u32 channel = 0;

	check_node(p, pwm);
	of_property_read_u32_index(user, "pwms", 1, &channel);
	if (pwm && chip_of(pwm) && chip_of(pwm)->needs_group && !selected_group(user, 0) &&
	    !pwm_pad_is_set_up(pwm, channel))
		finding(&pad_unset, user, "select a group with that pad in the PWM's pinctrl-0",
			"pwms: no pin group is named for this PWM, so its pad may have another function");
}

void check_pads(const struct pipeline *p)
{
	const struct device_node *backlight = node_follow(p->panel, "backlight");
	const struct hop *hop;

	check_node(p, p->panel);
	check_node(p, node_follow(p->panel, "power-supply"));
	check_node(p, node_follow(p->panel, "inverter-supply"));
	check_node(p, backlight);
	check_pwm(p, backlight ?: p->panel);
	for_each_hop(hop, p)
		check_node(p, hop->device);
}
