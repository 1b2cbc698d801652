// SPDX-License-Identifier: GPL-2.0
/*
 * Works out when a pipeline starts and stops its video. It then simulates the driver's own power
 * sequence with those times, to print a timeline and to check the datasheet's windows.
 */

#include "formats/output.h"
#include "graph.h"
#include "parts.h"
#include "report/findings.h"
#include "timeline.h"

#define I2C_DEFAULT_HZ	100000
#define I2C_BYTE_BITS	9

/* A margin for timers that run late, and for an I2C adapter's gaps between bytes */
#define SPARE_US	2000

/* On a late pipeline, the video is taken to run for this many frames after unprepare. */
#define LATE_FRAMES	2

/*
 * The kernel counts a sleep of TICKS_FROM_US or more in timer ticks. Such a sleep can last two
 * ticks too long, which is OVERSLEEP_US at HZ=100.
 */
#define TICKS_FROM_US	20000
#define OVERSLEEP_US	20000

#define A_GATE	"give the panel a gate: the pin states \"video-on\" and \"video-off\", or video-enable-gpios"

/*
 * Returns true if nothing switches the LVDS transmitter, so that it sends video whenever the
 * parallel output that feeds it does.
 */
static bool is_unswitched(const struct pipeline *p)
{
	const struct encoder *lvds = pipeline_encoder(p);
	const struct hop *hop = p->hops;

	if (!lvds)
		return hop->driver && !hop->driver->direct;

	return lvds->order.needs_switch &&
	       !tvpanel_node_spelling(hop->device, "powerdown-gpios") &&
	       !supply_is_switched(node_follow(hop->device, "power-supply"));
}

/* Returns true if video reaches the panel before the driver has powered it. */
bool is_early(const struct pipeline *p)
{
	return !p->config.waits.gated &&
	       (is_unswitched(p) || (pipeline_encoder(p) && pipeline_encoder(p)->order.early));
}

/* Returns true if video still reaches the panel after its unprepare. */
static bool is_late(const struct pipeline *p)
{
	return !p->config.waits.gated &&
	       (is_unswitched(p) || (pipeline_encoder(p) && pipeline_encoder(p)->order.late));
}

/*
 * Returns how long the hops' drivers sleep while they wait for whole frames. The minimum is for the
 * fastest offered mode, and the maximum for the slowest.
 */
static struct tvpanel_window frames_waited(const struct pipeline *p)
{
	struct tvpanel_window waited = {};
	const struct hop *hop;
	u32 i, frames = 0;

	for_each_hop(hop, p)
		frames += hop->driver ? hop->driver->waits_frames : 0;

	for (i = 0; frames && i < p->config.num_modes; i++) {
		u64 millihz = max(tvpanel_mode_millihz(&p->config.modes[i]), 1000);
		u32 us = 1000 * frames * div_up(1000000, millihz);

		waited.min_us = i ? min(waited.min_us, us) : us;
		waited.max_us = max(waited.max_us, us + OVERSLEEP_US);
	}

	return waited;
}

/* Returns the time from the return of prepare to video, widened to whole milliseconds. */
struct tvpanel_window pipeline_start_delay(const struct pipeline *p)
{
	const struct encoder *lvds = pipeline_encoder(p);
	const struct device_node *bus = lvds ? p->hops[0].device->parent : NULL;
	u64 hz = bus ? node_u32(bus, "clock-frequency", 0) : 0, bus_us;
	struct tvpanel_window delay = frames_waited(p);

	if (!lvds || !lvds->order.start_us.max_us)
		return (struct tvpanel_window){};

	bus_us = 1000000ULL * I2C_BYTE_BITS * lvds->order.start_bytes / (hz < 1000 ?
									 I2C_DEFAULT_HZ : hz);

	delay.min_us += rounddown(lvds->order.start_us.min_us + bus_us, 1000);
	delay.max_us += roundup(lvds->order.start_us.max_us + bus_us + SPARE_US, 1000);

	return delay;
}

/**
 * struct run - a simulation of the driver's power sequence on a pipeline
 * @p: the pipeline
 * @seq: the state of the driver's sequence rules
 * @delay: the time from the return of prepare to the start of the video
 * @now: the simulated time. All these times are in microseconds.
 * @zero: when the part that is being printed began; printed times count from here
 * @switched_at: when the supply was last switched on
 * @video_at: when the panel last got valid video
 * @quiet: the events are not printed
 */
