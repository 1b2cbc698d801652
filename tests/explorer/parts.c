// SPDX-License-Identifier: GPL-2.0
/* The regulators, GPIOs, PWM and backlight around a panel. Each call that moves a line can fail. */

#include "world.h"

/* The driver tries a switch-off twice at once, so a line that fails this often stays on a while. */
#define STUCK_CALLS	4

#define BRIGHTNESS	50

static const char *const line_names[NUM_LINES] = {
	[RAIL] = "regulator", [SWITCH] = "switch", [POWER] = "SUPPLY", [OPTION_PINS] = "PINS",
	[SENDING] = "encoder", [GATE] = "gate", [VIDEO] = "VIDEO", [INVERTER] = "INVERTER",
	[PWM] = "PWM", [LIGHT] = "LIGHT",
};

static struct dut *dut_of(struct device *dev)
{
	return container_of(dev, struct dut, dev);
}

static void power_good_falls(struct dut *dut)
{
	if (dut->on_power_good_fall)
		dut->on_power_good_fall(0, &dut->power.good);
}

/* Moves a line, and the line at the panel that follows from it. */
void set_line(struct dut *dut, enum line line, bool high)
{
	const struct wiring *wiring = dut->wiring;

	if (is_high(dut, line) == high)
		return;

	if ((line != RAIL || wiring->has_switch) && (line != SENDING || wiring->gated))
		tell("  %s: %s %s", dev_name(&dut->dev), line_names[line], high ? "on" : "off");
	monitor_edge(dut, line);
	dut->record.high[line] = high;
	dut->record.since[line] = world.now;

	if (line == POWER && !high)
		power_good_falls(dut);
	if (line == RAIL || line == SWITCH)
		set_line(dut, POWER, is_high(dut, RAIL) &&
			 (!wiring->has_switch || is_high(dut, SWITCH)));
	if (line == SENDING || line == GATE)
		set_line(dut, VIDEO, is_high(dut, SENDING) &&
			 (!wiring->gated || is_high(dut, GATE)));
}

static bool fails_to_go_on(struct dut *dut, enum line line)
{
	if (!maybe())
		return false;

	if (line == LIGHT || line == PWM) {
		dut->record.light_failed = true;
		return true;
	}

	/* A late pin or an early switch-off is then a miss for a cause. */
	dut->record.failed = true;
	dut->record.held_up |= dut->output.starts_at != NEVER;
	dut->output.stranded = dut->output.starts_at != NEVER;

	return true;
}

/* A line fails to go off just once, or for STUCK_CALLS calls in a row. Only one does at a time. */
static bool fails_to_go_off(struct dut *dut, enum line line)
{
	struct record *record = &dut->record;

	if (!record->stuck_calls && !record->was_stuck) {
		record->stuck_calls = choose(BIT(0) | BIT(1) | BIT(STUCK_CALLS)) + 1;
		record->stuck = line;
		record->was_stuck = record->stuck_calls > STUCK_CALLS;
	}

	if (record->was_stuck)
		record->dipped = false;

	/* The count includes the call that works in the end. */
	return record->stuck_calls && record->stuck == line && --record->stuck_calls;
}

static bool call_fails(struct dut *dut, enum line line, bool high)
{
	if (!(scenario & FAILED_CALLS) || world.system == UNPROBED)
		return false;

	if (high && line == dut->record.stuck)
		dut->record.stuck_calls = 0;
	if (is_high(dut, line) == high)
		return false;

	if (!(high ? fails_to_go_on(dut, line) : fails_to_go_off(dut, line)))
		return false;

	tell("  %s: %s fails to go %s", dev_name(&dut->dev), line_names[line], high ? "on" : "off");

	return true;
}

/* Regulators */

struct regulator *devm_regulator_get_optional(struct device *dev, const char *name)
{
	return strcmp(name, "power") ? &dut_of(dev)->inverter_supply : &dut_of(dev)->supply;
}

int devm_regulator_register_notifier(struct regulator *regulator, struct notifier_block *notifier)
{
	regulator->notifier = notifier;

	return 0;
}

/* Returns @dut's handle on the same regulator as @regulator, or NULL if it has none. */
static struct regulator *handle_of(struct dut *dut, struct regulator *regulator)
{
	if (dut == regulator->output.dut)
		return regulator;

	return regulator->output.line == RAIL && dut->wiring->shares_rail ? &dut->supply : NULL;
}

static void notify(struct regulator *regulator, unsigned long event)
{
	struct dut *dut;

	for_each_dut(dut) {
		struct regulator *handle = handle_of(dut, regulator);

		if (handle && handle->notifier)
			handle->notifier->notifier_call(handle->notifier, event, NULL);
	}
}

static void set_rail(struct regulator *regulator, bool on)
{
	struct dut *dut;

	for_each_dut(dut)
		if (handle_of(dut, regulator))
			set_line(dut, regulator->output.line, on);
}

