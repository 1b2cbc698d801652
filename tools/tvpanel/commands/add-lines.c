// SPDX-License-Identifier: GPL-2.0
/*
 * tvpanel add: parses the flags that name a node, a GPIO or a PWM, and refuses any that is already
 * in use.
 */

#include "add-lines.h"
#include "edit/retire.h"
#include "formats/output.h"
#include "pipeline/gpios.h"
#include "pipeline/needs.h"
#include "pipeline/pads.h"
#include "pipeline/vendor.h"

enum polarity { UNSTATED, HIGH, LOW };

/* A flag's value, split at its colons: a name, then any numbers, then an optional polarity */
struct line {
	const char *name;
	u32 numbers[GPIO_MAX_CELLS];
	unsigned int count;
	enum polarity polarity;
};

static int split(const char *flag, const char *value, struct line *line)
{
	char *rest = textf("%s", value), *word;

	*line = (struct line){ strsep(&rest, ":") };
	while ((word = strsep(&rest, ":"))) {
		if (!rest && (!strcmp(word, "low") || !strcmp(word, "high")))
			line->polarity = *word == 'l' ? LOW : HIGH;
		else if (*word && strlen(word) < 5 && !word[strspn(word, "0123456789")] &&
			 line->count < GPIO_MAX_CELLS - 1)
			line->numbers[line->count++] = atoi(word);
		else
			return bad_input("--%s has \"%.32s\" where only a line's number may stand",
					 flag, word);
	}

	return 0;
}

/*
 * Reports that a flag names no node of this @kind. As an example of a valid path, the message gives
 * the first node that has the property @mark.
 */
static int refuse_node(const char *flag, const char *name, const char *kind, const char *mark)
{
	const struct device_node *np = of_tree.root;

	while (np && !tvpanel_node_has(np, mark))
		np = np->next;

	return bad_input("--%s names \"%.64s\", which is no %s here; give a path such as %s%s",
			 flag, name, kind, np ? path_of(np) : "/node",
			 of_get_child_by_name(of_tree.root, "__symbols__") ? ", or a label" :
			 ", or compile the tree with dtc -@ to use its labels");
}

/* Returns the node that a flag names. If there is none, prints an error and returns NULL. */
struct device_node *parse_node(const char *flag, const char *value)
{
	struct device_node *np = node_named(value);

	if (!np)
		refuse_node(flag, value, "node", strcmp(flag, "backlight") ? "phandle" : "pwms");

	return np;
}

int refuse_used(const char *flag, const char *value, const struct device_node *user,
		const char *how)
{
	return bad_input("--%s is %.64s, which %s already uses in its %.48s; choose a free one",
			 flag, value, path_of(user), how);
}

/* Finds a GPIO line by the vendor's name for its pad, or by its name in gpio-line-names. */
static bool find_named(const char *name, struct gpio *gpio)
{
	const struct vendor *const *vendor;
	char *upper = textf("%s", name), *c;
	struct device_node *np;
	int line;

	for (c = upper; *c; c++)
		*c = toupper((u8)*c);
	for (vendor = vendors; *vendor; vendor++)
		if ((*vendor)->gpio_named && (*vendor)->gpio_named(upper, gpio))
			return true;

	for (np = of_tree.root; np && *name; np = np->next) {
		line = of_property_match_string(np, "gpio-line-names", name);
		if (line >= 0 && node_u32(np, "#gpio-cells", 0) == 2) {
			*gpio = (struct gpio){ np, { line }, 2 };
			return true;
		}
	}

	return false;
}

/* Returns the number of a GPIO controller's lines, or U32_MAX if that is unknown. */
static u32 count_lines(const struct device_node *np)
{
	const struct chip *chip = chip_of(np);
	u32 i, first, count, end = 0;

	for (i = 0; !of_property_read_u32_index(np, "gpio-ranges", i + 1, &first) &&
	     !of_property_read_u32_index(np, "gpio-ranges", i + 3, &count); i += 4)
		end = max(end, first + count);

	return node_u32(np, "ngpios", end ?: chip && chip->lines ? chip->lines : U32_MAX);
}

static bool is_reserved(const struct device_node *np, u32 line)
{
	u32 i, first, count;

	for (i = 0; !of_property_read_u32_index(np, "gpio-reserved-ranges", i, &first) &&
	     !of_property_read_u32_index(np, "gpio-reserved-ranges", i + 1, &count); i += 2)
		if (line - first < count)
			return true;

	return false;
}

