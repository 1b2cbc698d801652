/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The explorer tries every order of events on the driver's real files, and judges the pins.
 *
 * main.c      the command line, and the scenarios
 * search.c    makes every choice in every way, breadth first
 * merge.c     says which states count as the same
 * events.c    what can happen next: time passes, a timer fires, a user acts, a supply dips
 * pipeline.c  a model of DRM's commits and of the encoder, which calls the driver
 * kernel.c    the clock, the timers and the log that the driver uses
 * parts.c     the regulators, pins and lights that the driver sets
 * monitor.c   judges each edge by the datasheet
 * promises.c  judges sysfs, and what has become of the panel once all is still
 * board.c     reads a board of boards.dts
 *
 * Everything that changes in a run is in the one struct world, the driver's state included. So a
 * copy of it is a snapshot. Times are in microseconds.
 */
#ifndef TVPANEL_EXPLORER_WORLD_H
#define TVPANEL_EXPLORER_WORLD_H

#include "board.h"
#include "core/power/state.h"
#include "inverter/pins.h"

#define NEVER		TVPANEL_NEVER
#define LONG_AGO	TVPANEL_LONG_AGO
#define PROBE_TIME	(100 * SECONDS)

/* What may happen in a scenario, besides a user's commits */
enum {
	WRONG_MODES = BIT(0),	/* a commit has a mode that the driver refuses */
	BOOT_LOADER = BIT(1),	/* the panel has power at probe, lit or not */
	DIMMING = BIT(2),	/* a user sets the brightness to 0, and back */
	LATE_TIMERS = BIT(3),
	SUSPEND = BIT(4),
	SHUTDOWN = BIT(5),
	DIPS = BIT(6),
	FAILED_CALLS = BIT(7),	/* a regulator, a pin or the light fails to go on or off */
	ANY_CALLBACK = BIT(8),	/* the four callbacks come in any order, in place of commits */
	OUTAGES = BIT(9),	/* the supply fails for any length of time, on or off */
};

extern unsigned int scenario;

/* Returns true if the driver is built with this optional part. The Makefile defines PARTS. */
static inline bool has_part(const char *name)
{
	return strstr(PARTS, name);
}

enum line {
	RAIL,		/* the regulator's output */
	SWITCH,
	POWER,		/* at the panel: RAIL, and SWITCH if it has one */
	OPTION_PINS,
	SENDING,	/* the encoder's output */
	GATE,
	VIDEO,		/* at the panel: SENDING, and GATE if it has one */
	INVERTER,	/* the inverter's supply */
	PWM,
	LIGHT,		/* the backlight, or the lamp */
	NUM_LINES
};

struct gpio_desc {
	struct dut *dut;
	enum line line;
};

/* One consumer's handle on a regulator */
struct regulator {
	struct gpio_desc output;
	struct notifier_block *notifier;
	bool enabled;
	bool has_dipped;	/* a regulator with stale flags remembers this for ever */
};

/* How far a commit has come with a panel */
enum stage { AT_REST, DISABLING, DISABLED, UNPREPARING, UNPREPARED, PREPARING, STARTING };

/**
 * struct output - the pipeline's side of a panel
 * @stage: how far the running commit has come
 * @wanted: the user has switched the display on
 * @active: the CRTC is on
 * @prepared: the panel's last prepare has succeeded, and it has not been unprepared since
 * @enabled: the same for enable and disable
 * @wrong_mode: the CRTC has a mode that the driver refuses
 * @refused: the CRTC is on, although prepare has failed or has given way
 * @stranded: the encoder had been let go when the switch-on failed
 * @boot_video: the video is still the boot loader's
 * @was_slow: the encoder took its longest delay when it last started
 * @hw_done: the completion of the commit that last unprepared the panel
 * @starts_at: when the encoder starts to send, or NEVER
 * @stops_at: when it stops, or NEVER
 * @released_at: when disable last returned
 */
struct output {
	enum stage stage;
	bool wanted, active, prepared, enabled, wrong_mode, refused, stranded, boot_video, was_slow;
	struct completion hw_done;
	s64 starts_at, stops_at, released_at;
};

/**
 * struct record - what the monitor remembers of a panel
 * @high: the level of each line
 * @since: when each line took that level
 * @had_video: the panel has had video since it was switched on
 * @light_pending: it is on its way from switch-on to its first light, and nothing has held it up
 * @adopted: it has power from the boot loader or a neighbour, and has had no new video since
 * @held_dark: the driver has been told of a suspend or a shutdown
 * @dipped: a supply has dipped, and the panel has not been switched off since
 * @was_wanted: a user has switched it on at some time
 * @dimmed: the user has set the brightness to 0
 * @failed: the supply has failed, or a call has failed to switch something on, and the panel has
 *	not been lit or switched off by the user since
 * @light_failed: a call has failed to switch the light on, since the last enable
 * @stuck: this line fails to go off
 * @stuck_calls: the number of further calls on @stuck that fail
 * @was_stuck: a line has stayed on against the driver's will, since all was last still
 * @held_up: a late timer, a slow pipeline or the boot loader has given the driver cause to miss a
 *	limit, since all was last still
 * @missed: a limit that was missed for such a cause, and that the driver has not counted yet
 * @counted: the driver has counted a miss, since all was last still
 * @misses: the driver's count of misses
 */
