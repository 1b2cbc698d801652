// SPDX-License-Identifier: GPL-2.0
/*
 * What can happen next. Each event is a test of whether it can happen, and a function that makes it
 * happen. A call that sleeps lets further events happen from inside its sleep.
 *
 * Time does not flow. It jumps to the next deadline, or to just before it, and every event is tried
 * at each of those instants.
 */

#include "core/power/power.h"
#include "core/power/setup.h"
#include "formats/output.h"
#include "world.h"

/* The driver sets a timer 1 us after a step is due, so this much sooner is just before the step. */
#define JUST_BEFORE	2

#define LATE_BY		(40 * MS)
#define SLEEP_TIME	(10 * SECONDS)

/* Longer than anything that the driver remembers */
#define LONG_WHILE	(31 * SECONDS)

/* The events. CALM is the first of those up to TICK that can happen. */
enum event {
	CALM, TIMER, WAKE, RESTART, SUPPLY_BACK, TICK, NEARLY_TICK, IDLE, LATE, SWITCH_ON,
	SWITCH_OFF, CHANGE_MODE, CALLBACK, DIM, DIP, INVERTER_DIP, OUTAGE, FREEZE, SUSPENDING,
	SLEEPING, RESUMING, POWERING_OFF, SHUTTING_DOWN, NUM_EVENTS
};

/* Time */

static struct sleeper *innermost(void)
{
	return &world.sleepers[world.num_sleepers - 1];
}

static s64 sooner(s64 best, s64 time)
{
	return time > world.now && time < best ? time : best;
}

/* Returns the next time at which something is going to happen by itself, or NEVER. */
static s64 next_deadline(void)
{
	s64 next = NEVER;
	struct dut *dut;
	unsigned int i;

	for (i = 0; i < world.num_sleepers; i++)
		next = sooner(next, sleeper_due_at(&world.sleepers[i]));

	for_each_dut(dut) {
		next = sooner(next, timer_due_at(dut));
		next = sooner(next, dut->output.starts_at);
		next = sooner(next, dut->output.stops_at);
	}

	return next;
}

/* Returns the next deadline, or the next time at which a window of a datasheet opens or closes. */
s64 next_instant(void)
{
	s64 next = next_deadline();
	struct dut *dut;

	for_each_dut(dut) {
		const struct wiring *wiring = dut->wiring;
		const struct sheet *sheet = &wiring->sheet;
		s64 since = dut->record.since[POWER];
		s64 gap_ends = dut->output.released_at + sheet->video_to_power_off_max;

		if (!is_high(dut, POWER)) {
			next = sooner(next, since + wiring->fall + sheet->off_time);
			continue;
		}

		if (scenario & (DIPS | OUTAGES))
			next = sooner(next, since + rise_of(sheet));
		if (dut->output.stage == DISABLED || dut->output.stage == UNPREPARED) {
			next = sooner(next, gap_ends - wiring->start_delay[1] + 1);
			next = sooner(next, gap_ends - max(wiring->stop_delay, 0) -
					    wiring->video_to_power_off_min - MS);
		}
	}

	return next;
}

/* Moves the clock on. Only the encoders act meanwhile. */
void pass_time(s64 until)
{
	struct dut *dut;

	do {
		s64 next = until;

		for_each_dut(dut)
			next = sooner(sooner(next, dut->output.starts_at), dut->output.stops_at);
		world.now = next;
		for_each_dut(dut)
			run_encoder(dut);
	} while (world.now < until);
}

static void hold_up_every_panel(void)
{
	struct dut *dut;

	for_each_dut(dut)
		dut->record.held_up = true;
}

/* Lets time pass. A sleeper that is due, but lies under another one, is late by that. */
static void tick_to(s64 time)
{
	if (world.num_sleepers > 1 && sleeper_due_at(&world.sleepers[0]) <= world.now)
		hold_up_every_panel();
	pass_time(time);
}

static void tick(void)
{
	tick_to(next_instant());
}

static void nearly_tick(void)
{
	tick_to(next_instant() - JUST_BEFORE);
}

