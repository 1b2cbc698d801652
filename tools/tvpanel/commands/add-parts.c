// SPDX-License-Identifier: GPL-2.0
/* tvpanel add: makes the supply, the pins and the light from the user's flags. */

#include "add-lines.h"
#include "add-parts.h"
#include "edit/edit.h"
#include "formats/output.h"
#include "pipeline/pads.h"

/* 200 Hz suits the Chunghwa's inverter and most LED drivers. */
#define PWM_PERIOD_NS	5000000

#define INVERTER_FLAGS	"--inverter-gpio, --backlight-gpio and --pwm"

/**
 * struct pin - a flag for a pin that not every board has
 * @flag: the flag's name
 * @property: the property that the flag becomes in the panel's node, or NULL if a function below
 *	handles the flag
 * @features: the flag is allowed only for a panel with one of these features; 0 allows it for any
 *	panel
 * @gpio_flags: the flags cell of the GPIO. A :low on the command line inverts its ACTIVE_LOW bit.
 */
static const struct pin {
	const char *flag;
	const char *property;
	u32 features;
	u32 gpio_flags;
} pins[] = {
	{ "format-gpio", "format-select-gpios", TVPANEL_FORMAT_PIN },
	{ "od-gpio", "chunghwa,od-select-gpios", TVPANEL_OD_SELECT, OPEN_DRAIN },
	{ "opc-gpio", "lg,opc-enable-gpios", TVPANEL_OPC_ENABLE },
	{ "aging-gpio", "samsung,aging-gpios", TVPANEL_AGING, OPEN_DRAIN | ACTIVE_LOW },
	{ "gate-gpio", "video-enable-gpios" },
	{ "power-good-gpio", "power-good-gpios" },
	{ "option-gpio", NULL, TVPANEL_GENERIC },
	{ "inverter-gpio", NULL, TVPANEL_INVERTER },
	{ "status-gpio", "lg,lamp-status-gpios", TVPANEL_LAMP_STATUS },
};

/* The state that the functions below share. Those that add a part return the exit status. */
struct parts {
	const struct request *request;
	const struct tvpanel_desc *desc;
	struct device_node *panel;
	struct wiring *wiring;
};

static const char *given(const struct parts *parts, const char *flag)
{
	return flag_value(parts->request, flag);
}

/*
 * Parses the GPIO @value, appends it to @cells, and writes @cells as @property of the wire's user.
 */
static int append_gpio(const struct parts *parts, struct wire wire, const char *value,
		       u32 gpio_flags, const char *property, struct cells *cells)
{
	u32 i;

	if (parse_gpio(wire.flag, value, &wire.gpio))
		return EXIT_BAD_INPUT;

	wire.gpio.cells[wire.gpio.count - 1] ^= gpio_flags;
	parts->wiring->wires[parts->wiring->num_wires++] = wire;
	cells_add_node(cells, wire.gpio.chip);
	for (i = 0; i < wire.gpio.count; i++)
		cells_add(cells, wire.gpio.cells[i]);
	edit_cells(wire.user, property, cells);

	return 0;
}

static int add_gpio(const struct parts *parts, const char *flag, u32 gpio_flags,
		    struct device_node *np, const char *property)
{
	return append_gpio(parts, (struct wire){ flag, np }, given(parts, flag), gpio_flags,
			   property, &(struct cells){});
}

static int add_options(const struct parts *parts)
{
	struct wiring *wiring = parts->wiring;
	unsigned int index = 0, count = 0;
	struct cells cells = {};
	const char *value;

	while ((value = flag_next(parts->request, "option-gpio", &index))) {
		if (count++ == TVPANEL_MAX_LISTED_PINS)
			return bad_input("--option-gpio may be given up to %u times",
					 TVPANEL_MAX_LISTED_PINS);
		if (append_gpio(parts, (struct wire){ "option-gpio", parts->panel }, value, 0,
				"option-gpios", &cells))
			return EXIT_BAD_INPUT;

		/*
		 * Include the value, so that a comment on the pad says which option pin it means.
		 */
		wiring->wires[wiring->num_wires - 1].flag = textf("option-gpio %.32s", value);
	}

	if (!count && tvpanel_node_has(parts->panel, "pins-to-video-ms"))
		edit_comment(parts->panel, "To fill in: the panel's pins, with --option-gpio.");

	return 0;
}