struct record {
	bool high[NUM_LINES];
	s64 since[NUM_LINES];
	bool had_video, light_pending, adopted, held_dark;
	bool dipped, was_wanted, dimmed, failed, light_failed;
	enum line stuck;
	unsigned int stuck_calls;
	bool was_stuck, held_up;
	const char *missed;
	bool counted;
	unsigned int misses;
};

/* A device under test: a panel, with its driver, its parts and its output */
struct dut {
	const struct wiring *wiring;
	struct output output;
	struct record record;

	struct device dev;
	struct tvpanel_power power;
	struct tvpanel_inverter inverter;
	struct tvpanel_restarter restarter;
	bool restart_queued;

	struct regulator supply, inverter_supply;
	struct gpio_desc gpios[NUM_LINES], power_good;
	irqreturn_t (*on_power_good_fall)(int irq, void *data);
	struct pwm_device pwm;
	struct backlight_device backlight;
};

/* A call that sleeps. It may wake from @earliest on, and is late after @latest. */
struct sleeper {
	s64 earliest, latest;
	struct dut *polls;	/* the panel for which it only wakes to look round, or NULL */
};

enum system { UNPROBED, RUNNING, FREEZING, SUSPENDED, WAKING, GOING_DOWN, SHUT_DOWN };

/**
 * struct world - all that changes in a run
 * @now: the monotonic clock
 * @slept: the total time in system sleep
 * @system: the state of the system
 * @outage: the supply gives no good voltage, even when it is on
 * @in_pm_call: a call of power management is running
 * @committing: a commit is running
 * @restarting: that commit is one of the driver's own
 * @to_stop: a bit for each panel that the commit has yet to stop
 * @to_start: the same for the panels that it, or a restart's second commit, has yet to start
 * @sleepers: the calls that sleep, the outermost first. Only the innermost can wake.
 * @num_sleepers: their number
 * @duts: the board's panels. They come last, so that a copy can leave the unused ones out.
 */
extern struct world {
	s64 now;
	s64 slept;
	enum system system;
	bool outage;
	bool in_pm_call;
	bool committing, restarting;
	unsigned int to_stop, to_start;
	struct sleeper sleepers[2];
	unsigned int num_sleepers;
	struct dut duts[MAX_PANELS];
} world;

#define for_each_dut(dut) for (dut = world.duts; dut < world.duts + board.num_panels; dut++)

static inline size_t world_size(void)
{
	return (char *)&world.duts[board.num_panels] - (char *)&world;
}

static inline bool is_high(const struct dut *dut, enum line line)
{
	return dut->record.high[line];
}

/*
 * Returns how long after the switch-on an event is still the inrush's, as supply-faults.rst says.
 */
static inline s64 rise_of(const struct sheet *sheet)
{
	return sheet->rise ?: 30 * MS;
}

/* search.c. A choice takes a mask of options, and returns the number of one bit. */
unsigned int choose(u32 options);
unsigned int choose_event(u32 options);
bool maybe(void);
__printf(2, 3) void found(const char *rule, const char *fmt, ...);
__printf(1, 2) void tell(const char *fmt, ...);
unsigned int search(unsigned long *states);

/* merge.c */
u64 merged_key(void);

/* events.c */
void run_events(void);
void sleep_between(s64 earliest, s64 latest, struct dut *polls);
void pass_time(s64 until);
s64 next_instant(void);

/* pipeline.c */
void commit(unsigned int stop, unsigned int start, bool wrong_mode);
void restart_pipeline(void);
bool must_give_way(struct tvpanel_restarter *restarter, bool outage);
bool prepare_has_news(struct dut *dut);
void call_any_callback(struct dut *dut);
void run_encoder(struct dut *dut);

/* kernel.c */
s64 timer_due_at(struct dut *dut);
s64 sleeper_due_at(const struct sleeper *sleeper);
void run_timer(struct dut *dut);

/* parts.c */
enum left_by_boot_loader { LEFT_OFF, LEFT_POWERED, LEFT_LIT };

void parts_probe(struct dut *dut, enum left_by_boot_loader left);
void set_line(struct dut *dut, enum line line, bool high);
void dip(struct regulator *regulator);

/* monitor.c */
void monitor_edge(struct dut *dut, enum line line);
void monitor_duty(struct dut *dut);

/* promises.c */
void judge_count(struct dut *dut);
void judge_sysfs(struct dut *dut);
void judge_pause(struct dut *dut, s64 until);
void judge_rest(struct dut *dut);
void expect_off(const struct dut *dut, const char *rule);

#endif