static int check_line(const char *flag, const char *value, const struct gpio *gpio)
{
	u32 line = gpio->cells[gpio->count - 2];
	struct device_node *user;
	const char *how;
	struct pad pad;

	if (line >= count_lines(gpio->chip))
		return bad_input("--%s is %.64s, but this controller has only %u lines", flag,
				 value, count_lines(gpio->chip));
	if (is_reserved(gpio->chip, line) || (gpio_pad(gpio, &pad) && !pad.name[0]))
		return bad_input("--%s is %.64s, but this SoC has no pad for that line; %s", flag,
				 value, "give one from the board's schematic");

	do
		user = gpio_user(gpio, NULL, NULL, &how);
	while (user && retire_idle_supply(user));

	return user ? refuse_used(flag, value, user, how) : 0;
}

/*
 * Parses a flag's GPIO, and refuses one that is in use. The GPIO's last cell is set to ACTIVE_LOW
 * or 0. Returns the exit status.
 */
int parse_gpio(const char *flag, const char *value, struct gpio *gpio)
{
	struct line line;

	if (split(flag, value, &line))
		return EXIT_BAD_INPUT;

	if (line.count || !find_named(line.name, gpio)) {
		*gpio = (struct gpio){ node_named(line.name), .count = line.count + 1 };
		if (!gpio->chip || !tvpanel_node_has(gpio->chip, "#gpio-cells"))
			return refuse_node(flag, line.name, "GPIO controller", "#gpio-cells");
		if (!line.count || gpio->count != node_u32(gpio->chip, "#gpio-cells", 0))
			return bad_input("--%s is %.64s, but this controller needs %s", flag, value,
					 node_u32(gpio->chip, "#gpio-cells", 0) == 3 ?
					 "NODE:BANK:LINE" : "NODE:LINE");
		memcpy(gpio->cells, line.numbers, sizeof(gpio->cells));
	}
	gpio->cells[gpio->count - 1] = line.polarity == LOW ? ACTIVE_LOW : 0;

	return check_line(flag, value, gpio);
}

/*
 * Returns a node that uses the PWM, or NULL. An enabled node is preferred to a disabled one. If
 * there is such a node, @inverted is set to the polarity that it gives the PWM.
 */
static const struct device_node *pwm_user(const struct pwm *pwm, bool *inverted)
{
	const struct device_node *np, *user = NULL;
	struct need need;

	for (np = of_tree.root; np; np = np->next) {
		if (!tvpanel_node_has(np, "pwms"))
			continue;

		for_each_need(need, np) {
			if (need.supplier != pwm->chip || strcmp(need.property->name, "pwms") ||
			    (need.num_cells > 1 && need.cells[0] != pwm->channel))
				continue;
			*inverted = need.num_cells > 2 && need.cells[2] & ACTIVE_LOW;
			user = np;
			if (np->enabled)
				return np;
		}
	}

	return user;
}

/*
 * Parses --pwm, and refuses a PWM that is in use. Unless the flag states a polarity, the PWM keeps
 * the one that a disabled node of the board gave it. Returns the exit status.
 */
int parse_pwm(const char *value, struct pwm *pwm)
{
	const struct device_node *user;
	const struct chip *chip;
	struct line line;
	struct pad pad;
	u32 cells;

	if (split("pwm", value, &line))
		return EXIT_BAD_INPUT;

	*pwm = (struct pwm){ node_named(line.name), line.numbers[0] };
	if (!pwm->chip || !tvpanel_node_has(pwm->chip, "#pwm-cells"))
		return refuse_node("pwm", line.name, "PWM", "#pwm-cells");

	cells = node_u32(pwm->chip, "#pwm-cells", 0);
	chip = chip_of(pwm->chip);
	if (!cells || cells > 3 || line.count > (cells == 1 ? 0 : 1))
		return bad_input("--pwm is %.64s, but this PWM needs %s", value,
				 cells > 1 ? "NODE or NODE:CHANNEL" : "only NODE");
	if (chip && pwm->channel >= chip->lines)
		return bad_input("--pwm is %.64s, but this PWM's last channel is %u", value,
				 chip->lines - 1);
	if (line.polarity == LOW && cells < 3)
		return bad_input("--pwm is %.64s, but this PWM has no cell for a polarity; %s",
				 value,
				 "give it #pwm-cells = <3> if its driver allows that");

	user = pwm_user(pwm, &pwm->inverted);
	if (user && user->enabled)
		return refuse_used("pwm", value, user, "pwms");
	if (line.polarity != UNSTATED)
		pwm->inverted = line.polarity == LOW;

	user = pads_rival(pwm->chip, &pad);

	return user ? refuse_used("pwm", value, user, "pinctrl-0") : 0;
}
