// SPDX-License-Identifier: GPL-2.0
/* tvpanel add: makes the supply, the pins and the light from the user's flags. */

#include "add-parts.h"
#include "formats/edit.h"
#include "formats/output.h"
#include "pipeline/gpios.h"

/* From dt-bindings/gpio/gpio.h */
#define ACTIVE_LOW	1
#define OPEN_DRAIN	6

/* 200 Hz, which suits the Chunghwa's inverter and most LED drivers */
#define PWM_PERIOD_NS	5000000

#define INVERTER_FLAGS	"--inverter-gpio, --backlight-gpio and --pwm"

/* The parts around a panel that add has flags for */
enum part {
	PART_SUPPLY,
	PART_FORMAT,
	PART_OVERDRIVE,
	PART_OPC,
	PART_AGING,
	PART_GATE,
	PART_INVERTER,
	PART_LIGHT,
	PART_STATUS,
	PART_PWM,
	PART_BACKLIGHT,
	NUM_PARTS
};

static const char *const part_flags[NUM_PARTS] = {
	[PART_SUPPLY] = "supply-gpio",
	[PART_FORMAT] = "format-gpio",
	[PART_OVERDRIVE] = "od-gpio",
	[PART_OPC] = "opc-gpio",
	[PART_AGING] = "aging-gpio",
	[PART_GATE] = "gate-gpio",
	[PART_INVERTER] = "inverter-gpio",
	[PART_LIGHT] = "backlight-gpio",
	[PART_STATUS] = "status-gpio",
	[PART_PWM] = "pwm",
	[PART_BACKLIGHT] = "backlight",
};

/* The panel needs one of the @features, unless those are 0. */
static const struct {
	const char *property;
	u32 features;
	u32 flags;
} parts[NUM_PARTS] = {
	[PART_FORMAT] = { "format-select-gpios", TVPANEL_HIGH_IS_JEIDA | TVPANEL_HIGH_IS_VESA },
	[PART_OVERDRIVE] = { "chunghwa,od-select-gpios", TVPANEL_OD_SELECT, OPEN_DRAIN },
	[PART_OPC] = { "lg,opc-enable-gpios", TVPANEL_OPC_ENABLE },
	[PART_AGING] = { "samsung,aging-gpios", TVPANEL_AGING, OPEN_DRAIN | ACTIVE_LOW },
	[PART_GATE] = { "video-enable-gpios" },
	[PART_INVERTER] = { NULL, TVPANEL_INVERTER },
	[PART_STATUS] = { "lg,lamp-status-gpios", TVPANEL_LAMP_STATUS },
};

static const char *part_value(const struct request *request, enum part part)
{
	return flag_value(request, part_flags[part]);
}

/* Returns true if a flag names a GPIO or a PWM. */
bool has_pins(const struct request *request)
{
	enum part part;

	for (part = 0; part < PART_BACKLIGHT; part++)
		if (part_value(request, part))
			return true;

	return false;
}

/* A flag's value: a node, and then numbers and perhaps "low", each after a colon */
struct line {
	struct device_node *np;
	u32 numbers[GPIO_MAX_CELLS];
	unsigned int count;
	bool low;
};

static int refuse_node(enum part part, const char *name, const char *cells_name)
{
	const struct device_node *np = of_tree.root;
	char path[PATH_SIZE] = "/backlight";

	while (np && !(cells_name ? tvpanel_node_has(np, cells_name) :
				    node_matches(np, "*-backlight")))
		np = np->next;
	if (np)
		node_path(np, path, sizeof(path));

	return bad_input("--%s names \"%.64s\", which is no %s here; give a path such as %s%s",
			 part_flags[part], name,
			 !cells_name ? "node" : part == PART_PWM ? "PWM" : "GPIO controller", path,
			 of_get_child_by_name(of_tree.root, "__symbols__") ? ", or a label" :
			 ", or compile the tree with dtc -@ to use its labels");
}

static int parse_line(const struct request *request, enum part part, const char *cells_name,
		      struct line *line)
{
	char text[PATH_SIZE], *rest = text, *word;

	*line = (struct line){};
	snprintf(text, sizeof(text), "%s", part_value(request, part));
	line->np = node_named(strsep(&rest, ":"));
	if (!line->np || (cells_name && !tvpanel_node_has(line->np, cells_name)))
		return refuse_node(part, text, cells_name);