static int add_supply(const struct parts *parts, const char *flag, const char *property,
		      const char *name, u32 uv)
{
	struct device_node *np = edit_new_node(of_tree.root, textf("regulator-%s", name));
	const struct gpio *gpio = &parts->wiring->wires[parts->wiring->num_wires].gpio;

	edit_string(np, "compatible", "regulator-fixed");
	edit_string(np, "regulator-name", name);
	edit_u32(np, "regulator-min-microvolt", uv);
	edit_u32(np, "regulator-max-microvolt", uv);
	if (add_gpio(parts, flag, 0, np, "gpio"))
		return EXIT_BAD_INPUT;
	if (!(gpio->cells[gpio->count - 1] & ACTIVE_LOW))
		edit_flag(np, "enable-active-high");
	edit_reference(parts->panel, property, np);

	return 0;
}

/*
 * Returns a common supply voltage that lies in a datasheet's range, or else the range's typical
 * value.
 */
static u32 nominal_uv(const struct tvpanel_range *range)
{
	static const u32 rails[] = { 12000000, 5000000, 3300000, 24000000, 1800000 };
	size_t i;

	for (i = 0; range->max && i < ARRAY_SIZE(rails); i++)
		if (tvpanel_range_holds(range, rails[i]))
			return rails[i];

	return range->typ;
}

static int add_panel_supply(const struct parts *parts)
{
	const struct tvpanel_range *range = &parts->desc->supply_uv;
	u32 uv;

	if (flag_voltage(parts->request, &uv))
		return EXIT_BAD_INPUT;
	if (uv && !tvpanel_range_holds(range, uv))
		return bad_input("--voltage is %g V, but the %s takes %g to %g V", uv / 1e6,
				 parts->desc->name, range->min / 1e6, range->max / 1e6);

	uv = uv ?: nominal_uv(range);
	if (given(parts, "supply-gpio") && !uv)
		return bad_input("the panel file has no power-range-microvolt, so %s",
				 "give the supply's voltage with --voltage, such as 12V");
	if (given(parts, "supply-gpio"))
		return add_supply(parts, "supply-gpio", "power-supply", "tv-panel", uv);

	if (uv)
		edit_comment(parts->panel,
			     "To fill in: the %g V supply's switch, with --supply-gpio.", uv / 1e6);
	else
		edit_comment(parts->panel,
			     "To fill in: the supply, with --supply-gpio and --voltage.");

	return 0;
}

static int add_pwm(const struct parts *parts, struct device_node *np, u32 period_ns)
{
	struct pwm *pwm = &parts->wiring->pwm;
	struct cells cells = {};
	u32 count;

	if (parse_pwm(given(parts, "pwm"), pwm))
		return EXIT_BAD_INPUT;

	count = node_u32(pwm->chip, "#pwm-cells", 0);
	cells_add_node(&cells, pwm->chip);
	if (count > 1)
		cells_add(&cells, pwm->channel);
	cells_add(&cells, period_ns);
	if (count > 2)
		cells_add(&cells, pwm->inverted);
	if (pwm->inverted && !strstr(given(parts, "pwm"), ":low"))
		edit_comment(np, "The PWM stays inverted, as the board had it. :high undoes that.");
	edit_cells(np, "pwms", &cells);

	return 0;
}

static int add_inverter(const struct parts *parts)
{
	const struct tvpanel_lamp_limits *lamp = &parts->desc->lamp;

	if (!given(parts, "inverter-gpio") || !given(parts, "backlight-gpio") ||
	    !given(parts, "pwm"))
		return bad_input("the inverter needs all three of " INVERTER_FLAGS);

	return add_supply(parts, "inverter-gpio", "inverter-supply", "tv-inverter",
			  lamp->supply_uv.typ) ?:
	       add_gpio(parts, "backlight-gpio", 0, parts->panel, "backlight-enable-gpios") ?:
	       add_pwm(parts, parts->panel,
		       lamp->frame_pwm_hz ? NSEC_PER_SEC / lamp->frame_pwm_hz : PWM_PERIOD_NS);
}

