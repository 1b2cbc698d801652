// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the other users of a GPIO line. A node may use the line as a GPIO or as an interrupt, or
 * may claim its pad in a pin group.
 */

#include "gpios.h"
#include "graph.h"
#include "needs.h"
#include "pads.h"
#include "report/findings.h"
#include "vendor.h"

#define OWN_GPIO	"give each signal a GPIO of its own"

static bool read_line(const struct device_node *np, const char *name, u32 *index, struct gpio *gpio)
{
	u32 i;

	gpio->count = gpio->chip ? node_u32(gpio->chip, "#gpio-cells", 0) : 0;
	if (!gpio->count || gpio->count > GPIO_MAX_CELLS)
		return false;

	for (i = 0; i < gpio->count; i++)
		if (of_property_read_u32_index(np, name, (*index)++, &gpio->cells[i]))
			return false;

	return true;
}

/*
 * Reads the entry of the GPIO list @name that starts at cell @index, and advances @index to the
 * next entry. Returns false if no more entries can be read.
 */
bool gpio_read(const struct device_node *np, const char *name, u32 *index, struct gpio *gpio)
{
	u32 phandle = 0;

	/*
	 * A GPIO hog has no phandle, because it is a child of its chip. In any other list, a
	 * phandle of 0 is an empty entry.
	 */
	if (tvpanel_node_has(np, "gpio-hog")) {
		gpio->chip = np->parent;
	} else {
		while (!phandle)
			if (of_property_read_u32_index(np, name, (*index)++, &phandle))
				return false;
		gpio->chip = of_find_node_by_phandle(phandle);
	}

	return read_line(np, name, index, gpio);
}

static bool same_line(const struct gpio *a, const struct gpio *b)
{
	return a->chip == b->chip &&
	       !memcmp(a->cells, b->cells, sizeof(u32) * max(a->count - 1, 1));
}

/* Returns true if the GPIO list @name has the line, at cell @index or later. */
static bool list_has_line(const struct device_node *np, const char *name, u32 index,
			  const struct gpio *gpio)
{
	struct gpio other;

	while (gpio_read(np, name, &index, &other))
		if (same_line(gpio, &other))
			return true;

	return false;
}

/*
 * Returns true if @np uses the line as an interrupt. A GPIO chip gives its interrupts the same
 * numbers as its lines.
 */
static bool interrupts_on(const struct device_node *np, const struct gpio *gpio)
{
	struct gpio other = { node_follow(np, "interrupt-parent") };
	u32 index = 0;

	if (tvpanel_node_has(np, "interrupts-extended"))
		return list_has_line(np, "interrupts-extended", 0, gpio);

	while (other.chip == gpio->chip && read_line(np, "interrupts", &index, &other))
		if (same_line(gpio, &other))
			return true;

	return false;
}

/* Returns a node other than @owner whose pin groups claim the pad of a line, or NULL. */
static struct device_node *pad_user(const struct gpio *gpio, const struct device_node *owner)
{
	struct device_node *np;
	struct pad pad, found;

	np = gpio_pad(gpio, &pad) ? pad_owner(&pad, owner, &found) : NULL;

	/* A pin controller or a GPIO chip may set spare pads up as GPIOs, for anyone to use. */
	if (np && (np == pad.controller || np == gpio->chip) && pad_is_gpio(&found, &pad))
		return NULL;

	return np;
}

/*
 * Returns an enabled node that uses the line, or NULL, and sets @how to the property through which
 * it does. The property @own_property of @owner is skipped, and so are the pin groups of @owner.
 */
struct device_node *gpio_user(const struct gpio *gpio, const struct device_node *owner,
			      const char *own_property, const char **how)
{
	struct device_node *np;
	struct property *property;

	for (np = of_tree.root; np; np = np->next) {
		if (!np->enabled)
			continue;

		for_each_property_of_node(np, property) {
			*how = property->name;
			if ((np != owner || strcmp(*how, own_property)) && names_gpios(*how) &&
			    list_has_line(np, *how, 0, gpio))
				return np;
		}

		*how = "interrupts";
		if (interrupts_on(np, gpio))
			return np;
	}

	*how = "pinctrl-0";

	return pad_user(gpio, owner);
}

static FINDING_KIND(gpio_shared, "gpio-shared", ERROR,
		    "A GPIO of the panel, or its pad, has another user.");

/*
 * Returns the node that gives the pad of a line a function other than GPIO, if that node belongs to
 * this panel: the panel itself, one of its parts, its PWM or a hop. Otherwise returns NULL.
 */
static const struct device_node *own_pad_user(const struct pipeline *p, const struct gpio *gpio)
{
	const struct device_node *light = node_follow(p->panel, "backlight") ?: p->panel, *np;
	struct pad pad, found;

	np = gpio_pad(gpio, &pad) ? pad_owner(&pad, NULL, &found) : NULL;
	if (!np || pad_is_gpio(&found, &pad))
		return NULL;

	return is_part_of(np, p->panel) || is_hop(p, np) || np == node_follow(light, "pwms") ?
	       np : NULL;
}

static void check_line(const struct pipeline *p, const struct device_node *np, const char *name,
		       const struct gpio *gpio)
{
	const struct device_node *user = own_pad_user(p, gpio);
	const char *how;
	bool certain;

	if (user) {
		finding(&gpio_shared, np, OWN_GPIO,
			"%.48s: the pad of this GPIO carries another signal of the panel, through %s",
			name, path_of(user));
		return;
	}

	if (gpio_pad_is_unset(gpio))
		finding(&pad_unset, np, "select a group with that pad in this node's pinctrl-0",
			"%.48s: no pin group sets up the pad of this GPIO, so it stays as the boot loader left it",
			name);

	/*
	 * Report a conflict with the panel's node only once, when that node is checked. The panel
	 * and its parts may set up each other's pads in a shared pin group.
	 */
	user = gpio_user(gpio, np, name, &how);
	if (!user || (user == p->panel && (np != user || strcmp(how, name) < 0)))
		return;
	if (!strcmp(how, "pinctrl-0") && is_part_of(user, p->panel))
		return;

	/* An unrelated node's driver may never request the line, so that is only a warning. */
	certain = np == p->panel && names_gpios(how) && is_part_of(user, p->panel);
	finding_as(certain ? ERROR : WARNING, &gpio_shared, np, OWN_GPIO,
		   "%.48s: %s also uses this GPIO, in its %.48s", name, path_of(user), how);
}

static void check_node(const struct pipeline *p, const struct device_node *np)
{
	struct property *property;
	unsigned int checked = 0;
	struct gpio gpio;

	for_each_property_of_node(np, property) {
		const char *name = property->name;
		u32 index = 0;

		/*
		 * Stop at 24 GPIOs. No panel has more, and each costs a search of the whole tree.
		 */
		while (names_gpios(name) && checked < 24 && gpio_read(np, name, &index, &gpio)) {
			checked++;
			check_line(p, np, name, &gpio);
			if (list_has_line(np, name, index, &gpio))
				finding(&gpio_shared, np, OWN_GPIO,
					"%.48s: the list has one GPIO twice", name);
		}
	}
}

void check_gpios(const struct pipeline *p)
{
	static const char *const parts[] = { "power-supply", "inverter-supply", "backlight" };
	size_t i;

	check_node(p, p->panel);
	for (i = 0; i < ARRAY_SIZE(parts); i++)
		if (node_follow(p->panel, parts[i]))
			check_node(p, node_follow(p->panel, parts[i]));
}