	while ((word = strsep(&rest, ":"))) {
		if (!rest && !strcmp(word, "low") && part < PART_PWM)
			line->low = true;
		else if (cells_name && *word && strlen(word) < 5 &&
			 !word[strspn(word, "0123456789")] && line->count < GPIO_MAX_CELLS - 1)
			line->numbers[line->count++] = atoi(word);
		else
			return bad_input("--%s has \"%.32s\" where only a line's number may stand",
					 part_flags[part], word);
	}

	return 0;
}

static int refuse_used(const struct request *request, enum part part,
		       const struct device_node *user, const char *how)
{
	char path[PATH_SIZE];

	node_path(user, path, sizeof(path));

	return bad_input("--%s is %.64s, which %s already uses in its %.48s; choose a free one",
			 part_flags[part], part_value(request, part), path, how);
}

/* @low, unless NULL, is set to whether the line is active low. */
static int add_gpio(const struct request *request, enum part part, struct device_node *np,
		    const char *property, bool *low)
{
	const struct device_node *user;
	struct cells cells = {};
	struct gpio gpio;
	struct line line;
	const char *how;
	u32 i;

	if (parse_line(request, part, "#gpio-cells", &line))
		return EXIT_BAD_INPUT;

	gpio = (struct gpio){ line.np, .count = line.count + 1 };
	if (!line.count || gpio.count != node_u32(line.np, "#gpio-cells", 0))
		return bad_input("--%s is %.64s, but this controller needs %s", part_flags[part],
				 part_value(request, part),
				 node_u32(line.np, "#gpio-cells", 0) == 3 ?
				 "NODE:BANK:LINE" : "NODE:LINE");
	if (line.numbers[line.count - 1] >= node_u32(line.np, "ngpios", U32_MAX))
		return bad_input("--%s is %.64s, but this controller has only %u lines",
				 part_flags[part], part_value(request, part),
				 node_u32(line.np, "ngpios", 0));

	memcpy(gpio.cells, line.numbers, sizeof(gpio.cells));
	gpio.cells[line.count] = parts[part].flags ^ (line.low ? ACTIVE_LOW : 0);
	user = gpio_user(&gpio, NULL, NULL, &how);
	if (user)
		return refuse_used(request, part, user, how);

	cells_add_node(&cells, gpio.chip);
	for (i = 0; i < gpio.count; i++)
		cells_add(&cells, gpio.cells[i]);
	edit_cells(np, property, &cells);
	if (low)
		*low = line.low;

	return 0;
}

static int add_supply(const struct request *request, enum part part, struct device_node *panel)
{
	const struct tvpanel_desc *desc = request->panel->desc;
	u32 uv = part == PART_SUPPLY ? desc->supply_uv.typ : desc->lamp.supply_uv.typ;
	const char *name = part == PART_SUPPLY ? "tv-panel" : "tv-inverter";
	struct device_node *np = edit_new_node(of_tree.root, textf("regulator-%s", name));
	bool low;

	edit_string(np, "compatible", "regulator-fixed");
	edit_string(np, "regulator-name", name);
	edit_u32(np, "regulator-min-microvolt", uv);
	edit_u32(np, "regulator-max-microvolt", uv);
	if (add_gpio(request, part, np, "gpio", &low))
		return EXIT_BAD_INPUT;
	if (!low)
		edit_flag(np, "enable-active-high");
	edit_reference(panel, part == PART_SUPPLY ? "power-supply" : "inverter-supply", np);

	return 0;
}

static int add_pwm(const struct request *request, struct device_node *np, u32 period_ns)
{
	const struct device_node *user;
	struct cells cells = {};
	struct line line;
	u32 count, channel;

	if (parse_line(request, PART_PWM, "#pwm-cells", &line))
		return EXIT_BAD_INPUT;

	count = node_u32(line.np, "#pwm-cells", 0);
	if (!count || count > 3 || line.count > (count == 1 ? 0 : 1))
		return bad_input("--pwm is %.64s, but this PWM needs %s",
				 part_value(request, PART_PWM),
				 count > 1 ? "NODE or NODE:CHANNEL" : "only NODE");

	for (user = of_tree.root; user; user = user->next)
		if (user->enabled && node_follow(user, "pwms") == line.np &&
		    (count == 1 || (!of_property_read_u32_index(user, "pwms", 1, &channel) &&
				    channel == line.numbers[0])))
			return refuse_used(request, PART_PWM, user, "pwms");

	cells_add_node(&cells, line.np);
	if (count > 1)
		cells_add(&cells, line.numbers[0]);
	cells_add(&cells, period_ns);
	if (count > 2)
		cells_add(&cells, 0);
	edit_cells(np, "pwms", &cells);

	return 0;
}