static int add_backlight(const struct parts *parts)
{
	struct device_node *np = edit_new_node(of_tree.root, "tv-backlight");
	bool dims = given(parts, "pwm");

	edit_reference(parts->panel, "backlight", np);
	edit_string(np, "compatible", dims ? "pwm-backlight" : "gpio-backlight");
	if (dims) {
		if (add_pwm(parts, np, PWM_PERIOD_NS))
			return EXIT_BAD_INPUT;
		edit_range(np, "brightness-levels", 0, 100);
		edit_u32(np, "num-interpolated-steps", 100);
		edit_u32(np, "default-brightness-level", 100);
	}

	return given(parts, "backlight-gpio") ?
	       add_gpio(parts, "backlight-gpio", 0, np, dims ? "enable-gpios" : "gpios") : 0;
}

static int use_backlight(const struct parts *parts)
{
	struct device_node *np = parse_node("backlight", given(parts, "backlight"));

	if (!np)
		return EXIT_BAD_INPUT;
	if (np->user)
		return refuse_used("backlight", given(parts, "backlight"), np->user, "backlight");

	edit_reference(parts->panel, "backlight", np);

	/* A backlight with no pin group of its own may rely on its PWM having one. */
	if (!selected_group(np, 0))
		parts->wiring->pwm = (struct pwm){ node_follow(np, "pwms") };
	of_property_read_u32_index(np, "pwms", 1, &parts->wiring->pwm.channel);

	return 0;
}

static int add_light(const struct parts *parts)
{
	bool inverter = parts->desc->features & TVPANEL_INVERTER;
	bool own = given(parts, "inverter-gpio") || given(parts, "backlight-gpio") ||
		   given(parts, "pwm") || given(parts, "status-gpio");

	if (given(parts, "backlight") && own)
		return bad_input("--backlight names a whole backlight, so give no parts of one");
	if (given(parts, "backlight"))
		return use_backlight(parts);
	if (own)
		return inverter ? add_inverter(parts) : add_backlight(parts);

	edit_comment(parts->panel,
		     inverter ? "To fill in: the lamp inverter, with " INVERTER_FLAGS "." :
		     "To fill in: the backlight, with --backlight, or with --backlight-gpio and --pwm.");

	return 0;
}

/*
 * Adds the panel's supply, pins and light, and lists the GPIOs and the PWM in @wiring. @jeida is
 * true if the chosen data mapping is a JEIDA one. Returns the exit status.
 */
int add_parts(const struct request *request, struct device_node *panel, bool jeida,
	      struct wiring *wiring)
{
	const struct tvpanel_desc *desc = request->panel->desc;
	const struct parts parts = { request, desc, panel, wiring };
	const struct pin *pin;

	if (given(&parts, "format-gpio") && request->panel_node &&
	    !(desc->features & TVPANEL_FORMAT_PIN))
		return bad_input("--format-gpio needs format-select-high in the panel file, %s",
				 "which says whether a high pin selects \"jeida\" or \"vesa\"");

	for (pin = pins; pin < pins + ARRAY_SIZE(pins); pin++)
		if (given(&parts, pin->flag) && pin->features && !(pin->features & desc->features))
			return bad_input("--%s is for a pin that the %s does not have", pin->flag,
					 desc->name);

	if (desc->features & TVPANEL_FORMAT_PIN && !given(&parts, "format-gpio"))
		edit_comment(panel, "To fill in: --format-gpio, or else tie the format pin %s.",
			     jeida == !!(desc->features & TVPANEL_HIGH_IS_JEIDA) ? "high" : "low");

	if (add_panel_supply(&parts))
		return EXIT_BAD_INPUT;

	for (pin = pins; pin < pins + ARRAY_SIZE(pins); pin++)
		if (given(&parts, pin->flag) && pin->property &&
		    add_gpio(&parts, pin->flag, pin->gpio_flags, panel, pin->property))
			return EXIT_BAD_INPUT;

	return add_options(&parts) ?: add_light(&parts);
}
