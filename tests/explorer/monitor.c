// SPDX-License-Identifier: GPL-2.0
/*
 * Judges each edge at a panel by its datasheet, just before the line moves.
 *
 * The order and the minimums hold in every run. A maximum holds if the timers are on time and the
 * pipeline is prompt; otherwise the driver has to count the miss. Each exception is a function
 * whose name starts with "excused", and is a limit that Documentation/limits.rst states.
 */

#include "world.h"

/* Returns how long a line has had the level @high, or -1 if it has the other level. */
static s64 time_at(const struct dut *dut, enum line line, bool high)
{
	return is_high(dut, line) == high ? world.now - dut->record.since[line] : -1;
}

static void require(bool holds, const char *rule)
{
	if (!holds)
		found(rule, "the edge above");
}

static void at_least(s64 time, s64 least, const char *rule)
{
	if (time < least)
		found(rule, "%.3f ms, for at least %g", time / 1000.0, least / 1000.0);
}

/* A limit that only a late timer or a slow pipeline can break, and that is then counted */
static void if_on_time(struct dut *dut, bool holds, const char *rule, s64 time)
{
	if (holds)
		return;
	if (!dut->record.held_up)
		found(rule, "%.3f ms", time / 1000.0);

	tell("  missed for a cause: %s", rule);
	dut->record.missed = rule;
}

/* A panel that the boot loader or a neighbour keeps on has no video until its mode is set. */
static bool excused_as_adopted(const struct dut *dut)
{
	return dut->record.adopted && (!dut->record.had_video || !dut->output.boot_video);
}

/*
 * With no gate, an encoder starts after a prepare that has failed or given way, and runs on at a
 * shutdown. A slow one may also have started before the supply was found to have failed.
 */
static bool excused_for_want_of_a_gate(const struct dut *dut)
{
	const struct output *output = &dut->output;

	return !dut->wiring->gated &&
	       (output->refused || output->wrong_mode || output->stranded ||
		world.system == SHUT_DOWN);
}

/* An output that fails to go off does not hold up the others. */
static bool excused_as_stuck(const struct dut *dut)
{
	return dut->record.was_stuck;
}

/* A rail stays on until its last panel lets go, so that one may keep the other waiting. */
static bool excused_as_sharing(const struct dut *dut)
{
	return dut->wiring->shares_rail;
}

/* Flags that are being ignored cannot tell of an outage. */
static bool excused_as_blind(const struct dut *dut)
{
	return dut->power.supply.flags.state == TVPANEL_FLAGS_STALE;
}

static s64 gap_limit(const struct dut *dut)
{
	return excused_as_sharing(dut) ? 0 : dut->wiring->sheet.video_to_power_off_max;
}

static void at_most(struct dut *dut, s64 time, s64 most, const char *rule)
{
	if (most && !excused_as_adopted(dut) && !(scenario & ANY_CALLBACK))
		if_on_time(dut, time <= most, rule, time);
}

static void supply_rises(struct dut *dut)
{
	const struct wiring *wiring = dut->wiring;

	at_least(time_at(dut, POWER, false), wiring->fall + wiring->sheet.off_time,
		 "the off time has its minimum");
	require(world.system != SHUT_DOWN || !dut->record.held_dark || excused_as_sharing(dut),
		"the supply stays off after a shutdown");
	require(dut->output.wanted || world.committing ||
		(excused_as_sharing(dut) && !dut->supply.enabled),
		"a panel that nobody has prepared stays off");
	if (!excused_as_sharing(dut))
		if_on_time(dut, !is_high(dut, VIDEO), "the supply comes on before the video", 0);
}

static void supply_falls(struct dut *dut)
{
	const struct sheet *sheet = &dut->wiring->sheet;

	require(!is_high(dut, OPTION_PINS) && !is_high(dut, GATE) && !is_high(dut, PWM),
		"every input is low before the supply goes off");
	if (dut->record.had_video)
		at_least(time_at(dut, LIGHT, false), sheet->backlight_to_video_off,
			 "backlight off to supply off has its minimum");
	if (excused_for_want_of_a_gate(dut))
		return;

	require(!is_high(dut, VIDEO), "the supply stays on under video");
	if (!dut->record.had_video)
		return;

	at_least(time_at(dut, VIDEO, false), dut->wiring->video_to_power_off_min,
		 "video to power off has its minimum");
	at_most(dut, time_at(dut, VIDEO, false), gap_limit(dut),
		"video to power off keeps its maximum");
}

/* With no gate, a timer may have to race an encoder that is already starting. */
static void before_video(struct dut *dut, enum line line, s64 least, const char *rule)
{
	s64 time = time_at(dut, line, true);

	if (dut->wiring->gated || !dut->wiring->start_delay[0])
		at_least(time, least, rule);
	else
		if_on_time(dut, time >= least, rule, time);
}