static void idle(void)
{
	pass_time(world.now + LONG_WHILE);
}

static void be_late(void)
{
	hold_up_every_panel();
	pass_time(min(next_deadline(), world.now + LATE_BY) + 1);
}

/* The panels that an event can happen to */

static u32 panels_where(bool (*test)(struct dut *dut))
{
	struct dut *dut;
	u32 mask = 0;

	for_each_dut(dut)
		mask |= test(dut) << (dut - world.duts);

	return mask;
}

static struct dut *choose_panel(bool (*test)(struct dut *dut))
{
	return &world.duts[choose(panels_where(test))];
}

static bool timer_is_due(struct dut *dut)
{
	return timer_due_at(dut) <= world.now;
}

static bool restart_is_queued(struct dut *dut)
{
	return dut->restart_queued;
}

static bool is_inactive(struct dut *dut)
{
	return !dut->output.active;
}

static bool is_active(struct dut *dut)
{
	return dut->output.active;
}

static bool is_held_up(struct dut *dut)
{
	return dut->record.held_up;
}

/* Each event starts the ten minutes of stale flags again, so a run has none until they are over. */
static bool has_stale_flags(struct dut *dut)
{
	return dut->supply.has_dipped && dut->power.supply.flags.state != TVPANEL_FLAGS_STALE;
}

static bool can_dip(struct dut *dut)
{
	return is_high(dut, POWER) && !dut->record.dipped && !dut->record.was_stuck &&
	       !world.outage && !has_stale_flags(dut);
}

static bool inverter_can_dip(struct dut *dut)
{
	return can_dip(dut) && is_high(dut, INVERTER);
}

/* The driver's own events */

static void fire_timer(void)
{
	run_timer(choose_panel(timer_is_due));
}

static void run_restart(void)
{
	choose_panel(restart_is_queued)->restart_queued = false;
	restart_pipeline();
}

static void request_restart(struct tvpanel_restarter *restarter)
{
	container_of(restarter, struct dut, restarter)->restart_queued = true;
}

static bool is_in_restart(void)
{
	return world.restarting && !world.in_pm_call;
}

/* Users */

static void switch_on(void)
{
	commit(0, panels_where(is_inactive), scenario & WRONG_MODES);
}

static void switch_off(void)
{
	commit(panels_where(is_active), 0, false);
}

static void change_mode(void)
{
	u32 mask = panels_where(is_active);

	commit(mask, mask, scenario & WRONG_MODES);
}

static void callback(void)
{
	call_any_callback(world.duts);
}

static void dim(void)
{
	struct dut *dut = world.duts;

	dut->record.dimmed = !dut->record.dimmed;
	dut->record.light_pending = false;
	dut->backlight.props.brightness = dut->record.dimmed ? 0 : 50;
	backlight_update_status(&dut->backlight);
}

/* Supplies */

static void dip_supply(void)
{
	dip(&choose_panel(can_dip)->supply);
}

static void dip_inverter(void)
{
	dip(&choose_panel(inverter_can_dip)->inverter_supply);
}

/* An outage is one of the first panel's rail. It raises an event only if that rail is on. */
static void begin_outage(void)
{
	world.outage = true;
	if (is_high(world.duts, RAIL))
		dip(&world.duts->supply);
}

static void end_outage(void)
{
	world.outage = false;
}

/* The system */

static void call_every_panel(enum system system, void (*call)(struct tvpanel_power *power))
{
	struct dut *dut;

	world.system = system;
	world.in_pm_call = true;
	for_each_dut(dut) {
		dut->record.light_pending = false;
		dut->record.held_dark = system != RUNNING;
		call(&dut->power);
	}
	world.in_pm_call = false;
}

static void freeze(void)
{
	world.system = FREEZING;
}

static void begin_suspend(void)
{
	struct dut *dut;

	call_every_panel(SUSPENDED, tvpanel_power_suspend);
	for_each_dut(dut)
		if (is_high(dut, LIGHT))
			found("a suspend darkens the panel", "the light is on");
}