static unsigned int use_count(struct regulator *regulator)
{
	unsigned int count = 0;
	struct dut *dut;

	for_each_dut(dut)
		count += handle_of(dut, regulator) && handle_of(dut, regulator)->enabled;

	return count;
}

int regulator_is_enabled(struct regulator *regulator)
{
	return is_high(regulator->output.dut, regulator->output.line);
}

int regulator_enable(struct regulator *regulator)
{
	struct dut *dut = regulator->output.dut;
	enum line line = regulator->output.line;

	if (regulator->enabled)
		found("a regulator's count is balanced", "it is enabled twice");
	if (call_fails(dut, line, true))
		return -EIO;

	regulator->enabled = true;
	if (is_high(dut, line))
		return 0;

	set_rail(regulator, true);
	if (line == RAIL)
		pass_time(world.now + dut->wiring->regulator_delay);
	notify(regulator, REGULATOR_EVENT_ENABLE);

	return 0;
}

int regulator_disable(struct regulator *regulator)
{
	struct record *record = &regulator->output.dut->record;

	if (!regulator->enabled)
		found("a regulator's count is balanced", "it is disabled twice");

	if (use_count(regulator) == 1) {
		notify(regulator, REGULATOR_EVENT_PRE_DISABLE);
		if (call_fails(regulator->output.dut, regulator->output.line, false))
			return -EIO;

		set_rail(regulator, false);
		notify(regulator, REGULATOR_EVENT_DISABLE);
	} else {
		/* A rail that cannot drop gets no power cycle. */
		record->dipped = false;
		record->adopted = true;
		record->held_up = true;
	}
	regulator->enabled = false;

	return 0;
}

/* Returns true if the regulator's rail has no good voltage, although it may be on. */
static bool is_out(struct regulator *regulator)
{
	return world.outage && handle_of(world.duts, regulator) == &world.duts->supply;
}

/* Notes that a panel's supply has failed, so that it needs a power cycle. */
static void spoil(struct dut *dut)
{
	/* The driver cannot know whether this video has started, nor keep it back. */
	if (dut->output.stage == STARTING ||
	    (dut->output.stage == PREPARING && !tvpanel_sequence_preparing(&dut->power.seq)))
		dut->record.held_up = true;

	dut->record.dipped = is_high(dut, POWER);
	dut->record.failed |= dut->supply.enabled &&
			      (dut->output.prepared || dut->output.stage == PREPARING);
}

/* The monitor holds the driver to a bad answer once the supply has risen, if it is live. */
static bool answer(struct regulator *regulator, bool bad)
{
	struct dut *dut = regulator->output.dut;

	if (bad && !dut->wiring->stale_flags &&
	    world.now >= dut->record.since[POWER] + rise_of(&dut->wiring->sheet))
		spoil(dut);

	return bad;
}

int regulator_get_error_flags(struct regulator *regulator, unsigned int *flags)
{
	const struct wiring *wiring = regulator->output.dut->wiring;

	if (!wiring->has_flags)
		return -EINVAL;

	*flags = 0;
	if (answer(regulator, is_out(regulator)) || (wiring->stale_flags && regulator->has_dipped))
		*flags = REGULATOR_ERROR_UNDER_VOLTAGE;

	return 0;
}

/* Reports a dip. One that comes while the supply is still rising is only the inrush. */
void dip(struct regulator *regulator)
{
	struct dut *dut;

	for_each_dut(dut) {
		const struct sheet *sheet = &dut->wiring->sheet;
		enum line line = regulator->output.line == RAIL ? POWER : INVERTER;
		s64 since = dut->record.since[line];
		bool adopted = dut->record.adopted && !dut->wiring->has_switch && line == POWER &&
			       since <= PROBE_TIME;

		if (handle_of(dut, regulator) && is_high(dut, line) &&
		    (adopted || world.now >= max(since, PROBE_TIME) + rise_of(sheet)))
			spoil(dut);
		if (handle_of(dut, regulator) == &dut->supply && is_high(dut, POWER))
			power_good_falls(dut);
	}

	regulator->has_dipped = regulator->output.dut->wiring->stale_flags;
	if (regulator->output.dut->wiring->has_flags)
		notify(regulator, REGULATOR_EVENT_UNDER_VOLTAGE);
}

/* GPIOs */

struct gpio_desc *devm_gpiod_get_index_optional(struct device *dev, const char *name,
						unsigned int index, enum gpiod_flags flags)
{
	static const char *const names[NUM_LINES] = {
		[SWITCH] = "enable", [GATE] = "video-enable", [LIGHT] = "backlight-enable",
	};
	char property[40];
	enum line line;

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (index || !tvpanel_node_has(dev->of_node, property))
		return NULL;
	if (!strcmp(name, "power-good"))
		return &dut_of(dev)->power_good;

	for (line = 0; line < NUM_LINES; line++)
		if (names[line] && !strcmp(name, names[line]))
			return &dut_of(dev)->gpios[line];

	return &dut_of(dev)->gpios[OPTION_PINS];
}