struct run {
	const struct pipeline *p;
	struct tvpanel_sequence seq;
	s64 delay;
	s64 now;
	s64 zero;
	s64 switched_at;
	s64 video_at;
	bool quiet;
};

static void print_event(const struct run *run, const char *event)
{
	double ms = (run->now - run->zero) / 1000.0;

	if (run->quiet)
		return;

	if (json) {
		json_open(NULL, '{');
		json_number("ms", ms);
		json_text("event", event);
		json_close('}');
	} else {
		put_line("%10.1f  %s", ms, event);
	}
}

static void take_step(struct run *run, enum tvpanel_step step)
{
	static const char *const events[] = {
		[TVPANEL_STEP_SUPPLY_ON] = "supply on",
		[TVPANEL_STEP_ALLOW_VIDEO] = "prepare returns",
		[TVPANEL_STEP_OPEN_GATE] = "gate opens",
		[TVPANEL_STEP_LIGHT_ON] = "backlight on",
		[TVPANEL_STEP_LIGHT_OFF] = "backlight off",
		[TVPANEL_STEP_RELEASE_VIDEO] = "disable returns",
		[TVPANEL_STEP_CLOSE_GATE] = "gate closes",
		[TVPANEL_STEP_SUPPLY_OFF] = "supply off",
	};
	const struct tvpanel_config *config = &run->p->config;
	u32 startup_us = step == TVPANEL_STEP_SUPPLY_ON ? config->waits.startup_us : 0;
	u32 beyond_rise = startup_us - tvpanel_rise_passed(&config->waits, startup_us);

	tvpanel_sequence_took(&run->seq, step, run->now + beyond_rise);
	if (step == TVPANEL_STEP_SUPPLY_ON)
		run->switched_at = run->now;
	if (step == TVPANEL_STEP_OPEN_GATE)
		run->video_at = max_signed(run->video_at, run->now);
	if (step == TVPANEL_STEP_SUPPLY_OFF)
		tvpanel_sequence_event(&run->seq, TVPANEL_EV_POWER_LOST, run->now);
	if (step == TVPANEL_STEP_SUPPLY_ON && config->inverter)
		tvpanel_sequence_event(&run->seq, TVPANEL_EV_LIGHT_READY, run->now +
				       config->desc->lamp.warm_up_us + config->slow_rise_us);
	if (events[step])
		print_event(run, events[step]);
	run->now += startup_us;
}

/*
 * Advances the simulation to the time @end, and takes each step that becomes due. It stops early
 * once it has taken the step @last.
 */
static void play(struct run *run, s64 end, enum tvpanel_step last)
{
	for (;;) {
		s64 wake;
		enum tvpanel_step step = tvpanel_sequence_next(&run->seq, run->now, &wake);

		if (step != TVPANEL_STEP_NONE) {
			take_step(run, step);
			if (step == last)
				return;
		} else if (wake != TVPANEL_NEVER && wake <= end) {
			run->now = wake;
		} else {
			run->now = end == TVPANEL_NEVER ? run->now : max_signed(run->now, end);
			return;
		}
	}
}

static void switch_on(struct run *run)
{
	if (is_early(run->p))
		print_event(run, "video starts, too early");
	tvpanel_sequence_event(&run->seq, TVPANEL_EV_PREPARE, run->now);
	play(run, TVPANEL_NEVER, TVPANEL_STEP_ALLOW_VIDEO);
	run->video_at = run->now + run->delay;
	play(run, run->video_at, TVPANEL_STEP_NONE);

	/* A regulator that is still waiting holds up the pins and the gate, and so valid video. */
	run->video_at = run->now;
	if (!is_early(run->p))
		print_event(run, "video starts");
	tvpanel_sequence_event(&run->seq, TVPANEL_EV_ENABLE, run->now);
	play(run, TVPANEL_NEVER, TVPANEL_STEP_NONE);
}

/* Simulates a switch-off up to the point at which the controller has stopped. */
static void stop_video(struct run *run)
{
	const struct encoder *lvds = pipeline_encoder(run->p);
	u64 millihz = max(tvpanel_mode_millihz(&run->p->config.modes[0]), 1);

	tvpanel_sequence_event(&run->seq, TVPANEL_EV_DISABLE, run->now);
	play(run, TVPANEL_NEVER, TVPANEL_STEP_RELEASE_VIDEO);
	play(run, run->now, TVPANEL_STEP_NONE);
	if (!is_late(run->p))
		print_event(run, "video stops");
	play(run, run->now + (lvds ? lvds->order.stop_us : 0), TVPANEL_STEP_NONE);
	tvpanel_sequence_event(&run->seq, TVPANEL_EV_UNPREPARE_IN_COMMIT, run->now);
	if (is_late(run->p)) {
		play(run, run->now + LATE_FRAMES * 1000000000ULL / millihz, TVPANEL_STEP_NONE);
		print_event(run, "video stops");
	}
}

