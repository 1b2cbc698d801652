// SPDX-License-Identifier: GPL-2.0
/*
 * tvpanel add: makes sure that a pin group sets up each pad that the new panel uses. The group
 * comes from --pinctrl or from the tree. If there is none, a "To do" comment names the pad.
 */

#include "add-lines.h"
#include "add-pads.h"
#include "edit/edit.h"
#include "edit/enable.h"
#include "formats/output.h"
#include "pipeline/pads.h"

#define MAX_GIVEN	16

/* The pin groups given with --pinctrl. An entry becomes NULL once a node selects its group. */
struct given {
	struct device_node *groups[MAX_GIVEN];
	unsigned int count;
};

/*
 * Returns true if no enabled node claims a pad of the group. Unless @line is NULL, every pad of the
 * group must also have the same function as that GPIO's pad.
 */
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
	if (!gpio_pad_is_unset(&wire->gpio))
		return;

	for (group = of_tree.root; group; group = group->next)
		if (group_has(group, &pad, &found) && is_free(group, &pad))
			break;
	if (group)
		select_group(wire->user, group);
	else
		leave_to_do(wire->user, textf("--%s", wire->flag));
}

/*
 * Removes a group from @given, and returns it: the one that is named for @word, or else the first.
 * Returns NULL if none is left.
 */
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

static void set_pwm_up(const struct pwm *pwm, struct given *given)
{
	const char *word = pwm_word(pwm->chip, pwm->channel);
	struct device_node *group, *other;
	unsigned int count = 0;
	struct pad pad;

	if (pwm_pad_is_set_up(pwm->chip, pwm->channel))
		return;

	group = take_given(given, word);
	if (group) {
		select_group(pwm->chip, group);
		return;
	}

	for (other = of_tree.root; other; other = other->next) {
		if (is_named_for(other, word) && group_pad(other, 0, &pad) &&
		    is_free(other, NULL)) {
			group = other;
			count++;
		}
	}
	if (count != 1) {
		leave_to_do(pwm->chip, "--pwm");
		return;
	}

	edit_comment(pwm->chip,
		     "This group was chosen by its name. Check that it has the pad of --pwm.");
	select_group(pwm->chip, group);
}

/* Selects pin groups for the panel's GPIOs and its PWM. Returns the exit status. */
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

	/*
	 * The panel selects the remaining groups. If its pin states are a gate, they would replace
	 * a default state, so the encoder selects the groups instead.
	 */
	for (i = 0; i < given.count; i++)
		if (given.groups[i])
			select_group(p->config.gate_pads ? p->hops[0].device : p->panel,
				     given.groups[i]);

	return 0;
}

/*
 * Looks for a pad conflict on each node that the edits have enabled or given pin groups. Returns a
 * message about the first conflict, or NULL.
 */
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