static void go_to_sleep(void)
{
	struct dut *dut;

	call_every_panel(WAKING, tvpanel_power_suspend_late);
	pass_time(world.now + 1);
	world.slept += SLEEP_TIME;
	for_each_dut(dut) {
		if (!dut->output.wanted && !dut->record.adopted)
			expect_off(dut, "a panel that is not wanted is off in system sleep");
		if (!is_high(dut, POWER))
			dut->record.since[POWER] -= SLEEP_TIME;
		if (!is_high(dut, POWER) && !is_high(dut, LIGHT))
			dut->record.since[LIGHT] -= SLEEP_TIME;
	}
}

static void resume(void)
{
	struct dut *dut;

	for_each_dut(dut)
		if (dut->wiring->sheet.power_to_backlight_max && is_high(dut, POWER))
			dut->record.held_up = true;
	call_every_panel(RUNNING, tvpanel_power_resume);
}

static void power_off(void)
{
	world.system = GOING_DOWN;
}

static void shut_down(void)
{
	struct dut *dut;

	hold_up_every_panel();
	call_every_panel(SHUT_DOWN, tvpanel_power_stop);
	for_each_dut(dut)
		expect_off(dut, "a shutdown switches everything off");
}

static const struct {
	void (*happen)(void);
	const char *story;
} events[NUM_EVENTS] = {
	[TIMER] = { fire_timer },
	[RESTART] = { run_restart, "the driver's restart runs" },
	[TICK] = { tick },
	[NEARLY_TICK] = { nearly_tick },
	[IDLE] = { idle },
	[LATE] = { be_late, "the CPU is busy" },
	[SWITCH_ON] = { switch_on, "a user switches on" },
	[SWITCH_OFF] = { switch_off, "a user switches off" },
	[CHANGE_MODE] = { change_mode, "a user changes the mode" },
	[CALLBACK] = { callback },
	[DIM] = { dim, "a user sets the brightness to 0, or back" },
	[DIP] = { dip_supply, "the supply dips" },
	[INVERTER_DIP] = { dip_inverter, "the inverter's supply dips" },
	[OUTAGE] = { begin_outage, "an outage begins" },
	[SUPPLY_BACK] = { end_outage, "the outage ends" },
	[FREEZE] = { freeze, "the system begins to suspend" },
	[SUSPENDING] = { begin_suspend, "suspend" },
	[SLEEPING] = { go_to_sleep, "the late suspend, and 10 s of sleep" },
	[RESUMING] = { resume, "resume" },
	[POWERING_OFF] = { power_off, "the system begins to power off" },
	[SHUTTING_DOWN] = { shut_down, "shutdown" },
};

/* Which events can happen */

static u32 when(bool condition, enum event event)
{
	return condition ? BIT(event) : 0;
}

/* Returns true if something has to run before time may pass. */
static bool is_busy(void)
{
	return panels_where(timer_is_due) ||
	       (world.num_sleepers && sleeper_due_at(innermost()) <= world.now);
}

/* The restart's workqueue is frozen in a suspend, and its commits wait for any other. */
static bool can_restart(void)
{
	return panels_where(restart_is_queued) && !world.committing && !world.in_pm_call &&
	       world.system != SUSPENDED && world.system != WAKING && !(scenario & ANY_CALLBACK);
}

static u32 own_events(void)
{
	s64 next = is_busy() ? NEVER : next_instant();

	return when(panels_where(timer_is_due), TIMER) |
	       when(world.num_sleepers && innermost()->earliest <= world.now, WAKE) |
	       when(can_restart(), RESTART) |
	       when(world.outage, SUPPLY_BACK) |
	       when(next != NEVER, TICK) |
	       when(next != NEVER && next - JUST_BEFORE > world.now && !board.prompt, NEARLY_TICK) |
	       when(next == NEVER && !is_busy() && !can_restart(), IDLE) |
	       when(scenario & LATE_TIMERS && is_busy() && !panels_where(is_held_up), LATE);
}