static void change_mode(struct run *run)
{
	stop_video(run);
	switch_on(run);
}

static void switch_off(struct run *run)
{
	stop_video(run);
	tvpanel_sequence_event(&run->seq, TVPANEL_EV_COMMIT_DONE, run->now);
	play(run, TVPANEL_NEVER, TVPANEL_STEP_NONE);
	run->now = tvpanel_sequence_cold_at(&run->seq);
	print_event(run, "may be switched on again");
}

static struct run cold_run(const struct pipeline *p, s64 delay, bool quiet)
{
	return (struct run){ p, { &p->config.waits, TVPANEL_LONG_AGO, TVPANEL_LONG_AGO }, delay,
			     .quiet = quiet };
}

/*
 * Prints the timeline for the encoder's longest start delay. In JSON, the caller must have opened
 * the panel's object.
 */
void timeline_print(const struct pipeline *p)
{
	static const struct { const char *name; void (*play)(struct run *run); } parts[] = {
		{ "switch-on", switch_on }, { "mode-change", change_mode },
		{ "switch-off", switch_off },
	};
	struct run run = cold_run(p, pipeline_start_delay(p).max_us, false);
	size_t i;

	json_open("timeline", '{');
	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		if (!json)
			printf("\n%10s  %s\n", "ms", parts[i].name);
		json_open(parts[i].name, '[');
		run.zero = run.now;
		parts[i].play(&run);
		json_close(']');
	}
	json_close('}');
}

/* Returns the milliseconds from switch-on to video, if the regulator waits for @startup_us. */
static double ms_to_video(const struct pipeline *p, s64 delay, u32 startup_us)
{
	struct pipeline board = *p;
	struct run run = cold_run(&board, delay, true);

	board.config.waits.startup_us = startup_us;
	switch_on(&run);

	return (run.video_at - run.switched_at) / 1000.0;
}

static FINDING_KIND(startup_delay, "startup-delay", ERROR,
		    "The regulator's own delay makes the video late.");

static void check_startup_delay(const struct pipeline *p)
{
	const struct tvpanel_waits *waits = &p->config.waits;
	double most = tvpanel_video_window(waits).max_us / 1000.0;
	struct tvpanel_window delay = pipeline_start_delay(p);
	u32 us = min(waits->startup_us, INT32_MAX);
	u32 slept = us + (us >= TICKS_FROM_US) * OVERSLEEP_US;
	double first = ms_to_video(p, delay.min_us, us), last = ms_to_video(p, delay.max_us, slept);

	if (most && last > most && ms_to_video(p, delay.max_us, 0) <= most)
		finding_as(first > most ? ERROR : WARNING, &startup_delay,
			   node_follow(p->panel, "power-supply"),
			   "state the supply's real rise, and under 20000 us; or switch the panel behind it with enable-gpios",
			   "startup-delay-us: after the regulator's %u us, video comes %g to %g ms after switch-on, but the panel allows %g ms",
			   us, first, last, most);
}

static FINDING_KIND(start_delay, "start-delay", ERROR,
		    "video-start-delay-ms does not fit the encoder.");