static int add_inverter(const struct request *request, struct device_node *panel)
{
	u32 hz = request->panel->desc->lamp.frame_pwm_hz;

	if (!part_value(request, PART_INVERTER) || !part_value(request, PART_LIGHT) ||
	    !part_value(request, PART_PWM))
		return bad_input("the inverter needs all three of " INVERTER_FLAGS);

	return add_supply(request, PART_INVERTER, panel) ?:
	       add_gpio(request, PART_LIGHT, panel, "backlight-enable-gpios", NULL) ?:
	       add_pwm(request, panel, hz ? NSEC_PER_SEC / hz : PWM_PERIOD_NS);
}

static int add_backlight(const struct request *request, struct device_node *panel)
{
	struct device_node *np = edit_new_node(of_tree.root, "tv-backlight");
	bool dims = part_value(request, PART_PWM);

	edit_reference(panel, "backlight", np);
	edit_string(np, "compatible", dims ? "pwm-backlight" : "gpio-backlight");
	if (dims) {
		if (add_pwm(request, np, PWM_PERIOD_NS))
			return EXIT_BAD_INPUT;
		edit_range(np, "brightness-levels", 0, 100);
		edit_u32(np, "num-interpolated-steps", 100);
		edit_u32(np, "default-brightness-level", 100);
	}

	return part_value(request, PART_LIGHT) ?
	       add_gpio(request, PART_LIGHT, np, dims ? "enable-gpios" : "gpios", NULL) : 0;
}

static int use_backlight(const struct request *request, struct device_node *panel)
{
	struct line line;

	if (parse_line(request, PART_BACKLIGHT, NULL, &line))
		return EXIT_BAD_INPUT;
	if (line.np->user)
		return refuse_used(request, PART_BACKLIGHT, line.np->user, "backlight");

	edit_reference(panel, "backlight", line.np);

	return 0;
}

static int add_light(const struct request *request, struct device_node *panel)
{
	bool inverter = request->panel->desc->features & TVPANEL_INVERTER;
	bool own = part_value(request, PART_INVERTER) || part_value(request, PART_LIGHT) ||
		   part_value(request, PART_PWM);

	if (part_value(request, PART_BACKLIGHT) && (own || part_value(request, PART_STATUS)))
		return bad_input("--backlight names a whole backlight, so give no parts of one");
	if (part_value(request, PART_BACKLIGHT))
		return use_backlight(request, panel);
	if (own || part_value(request, PART_STATUS))
		return inverter ? add_inverter(request, panel) : add_backlight(request, panel);

	edit_comment(panel, inverter ? "To fill in: the lamp inverter, with " INVERTER_FLAGS "." :
		     "To fill in: the backlight, with --backlight, or with --backlight-gpio and --pwm.");

	return 0;
}

/* Returns the exit status. @jeida is the mapping's order. */
int add_parts(const struct request *request, struct device_node *panel, bool jeida)
{
	const struct tvpanel_desc *desc = request->panel->desc;
	enum part part;

	for (part = 0; part < NUM_PARTS; part++)
		if (part_value(request, part) && parts[part].features &&
		    !(parts[part].features & desc->features))
			return bad_input("--%s is for a pin that the %s does not have",
					 part_flags[part], desc->name);

	if (parts[PART_FORMAT].features & desc->features && !part_value(request, PART_FORMAT))
		edit_comment(panel, "To fill in: --format-gpio, or else tie the format pin %s.",
			     jeida == !!(desc->features & TVPANEL_HIGH_IS_JEIDA) ? "high" : "low");

	if (!part_value(request, PART_SUPPLY))
		edit_comment(panel, "To fill in: the 12 V supply's switch, with --supply-gpio.");
	else if (add_supply(request, PART_SUPPLY, panel))
		return EXIT_BAD_INPUT;

	for (part = 0; part < NUM_PARTS; part++)
		if (part_value(request, part) && parts[part].property &&
		    add_gpio(request, part, panel, parts[part].property, NULL))
			return EXIT_BAD_INPUT;

	return add_light(request, panel);
}