static void video_starts(struct dut *dut)
{
	const struct wiring *wiring = dut->wiring;
	const struct sheet *sheet = &wiring->sheet;

	if (excused_for_want_of_a_gate(dut))
		return;

	before_video(dut, POWER, sheet->rise + sheet->power_to_video,
		     "power to video has its minimum");
	if ((wiring->pins_to_video || sheet->power_to_options) && !dut->record.dipped)
		before_video(dut, OPTION_PINS, wiring->pins_to_video,
			     "the option pins are set before the video");
	if (!is_high(dut, POWER))
		return;

	if (dut->record.had_video)
		at_most(dut, time_at(dut, VIDEO, false), gap_limit(dut),
			"a gap in the video keeps its maximum");
	else
		at_most(dut, time_at(dut, POWER, true) - sheet->rise_min, sheet->power_to_video_max,
			"power to video keeps its maximum");
}

static void light_comes_on(struct dut *dut)
{
	const struct wiring *wiring = dut->wiring;
	const struct sheet *sheet = &wiring->sheet;

	require(is_high(dut, POWER) && is_high(dut, OPTION_PINS) == wiring->has_pins,
		"a lit panel has its supply and its pins");
	at_least(time_at(dut, VIDEO, true), sheet->video_to_backlight,
		 "video to backlight has its minimum");
	require(!world.outage || dut != world.duts || dut->power.work.pending ||
		excused_as_blind(dut),
		"the light does not come on in an outage");
	require(!dut->record.dipped || dut->power.work.pending,
		"a supply that has dipped is cycled before the next light");
	require(!dut->record.held_dark, "the light stays off in a suspend and after a shutdown");
	if (dut->record.light_pending)
		at_most(dut, time_at(dut, POWER, true), sheet->power_to_backlight_max,
			"power to backlight keeps its maximum");
	if (!wiring->has_inverter)
		return;

	at_least(time_at(dut, INVERTER, true), sheet->warm_up, "the inverter warms up");
	at_least(time_at(dut, LIGHT, false), sheet->cool, "the lamp cools before it restarts");
	require(is_high(dut, PWM), "the PWM runs before the lamp");
	require(!sheet->strike || dut->pwm.percent == 100, "the lamp strikes at full duty");
}

static void judge_rise(struct dut *dut, enum line line)
{
	const struct sheet *sheet = &dut->wiring->sheet;

	switch (line) {
	case POWER:
		supply_rises(dut);
		break;
	case OPTION_PINS:
		at_least(time_at(dut, POWER, true), sheet->rise + sheet->power_to_options,
			 "the option pins wait for the supply");
		require(!dut->record.dipped || dut->power.work.pending,
			"a supply that has failed gets no pin");
		break;
	case GATE:
		require(is_high(dut, POWER), "the gate opens only on a powered panel");
		break;
	case VIDEO:
		video_starts(dut);
		break;
	case PWM:
		require(is_high(dut, POWER) && is_high(dut, INVERTER), "the PWM has both supplies");
		break;
	case LIGHT:
		light_comes_on(dut);
		break;
	default:
		break;
	}
}

static void judge_fall(struct dut *dut, enum line line)
{
	const struct sheet *sheet = &dut->wiring->sheet;

	switch (line) {
	case POWER:
		supply_falls(dut);
		break;
	case VIDEO:
		/* If the supply has gone first, supply_falls() has judged that wait. */
		if (is_high(dut, POWER))
			at_least(time_at(dut, LIGHT, false), sheet->backlight_to_video_off,
				 "backlight off to video off has its minimum");
		break;
	case PWM:
		at_least(time_at(dut, LIGHT, false), sheet->pwm_tail, "the PWM outlasts the lamp");
		break;
	case INVERTER:
		require(!is_high(dut, PWM), "the PWM stops before the inverter's supply");
		at_least(time_at(dut, LIGHT, false), sheet->cool,
			 "the lamp cools before its supply goes off");
		break;
	default:
		break;
	}
}

static void remember(struct dut *dut, enum line line, bool high)
{
	struct record *record = &dut->record;

	if (line == POWER) {
		record->had_video = high && is_high(dut, VIDEO);
		record->light_pending = high;
		record->adopted = false;
		record->dipped = false;
	} else if (line == VIDEO && high) {
		record->had_video = is_high(dut, POWER);
		record->adopted = false;
	} else if (line == VIDEO || line == LIGHT) {
		record->light_pending = false;
		record->failed &= !high || record->dipped;
	}
}

void monitor_edge(struct dut *dut, enum line line)
{
	bool high = !is_high(dut, line);

	if (!excused_as_stuck(dut))
		(high ? judge_rise : judge_fall)(dut, line);
	remember(dut, line, high);
}

void monitor_duty(struct dut *dut)
{
	const struct sheet *sheet = &dut->wiring->sheet;

	if (!is_high(dut, LIGHT) || dut->pwm.percent == 100 || excused_as_stuck(dut))
		return;

	at_least(time_at(dut, LIGHT, true), sheet->strike, "the lamp strikes at full duty");
	require(dut->pwm.percent >= sheet->min_duty, "the duty has its minimum");
}