static void check_delay(const struct pipeline *p)
{
	const struct tvpanel_waits *waits = &p->config.waits;
	struct tvpanel_window real = pipeline_start_delay(p), window = tvpanel_video_window(waits);
	const struct tvpanel_window *stated = &waits->start_delay;
	double first = ms_to_video(p, real.min_us, 0), last = ms_to_video(p, real.max_us, 0);
	bool misses = 1000 * first < window.min_us ||
		      (window.max_us && 1000 * last > window.max_us);
	bool agrees = stated->min_us <= real.max_us && stated->max_us >= real.min_us;
	const char *name = p->hops[0].driver->name, *fix;
	char allowed[48];

	if (!real.max_us)
		fix = "remove video-start-delay-ms";
	else if (window.max_us && real.max_us - real.min_us + window.min_us > window.max_us)
		fix = "its delay may vary too much: measure that and power-rise-ms on the board";
	else
		fix = textf("set video-start-delay-ms = <%u %u>;", real.min_us / 1000,
			    real.max_us / 1000);

	snprintf(allowed, sizeof(allowed), window.max_us ? "%g to %g" : "at least %g",
		 window.min_us / 1000.0, window.max_us / 1000.0);

	/*
	 * A delay that was measured on the board may well be narrower than the range that the
	 * encoder's source allows. So only warn if the stated delay overlaps that range.
	 */
	if (misses)
		finding_as(waits->start_delay_known && agrees ? WARNING : ERROR, &start_delay,
			   p->panel, fix,
			   "video-start-delay-ms: behind %s, video comes %g to %g ms after switch-on, but the panel needs %s ms",
			   name, first, last, allowed);
	else if (waits->start_delay_known ? !agrees :
		 real.max_us && waits->windows[TVPANEL_VIDEO_TO_POWER_OFF].max_us)
		finding_as(WARNING, &start_delay, p->panel, fix,
			   "video-start-delay-ms: this %s, but %s takes %u to %u ms to start",
			   waits->start_delay_known ? "says otherwise" : "is missing", name,
			   real.min_us / 1000, real.max_us / 1000);
}

/* Returns the time from unprepare to the end of the video, in the slowest mode on offer. */
u32 pipeline_stop_delay_ms(const struct pipeline *p)
{
	u64 millihz = TVPANEL_DEFAULT_MILLIHZ;
	unsigned int i;

	for (i = 0; i < p->config.num_modes; i++)
		millihz = min(millihz, max(tvpanel_mode_millihz(&p->config.modes[i]), 1000));

	return is_late(p) ? div_up(LATE_FRAMES * 1000000ULL, millihz) : 0;
}

static FINDING_KIND(stop_delay, "stop-delay", WARNING,
		    "video-stop-delay-ms is too short for this pipeline.");

static void check_stop_delay(const struct pipeline *p)
{
	const struct tvpanel_waits *waits = &p->config.waits;

	if (is_late(p) && waits->stop_delay_known && !waits->stop_delay_us)
		finding(&stop_delay, p->panel,
			textf("set video-stop-delay-ms to <%u>, or add a gate",
			      pipeline_stop_delay_ms(p)),
			"video-stop-delay-ms: this counts as 0, but this video stops only with its controller");
}

static FINDING_KIND(slow_ungated, "slow-ungated", WARNING,
		    "Only a gate can keep every window behind this slow encoder.");

static void check_slow_encoder(const struct pipeline *p)
{
	const struct device_node *regulator = node_follow(p->panel, "power-supply");
	const struct tvpanel_waits *waits = &p->config.waits;
	u32 gap_us = waits->windows[TVPANEL_VIDEO_TO_POWER_OFF].max_us;

	if (waits->gated)
		return;

	if (tvpanel_head_start(waits) || (waits->pins_us && tvpanel_pins_margin(waits)))
		finding(&slow_ungated, p->panel, A_GATE,
			"video-start-delay-ms: the encoder has to start before the panel's %s, so a late timer lets the video come too soon",
			tvpanel_head_start(waits) ? "supply is on" : "pins are set");

	if (gap_us && waits->start_delay.max_us > gap_us && regulator &&
	    tvpanel_node_has(regulator, "regulator-boot-on"))
		finding(&slow_ungated, p->panel, A_GATE,
			"video-start-delay-ms: after the boot loader's picture, the panel has no video for up to %u ms, but it allows %u ms",
			waits->start_delay.max_us / 1000, gap_us / 1000);
}

static FINDING_KIND(early_video, "early-video", WARNING,
		    "The video starts before the panel has power.");

void check_order(const struct pipeline *p)
{
	const char *kernels = pipeline_encoder(p) ? pipeline_encoder(p)->order.early_on : NULL;

	if (is_early(p) && is_unswitched(p))
		finding(&early_video, p->hops[0].channel,
			"give it an lvds-encoder node with powerdown-gpios, or " A_GATE,
			"nothing switches the LVDS transmitter, so video starts before the panel has power");
	else if (is_early(p))
		finding(&early_video, p->hops[0].channel, A_GATE,
			"%s starts video before the panel has power%s%s", p->hops[0].driver->name,
			kernels ? " on " : "", kernels ?: "");
	else if (pipeline_encoder(p))
		check_delay(p);

	check_slow_encoder(p);
	check_startup_delay(p);
	check_stop_delay(p);
}