static u32 user_events(void)
{
	if (world.committing || world.system == FREEZING)
		return 0;
	if (scenario & ANY_CALLBACK)
		return BIT(CALLBACK);

	return when(panels_where(is_inactive), SWITCH_ON) |
	       when(panels_where(is_active), SWITCH_OFF) |
	       when(panels_where(is_active) && world.system == RUNNING, CHANGE_MODE);
}

static u32 outside_events(void)
{
	bool still = !world.committing && !world.in_pm_call;

	return when(scenario & DIMMING && world.system == RUNNING, DIM) |
	       when(scenario & DIPS && panels_where(can_dip), DIP) |
	       when(scenario & DIPS && panels_where(inverter_can_dip), INVERTER_DIP) |
	       when(scenario & OUTAGES && !world.outage && !has_stale_flags(world.duts), OUTAGE) |
	       when(scenario & SUSPEND && world.system == RUNNING, FREEZE) |
	       when(world.system == FREEZING && still, SUSPENDING) |
	       when(world.system == SUSPENDED && still, SLEEPING) |
	       when((world.system == SUSPENDED || world.system == WAKING) && still, RESUMING) |
	       when(scenario & SHUTDOWN && world.system == RUNNING, POWERING_OFF) |
	       when(world.system == GOING_DOWN, SHUTTING_DOWN);
}

static void judge(void)
{
	bool busy = is_busy(), at_rest = !busy && !can_restart() && next_deadline() == NEVER;
	struct dut *dut;

	for_each_dut(dut) {
		judge_count(dut);
		if (!busy)
			judge_sysfs(dut);
		if (!busy && dut->output.wanted && next_deadline() != NEVER)
			judge_pause(dut, next_deadline());
		if (at_rest)
			judge_rest(dut);
	}
}

/* Chooses the next event. If that is not the waking of the innermost sleeper, makes it happen. */
static enum event next_event(void)
{
	enum event event, calm;
	u32 options;

	judge();
	options = own_events() | outside_events();

	/* In a suspend, only the controller's own suspend and resume make a commit. */
	if (!world.in_pm_call || world.system == SHUT_DOWN)
		options |= user_events();

	calm = __builtin_ctz(options);
	if (calm <= TICK)
		options ^= BIT(calm) | BIT(CALM);
	event = choose_event(options) ?: calm;

	if (events[event].story)
		tell("%s", events[event].story);
	if (event != WAKE)
		events[event].happen();

	return event;
}

/* Lets events happen until the caller wakes, at any instant from @earliest to @latest. */
void sleep_between(s64 earliest, s64 latest, struct dut *polls)
{
	world.sleepers[world.num_sleepers++] = (struct sleeper){ earliest, latest, polls };
	while (next_event() != WAKE)
		;
	world.sleepers[--world.num_sleepers] = (struct sleeper){};
}

static void boot(void)
{
	u32 left_on = scenario & BOOT_LOADER ? BIT(LEFT_POWERED) | BIT(LEFT_LIT) : 0;
	enum left_by_boot_loader left = choose(BIT(LEFT_OFF) | left_on);
	struct dut *dut;

	world.now = PROBE_TIME;
	for_each_dut(dut) {
		dut->wiring = &board.panels[dut - world.duts];
		dut->dev.of_node = dut->wiring->np;
		dut->output.starts_at = NEVER;
		dut->output.stops_at = NEVER;
		dut->restarter = (struct tvpanel_restarter){
			request_restart, is_in_restart, must_give_way
		};
		parts_probe(dut, left);
		if (tvpanel_power_get(&dut->power, &dut->dev, &dut->wiring->config) ||
		    tvpanel_power_start(&dut->power, has_part("RESTART") ? &dut->restarter : NULL))
			found("probe succeeds", "it has failed");
	}
	world.system = RUNNING;
}

/* Runs from the world as it is. Only a longjmp() of the search ends this. */
void run_events(void)
{
	if (world.system == UNPROBED)
		boot();
	for (;;)
		next_event();
}
