// SPDX-License-Identifier: GPL-2.0
/*
 * tvpanel add: sees that a pin group sets up each pad of the new panel. It takes a group from
 * --pinctrl or from the tree, or else names the pad as left to do.
 */

#include "add-lines.h"
#include "add-pads.h"
#include "edit/edit.h"
#include "edit/enable.h"
#include "formats/output.h"
#include "pipeline/gpios.h"
#include "pipeline/pads.h"

#define MAX_GIVEN	16

/* The groups of --pinctrl. Each becomes NULL when it has found its node. */
struct given {
	struct device_node *groups[MAX_GIVEN];
	unsigned int count;
};

/* Returns true if no pad of the group has an owner or, with @line, is anything but a GPIO. */
static bool is_free(const struct device_node *group, const struct pad *line)
{
	struct pad pad;
	u32 i;

	for (i = 0; line && group_pad(group, i, &pad); i++)
		if (pad.function != line->function)
			return false;

	return !group_rival(group, NULL, &pad);
}

static void leave_to_do(struct device_node *np, const char *what)
{
	edit_comment(np,
		     "To do: set up the pad of %s in a pin group, and give that with --pinctrl.",
		     what);
}

static void set_gpio_up(const struct wire *wire, struct given *given)
{
	const struct chip *chip = chip_of(wire->gpio.chip);
	struct device_node *group;
	struct pad pad, found;
	unsigned int i;

	if (!gpio_pad(&wire->gpio, &pad)) {
		if (!given->count && (!chip || chip->needs_group))
			edit_comment(wire->user,
				     "To do: check that a pin group sets up the pad of --%s. The tool cannot tell on this controller.",
				     wire->flag);
		else if (chip && !chip->needs_group)
			edit_comment(wire->user,
				     "To do: check that no pin group of another device has the pad of --%s. The tool cannot tell on this controller.",
				     wire->flag);
		return;
	}

	for (i = 0; i < given->count; i++) {
		if (given->groups[i] && group_has(given->groups[i], &pad, &found) &&
		    pad_is_gpio(&found, &pad)) {
			select_group(wire->user, given->groups[i]);
			given->groups[i] = NULL;
		}
	}
	if ((chip && !chip->needs_group) || pad_owner(&pad, NULL, &found))
		return;

	for (group = of_tree.root; group; group = group->next)
		if (group_has(group, &pad, &found) && is_free(group, &pad))
			break;
	if (group)
		select_group(wire->user, group);
	else
		leave_to_do(wire->user, textf("--%s", wire->flag));
}

/* Returns true if the node's name has a word such as pwm1, which pwm12 does not count for. */
static bool is_named_for(const struct device_node *group, const char *word)
{
	const char *name = group->full_name, *at = strstr(name, word);

	return at && !isdigit((u8)at[strlen(word)]) && !strstr(name, "gpio") &&
	       !strstr(name, "sleep");
}

/* Another PWM controller's group does not count, because some boards misnumber theirs. */
static bool is_selected(const struct device_node *user, const char *word)
{
	const struct device_node *np, *group;
	u32 i;

	for (np = of_tree.root; np; np = np->next) {
		if (!np->enabled || (np != user && node_u32(np, "#pwm-cells", 0)))
			continue;

		for (i = 0; (group = selected_group(np, i)); i++)
			if (is_named_for(group, word))
				return true;
	}

	return false;
}

/* Returns the given group that is named for @word, or else the first, or NULL. */
static struct device_node *take_given(struct given *given, const char *word)
{
	struct device_node **best = NULL, *group;
	unsigned int i;

	for (i = 0; i < given->count; i++)
		if (given->groups[i] && (!best || is_named_for(given->groups[i], word)))
			best = &given->groups[i];
	if (!best)
		return NULL;

	group = *best;
	*best = NULL;

	return group;
}

/* A tree does not say which function of a pad is which, so only a group's name can tell. */
static void set_up_by_name(struct device_node *np, const char *word, const char *what,
			   struct given *given)
{
	struct device_node *group = take_given(given, word), *other;
	unsigned int count = 0;
	struct pad pad;

	if (group) {
		select_group(np, group);
		return;
	}
	if (is_selected(np, word))
		return;

	for (other = of_tree.root; other; other = other->next) {
		if (is_named_for(other, word) && group_pad(other, 0, &pad) &&
		    is_free(other, NULL)) {
			group = other;
			count++;
		}
	}
	if (count != 1) {
		leave_to_do(np, what);
		return;
	}

	edit_comment(np, "This group was chosen by its name. Check that it has the pad of %s.",
		     what);
	select_group(np, group);
}

static void set_pwm_up(const struct pwm *pwm, struct given *given)
{
	const struct chip *chip = chip_of(pwm->chip);
	const char *word = node_label(pwm->chip) ?: "pwm";

	if (chip && chip->lines > 1)
		word = textf("%s%u", word, pwm->channel);
	else if (selected_group(pwm->chip, 0))
		return;

	set_up_by_name(pwm->chip, word, "--pwm", given);
}

/* Returns the exit status. */
int set_pads_up(const struct request *request, const struct pipeline *p,
		const struct wiring *wiring)
{
	struct given given = {};
	unsigned int i = 0;
	const char *name;

	while ((name = flag_next(request, "pinctrl", &i))) {
		if (given.count == MAX_GIVEN)
			return bad_input("--pinctrl may be given up to %u times", MAX_GIVEN);
		given.groups[given.count] = parse_node("pinctrl", name);
		if (!given.groups[given.count++])
			return EXIT_BAD_INPUT;
	}

	for (i = 0; i < wiring->num_wires; i++)
		set_gpio_up(&wiring->wires[i], &given);
	if (wiring->pwm.chip)
		set_pwm_up(&wiring->pwm, &given);

	/* A gate's states would take the place of the panel's default one. */
	for (i = 0; i < given.count; i++)
		if (given.groups[i])
			select_group(p->config.gate_pads ? p->hops[0].device : p->panel,
				     given.groups[i]);

	return 0;
}

/* Returns why a node that the edits have enabled, or given pads, cannot have them; or NULL. */
const char *find_pad_conflict(void)
{
	const struct device_node *rival;
	const struct edit *edit;
	struct pad pad;

	for (edit = edits; edit; edit = edit->next) {
		if (!edit->np || !edit->np->enabled || edit->kind == EDIT_NODE ||
		    (strcmp(edit->name, "status") && strcmp(edit->name, "pinctrl-0")))
			continue;

		rival = pads_rival(edit->np, &pad);
		if (rival)
			return textf("%s needs %s%s, which %s has; free that first",
				     path_of(edit->np),
				     pad.name[0] ? "the pad " : "a pin group", pad.name,
				     path_of(rival));
	}

	return NULL;
}