int gpiod_direction_output(struct gpio_desc *gpio, int value)
{
	if (call_fails(gpio->dut, gpio->line, value))
		return -EIO;

	set_line(gpio->dut, gpio->line, value);

	return 0;
}

/* A power-good line stays low for the whole of the longest rise. */
int gpiod_get_value_cansleep(struct gpio_desc *gpio)
{
	struct dut *dut = gpio->dut;

	if (gpio != &dut->power_good)
		return is_high(dut, gpio->line);

	return is_high(dut, POWER) && !answer(&dut->supply, is_out(&dut->supply)) &&
	       world.now >= dut->record.since[POWER] + rise_of(&dut->wiring->sheet);
}

int devm_request_any_context_irq(struct device *dev, int irq, irqreturn_t (*handler)(int, void *),
				 unsigned long flags, const char *name, void *data)
{
	dut_of(dev)->on_power_good_fall = handler;

	return 0;
}

/* The inverter's PWM */

struct pwm_device *devm_pwm_get(struct device *dev, const char *name)
{
	return &dut_of(dev)->pwm;
}

void pwm_get_state(const struct pwm_device *pwm, struct pwm_state *state)
{
	*state = (struct pwm_state){ .period = 100, .duty_cycle = pwm->percent, .enabled = true };
}

unsigned int pwm_get_relative_duty_cycle(const struct pwm_state *state, unsigned int scale)
{
	return div_closest(state->duty_cycle * scale, state->period);
}

int pwm_apply_might_sleep(struct pwm_device *pwm, const struct pwm_state *state)
{
	struct dut *dut = container_of(pwm, struct dut, pwm);
	unsigned int percent = state->enabled ? pwm_get_relative_duty_cycle(state, 100) : 0;
	int ret = gpiod_direction_output(&dut->gpios[PWM], percent);

	if (!ret) {
		pwm->percent = percent;
		monitor_duty(dut);
	}

	return ret;
}

/* Backlights */

int backlight_get_brightness(const struct backlight_device *backlight)
{
	const struct backlight_properties *props = &backlight->props;

	return props->power == BACKLIGHT_POWER_ON && !props->state ? props->brightness : 0;
}

int backlight_update_status(struct backlight_device *backlight)
{
	return backlight->ops->update_status(backlight);
}

static int update_boards_backlight(struct backlight_device *backlight)
{
	struct dut *dut = container_of(backlight, struct dut, backlight);

	return gpiod_direction_output(&dut->gpios[LIGHT], backlight_get_brightness(backlight));
}

struct backlight_device *devm_of_find_backlight(struct device *dev)
{
	static const struct backlight_ops ops = { .update_status = update_boards_backlight };
	struct dut *dut = dut_of(dev);

	dut->backlight.ops = &ops;
	dut->backlight.props.brightness = BRIGHTNESS;
	dut->backlight.props.power = is_high(dut, LIGHT) ? BACKLIGHT_POWER_ON : BACKLIGHT_POWER_OFF;

	return &dut->backlight;
}

struct backlight_device *
devm_backlight_device_register(struct device *dev, const char *name, struct device *parent,
			       void *data, const struct backlight_ops *ops,
			       const struct backlight_properties *props)
{
	struct backlight_device *backlight = &dut_of(dev)->backlight;

	*backlight = (struct backlight_device){ .props = *props, .ops = ops, .data = data };
	backlight->props.brightness = BRIGHTNESS;

	return backlight;
}

static void run_boot_loader(struct dut *dut, enum left_by_boot_loader left)
{
	const struct wiring *wiring = dut->wiring;
	struct record *record = &dut->record;
	bool *high = record->high, lit = left == LEFT_LIT;

	tell("probe finds %s %s", dev_name(&dut->dev), lit ? "lit" : left ? "powered" : "off");
	record->adopted = left != LEFT_OFF;
	record->held_up = record->adopted;
	record->had_video = lit;
	record->since[POWER] = lit ? LONG_AGO : world.now;
	dut->output.boot_video = lit;
	dut->pwm.percent = 100 * (lit && wiring->has_inverter);

	high[RAIL] = record->adopted;
	high[SWITCH] = record->adopted && wiring->has_switch;
	high[POWER] = record->adopted;
	high[OPTION_PINS] = lit && wiring->has_pins;
	high[SENDING] = lit || board.early;
	high[GATE] = lit && wiring->gated;
	high[VIDEO] = lit;
	high[INVERTER] = lit && wiring->has_inverter;
	high[PWM] = lit && wiring->has_inverter;
	high[LIGHT] = lit;
}

void parts_probe(struct dut *dut, enum left_by_boot_loader left)
{
	enum line line;

	for (line = 0; line < NUM_LINES; line++) {
		dut->gpios[line] = (struct gpio_desc){ dut, line };
		dut->record.since[line] = LONG_AGO;
	}
	dut->power_good = dut->gpios[POWER];
	dut->supply.output = dut->gpios[RAIL];
	dut->inverter_supply.output = dut->gpios[INVERTER];
	run_boot_loader(dut, left);
}
