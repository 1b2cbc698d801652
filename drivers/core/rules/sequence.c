// SPDX-License-Identifier: GPL-2.0
/*
 * The power sequence, as a pure function of time and requests.
 *
 *   prepare:    off time | supply on | rise, power-to-video | option pins | pins-to-video | gate
 *   enable:     video-to-backlight | backlight on
 *   disable:    backlight off | backlight-to-video-off | gate
 *   unprepare:  end of the commit | video-to-power-off | pins low, supply off
 *
 * A panel cannot see its video. The pipeline starts it at some time between
 * prepare and enable, and stops it between disable and the end of that commit.
 * So each minimum counts from the latest that its edge can have been. Some
 * pipelines start it even before prepare, and only a gate can hold that back.
 *
 * A supply fault takes the panel through the same steps down, and after the off
 * time up again. With a gate, the pipeline keeps running and takes no part.
 * Without one, the pipeline is asked to make its four calls once more.
 *
 * The caller asks tvpanel_sequence_next() for a step, takes it, and only then
 * reads the clock for tvpanel_sequence_took(). So a slow pin makes a wait longer,
 * never shorter.
 */

#include <linux/kernel.h>

#include "sequence.h"

/* A commit has stopped the video long before this, even if it never says so. */
#define COMMIT_MAX_US	1000000

/* A supply that has held for this long has got over its last fault. */
#define HEALTHY_US	30000000

/* An encoder may linger between its first video and enable. The SN65DSI83 takes 15 ms. */
#define ENABLE_LAG_US	20000

/* A step that must not be late gets this much room, and for each listed pin what I2C takes. */
#define MARGIN_US	4000
#define PIN_US		600

static u32 margin(const struct tvpanel_waits *waits)
{
	return MARGIN_US + waits->listed_pins * PIN_US;
}

static s64 least(const struct tvpanel_sequence *seq, enum tvpanel_interval interval)
{
	return seq->waits->windows[interval].min_us;
}

/* The rise cannot be seen, so this counts from switch-on and suits any legal rise. */
struct tvpanel_window tvpanel_video_window(const struct tvpanel_waits *waits)
{
	const struct tvpanel_window *rise = &waits->windows[TVPANEL_POWER_RISE];
	const struct tvpanel_window *video = &waits->windows[TVPANEL_POWER_TO_VIDEO];

	return (struct tvpanel_window){ rise->max_us + max(video->min_us, waits->pins_us),
					video->max_us ? rise->min_us + video->max_us : 0 };
}

/*
 * The option pins are set before prepare returns, so that their wait cannot be short, and then
 * this returns 0. If the encoder is so slow that its video would then be late, a timer sets them
 * while the encoder starts, and this returns the room that the timer gets.
 */
u32 tvpanel_pins_margin(const struct tvpanel_waits *waits)
{
	struct tvpanel_window video = tvpanel_video_window(waits);

	if (!waits->pins_us || !video.max_us ||
	    video.min_us - waits->pins_us + waits->start_delay.max_us <= video.max_us)
		return 0;

	return margin(waits);
}

/*
 * How much of the rise has passed when a switch-on that @took this long returns. A
 * regulator that was on already has not waited, and one that sleeps may oversleep.
 */
u32 tvpanel_rise_passed(const struct tvpanel_waits *waits, s64 took)
{
	return min_t(s64, took, min(waits->startup_us, waits->windows[TVPANEL_POWER_RISE].max_us));
}

/* May the panel keep its power through this long without video? */
static bool gap_fits(const struct tvpanel_waits *waits, s64 gap)
{
	u32 most = waits->windows[TVPANEL_VIDEO_TO_POWER_OFF].max_us;

	return !most || gap <= most;
}

/*
 * From switch-on to the return of prepare. It is negative behind an encoder so
 * slow that the supply has to come on while the encoder is still starting.
 */
static s64 lead(const struct tvpanel_waits *waits)
{
	struct tvpanel_window video = tvpanel_video_window(waits);
	s64 shortest = (s64)video.min_us + tvpanel_pins_margin(waits) - waits->start_delay.min_us;
	s64 longest = (s64)video.max_us - waits->start_delay.max_us;

	if (shortest >= 0)
		return shortest;
	if (!video.max_us)
		return 0;

	/* The middle leaves room for both the timer and the encoder to be late. */
	return min_t(s64, (shortest + longest) / 2, 0);
}

/* When the off time ends */
s64 tvpanel_sequence_cold_at(const struct tvpanel_sequence *seq)
{
	return seq->off_at + seq->waits->fall_us + least(seq, TVPANEL_POWER_OFF_TIME);
}

/* When the running video started: by the board's word, unless enable belies that. */
s64 tvpanel_sequence_video_start(const struct tvpanel_sequence *seq)
{
	s64 stated = seq->allowed_at + seq->waits->start_delay.max_us;

	if (!seq->waits->start_delay_known || seq->video_at > stated + ENABLE_LAG_US)
		return seq->video_at;

	return min_t(s64, seq->video_at, stated);
}

/* Takes over a panel that has power already, and changes nothing until a request comes. */
void tvpanel_sequence_adopt(struct tvpanel_sequence *seq, bool lit, s64 now)
{
	seq->wanted = lit ? TVPANEL_ENABLED : TVPANEL_PREPARED;
	seq->video = lit ? TVPANEL_VIDEO_RUNNING : TVPANEL_VIDEO_ALLOWED;
	seq->gate = seq->waits->gated ? TVPANEL_GATE_AS_FOUND : TVPANEL_GATE_CLOSED;
	seq->light = lit ? TVPANEL_LIT : TVPANEL_DARK;
	seq->splash = lit;
	seq->powered = true;
	seq->options_set = true;

	/* A regulator-boot-on supply may have come up only just now. */
	seq->on_at = now;
	seq->allowed_at = now;
	seq->released_at = now;
}

void tvpanel_sequence_prepare(struct tvpanel_sequence *seq, s64 now)
{
	const struct tvpanel_waits *waits = seq->waits;
	s64 delay = waits->start_delay_known ? waits->start_delay.max_us : seq->seen_delay;

	/* The supply has outlasted an unprepare: this is a mode change. */
	if (seq->powered && seq->wanted == TVPANEL_UNPREPARED)
		seq->must_cycle = !gap_fits(waits, now - seq->released_at + delay);
	tvpanel_sequence_commit_done(seq, now);
	if (seq->recovery == TVPANEL_GIVEN_UP)
		return;

	/* A controller restarts the video when it takes over, so a splash goes dark first. */
	if (seq->wanted != TVPANEL_ENABLED || seq->splash)
		seq->wanted = TVPANEL_PREPARED;
	if (seq->powered && seq->video == TVPANEL_VIDEO_ALLOWED)
		seq->video = TVPANEL_VIDEO_NONE;
	seq->splash = false;
	seq->options_set = false;
}

/* Does prepare still have to wait? */
bool tvpanel_sequence_preparing(const struct tvpanel_sequence *seq)
{
	return seq->wanted == TVPANEL_PREPARED && seq->video != TVPANEL_VIDEO_ALLOWED;
}

/* Returns false if the panel is not prepared: encoders carry on after a failure. */
bool tvpanel_sequence_enable(struct tvpanel_sequence *seq, s64 now)
{
	if (seq->wanted == TVPANEL_UNPREPARED)
		return false;

	if (seq->video == TVPANEL_VIDEO_ALLOWED)
		seq->seen_delay = now - seq->allowed_at;
	if (seq->video != TVPANEL_VIDEO_RUNNING)
		seq->video_at = now;

	seq->wanted = TVPANEL_ENABLED;
	seq->video = TVPANEL_VIDEO_RUNNING;
	seq->splash = false;
	seq->light_failed = false;

	return true;
}

void tvpanel_sequence_disable(struct tvpanel_sequence *seq)
{
	if (seq->wanted == TVPANEL_ENABLED)
		seq->wanted = TVPANEL_DISABLED;
}

/* With @committing, the supply stays on until tvpanel_sequence_commit_done(). */
void tvpanel_sequence_unprepare(struct tvpanel_sequence *seq, bool committing, s64 now)
{
	if (seq->wanted != TVPANEL_UNPREPARED) {
		seq->committing = committing;
		seq->stopped_at = now;
	}

	if (seq->video == TVPANEL_VIDEO_ALLOWED)
		seq->video = TVPANEL_VIDEO_NONE;
	seq->wanted = TVPANEL_UNPREPARED;
}

void tvpanel_sequence_commit_done(struct tvpanel_sequence *seq, s64 now)
{
	if (seq->committing && !seq->waits->stop_delay_known)
		seq->stopped_at = now;
	seq->committing = false;
}

void tvpanel_sequence_suspend(struct tvpanel_sequence *seq, bool suspended)
{
	/* Nothing brings the boot loader's picture back after a suspend. */
	if (seq->splash)
		tvpanel_sequence_disable(seq);

	seq->suspended = suspended;
	seq->light_failed = false;
	seq->asked = TVPANEL_NEED_NOTHING;
}

/*
 * Does a regulator's report at time @at mean a fault? It does not while the supply is
 * off or still rising, because a power-good line is low then in any case.
 */
bool tvpanel_sequence_supply_was_up(const struct tvpanel_sequence *seq, s64 at)
{
	return seq->powered && at >= seq->on_at + seq->waits->windows[TVPANEL_POWER_RISE].max_us;
}

/*
 * The panel's supply or the inverter's has failed. Nothing says how deep or how long a dip
 * was, so any fault needs the whole power-off sequence. Returns true if this one is news.
 */
bool tvpanel_sequence_trip(struct tvpanel_sequence *seq, s64 now)
{
	if (!seq->powered || seq->tripped)
		return false;

	seq->tripped = true;
	seq->light_failed = false;
	seq->asked = TVPANEL_NEED_NOTHING;
	if (seq->wanted == TVPANEL_UNPREPARED)
		return true;

	seq->trips = now - seq->on_at < HEALTHY_US ? seq->trips + 1 : 1;
	if (seq->recovery == TVPANEL_HEALTHY)
		seq->recovery = TVPANEL_RECOVERING;
	if (seq->trips > TVPANEL_MAX_RESTARTS)
		tvpanel_sequence_give_up(seq, now);

	return true;
}

/* Ends any recovery that is under way, so that the panel does not come back. */
void tvpanel_sequence_give_up(struct tvpanel_sequence *seq, s64 now)
{
	if (seq->recovery != TVPANEL_RECOVERING)
		return;

	seq->recovery = TVPANEL_GIVEN_UP;
	if (!seq->powered)
		tvpanel_sequence_unprepare(seq, false, now);
}

/* A user is switching the panel, so it starts afresh. A tripped supply still has to go off. */
void tvpanel_sequence_forget_fault(struct tvpanel_sequence *seq)
{
	seq->recovery = TVPANEL_HEALTHY;
	seq->trips = 0;
}

enum tvpanel_need tvpanel_sequence_need(const struct tvpanel_sequence *seq)
{
	if (seq->waits->gated || seq->suspended)
		return TVPANEL_NEED_NOTHING;
	if (seq->recovery == TVPANEL_GIVEN_UP)
		return TVPANEL_NEED_STOP;

	/* A pipeline that is still starting is asked once it has enabled the panel. */
	return seq->tripped && seq->wanted == TVPANEL_ENABLED ? TVPANEL_NEED_RESTART :
								TVPANEL_NEED_NOTHING;
}

static bool wants_light(const struct tvpanel_sequence *seq)
{
	return seq->wanted == TVPANEL_ENABLED && !seq->suspended && !seq->light_failed &&
	       !seq->tripped && seq->recovery != TVPANEL_GIVEN_UP;
}

/* Only a gate or the pipeline can stop the video, and the supply never goes before that. */
static bool wants_supply_off(const struct tvpanel_sequence *seq)
{
	if (seq->wanted == TVPANEL_UNPREPARED || seq->must_cycle)
		return true;
	if (seq->waits->gated)
		return seq->wanted == TVPANEL_DISABLED || seq->tripped;

	return seq->tripped && tvpanel_sequence_preparing(seq);
}

/* The latest that keeps the maximum without video */
static s64 last_chance(const struct tvpanel_sequence *seq)
{
	u32 most = seq->waits->windows[TVPANEL_VIDEO_TO_POWER_OFF].max_us;

	return most ? seq->released_at + most - margin(seq->waits) : TVPANEL_NEVER;
}

static s64 supply_off_at(const struct tvpanel_sequence *seq)
{
	s64 stopped_at = max_t(s64, seq->stopped_at, seq->released_at) + seq->waits->stop_delay_us;
	s64 earliest = stopped_at + least(seq, TVPANEL_VIDEO_TO_POWER_OFF);

	/* The pipeline may go on to another panel before it unprepares this one. */
	if (seq->wanted == TVPANEL_DISABLED)
		return max_t(s64, earliest, last_chance(seq));

	if (!seq->committing)
		return earliest;

	/* The commit may be a mode change, so wait for it for as long as the panel allows. */
	if (seq->waits->stop_delay_known && last_chance(seq) != TVPANEL_NEVER)
		return max_t(s64, earliest, last_chance(seq));

	return max_t(s64, earliest, stopped_at + COMMIT_MAX_US);
}

static bool wants_gate_open(const struct tvpanel_sequence *seq)
{
	/* A dark panel that was adopted keeps the gate that it has. */
	if (seq->gate == TVPANEL_GATE_AS_FOUND)
		return seq->video == TVPANEL_VIDEO_RUNNING;

	return seq->waits->gated;
}

struct plan {
	enum tvpanel_step step;
	s64 at;
};

static struct plan plan_unpowered(const struct tvpanel_sequence *seq)
{
	s64 cold_at = tvpanel_sequence_cold_at(seq), ahead = lead(seq->waits);

	if (tvpanel_sequence_preparing(seq) && ahead < 0)
		return (struct plan){ TVPANEL_STEP_ALLOW_VIDEO, cold_at + ahead };

	/* A recovery goes on after the resume. */
	if (seq->suspended && seq->recovery == TVPANEL_RECOVERING && seq->wanted == TVPANEL_ENABLED)
		return (struct plan){ TVPANEL_STEP_NONE, TVPANEL_NEVER };

	if (seq->video == TVPANEL_VIDEO_ALLOWED)
		return (struct plan){ TVPANEL_STEP_SUPPLY_ON,
				      max_t(s64, cold_at, seq->allowed_at - ahead) };

	return (struct plan){ TVPANEL_STEP_SUPPLY_ON, cold_at };
}

static struct plan plan_powered(const struct tvpanel_sequence *seq)
{
	const struct tvpanel_waits *waits = seq->waits;
	s64 ready_at = seq->on_at + tvpanel_video_window(waits).min_us;
	s64 pins_due = ready_at - waits->pins_us;
	s64 settled_at = waits->pins_us && seq->pins_up ? seq->pins_at + waits->pins_us :
							  TVPANEL_LONG_AGO;
	s64 allow_at = max_t(s64, seq->on_at + lead(waits), settled_at - waits->start_delay.min_us);
	s64 light_at = max_t(s64, seq->video_at, ready_at) + least(seq, TVPANEL_VIDEO_TO_BACKLIGHT);
	bool pins_may_follow = !waits->pins_us || tvpanel_pins_margin(waits);

	/* The option pins come first, unless the encoder's delay leaves time for them. */
	if (tvpanel_sequence_preparing(seq) &&
	    (seq->options_set || (pins_may_follow && allow_at < pins_due)))
		return (struct plan){ TVPANEL_STEP_ALLOW_VIDEO, allow_at };

	if (!seq->options_set)
		return (struct plan){ TVPANEL_STEP_OPTIONS, pins_due };

	if (seq->gate != TVPANEL_GATE_OPEN && wants_gate_open(seq))
		return (struct plan){ TVPANEL_STEP_OPEN_GATE, settled_at };

	if (seq->light == TVPANEL_DARK && wants_light(seq))
		return (struct plan){ TVPANEL_STEP_LIGHT_ON,
				      max_t(s64, light_at, seq->lamp_ready_at) };

	return (struct plan){ TVPANEL_STEP_NONE, TVPANEL_NEVER };
}

/* The steps down come first, from the top, so every way down is the same. */
static struct plan plan(const struct tvpanel_sequence *seq)
{
	enum tvpanel_need need = tvpanel_sequence_need(seq);

	if (seq->light == TVPANEL_LIT && !wants_light(seq))
		return (struct plan){ TVPANEL_STEP_LIGHT_OFF, TVPANEL_LONG_AGO };

	if (seq->light == TVPANEL_FADING)
		return (struct plan){ TVPANEL_STEP_FADED,
				      seq->dark_at + least(seq, TVPANEL_BACKLIGHT_TO_VIDEO_OFF) };

	if (need != TVPANEL_NEED_NOTHING && need != seq->asked)
		return (struct plan){ TVPANEL_STEP_ASK_PIPELINE, TVPANEL_LONG_AGO };

	if (seq->video == TVPANEL_VIDEO_RUNNING && seq->wanted != TVPANEL_ENABLED)
		return (struct plan){ TVPANEL_STEP_RELEASE_VIDEO, TVPANEL_LONG_AGO };

	if (seq->gate != TVPANEL_GATE_CLOSED && (seq->video == TVPANEL_VIDEO_NONE || seq->tripped))
		return (struct plan){ TVPANEL_STEP_CLOSE_GATE, TVPANEL_LONG_AGO };

	if (seq->powered && wants_supply_off(seq))
		return (struct plan){ TVPANEL_STEP_SUPPLY_OFF, supply_off_at(seq) };

	if (seq->wanted == TVPANEL_UNPREPARED || (seq->wanted == TVPANEL_DISABLED && !seq->powered))
		return (struct plan){ TVPANEL_STEP_NONE, TVPANEL_NEVER };

	return seq->powered ? plan_powered(seq) : plan_unpowered(seq);
}

/* Returns the step that is due. If none is, @wake says when to ask again. */
enum tvpanel_step tvpanel_sequence_next(const struct tvpanel_sequence *seq, s64 now, s64 *wake)
{
	struct plan next = plan(seq);

	*wake = next.at;

	return next.at <= now ? next.step : TVPANEL_STEP_NONE;
}

void tvpanel_sequence_took(struct tvpanel_sequence *seq, enum tvpanel_step step, s64 now)
{
	switch (step) {
	case TVPANEL_STEP_SUPPLY_ON:
		seq->powered = true;
		seq->on_at = now;
		seq->released_at = now;
		break;
	case TVPANEL_STEP_OPTIONS:
		if (!seq->pins_up)
			seq->pins_at = now;
		seq->pins_up = true;
		seq->options_set = true;
		break;
	case TVPANEL_STEP_ALLOW_VIDEO:
		seq->video = TVPANEL_VIDEO_ALLOWED;
		seq->allowed_at = now;
		break;
	case TVPANEL_STEP_OPEN_GATE:
		seq->gate = TVPANEL_GATE_OPEN;
		seq->video_at = now;
		break;
	case TVPANEL_STEP_LIGHT_ON:
		seq->light = TVPANEL_LIT;
		seq->recovery = TVPANEL_HEALTHY;
		break;
	case TVPANEL_STEP_LIGHT_OFF:
		seq->light = TVPANEL_FADING;
		seq->dark_at = now;
		break;
	case TVPANEL_STEP_FADED:
		seq->light = TVPANEL_DARK;
		break;
	case TVPANEL_STEP_ASK_PIPELINE:
		seq->asked = tvpanel_sequence_need(seq);
		break;
	case TVPANEL_STEP_RELEASE_VIDEO:
		seq->video = TVPANEL_VIDEO_NONE;
		seq->released_at = now;
		break;
	case TVPANEL_STEP_CLOSE_GATE:
		seq->gate = TVPANEL_GATE_CLOSED;
		seq->stopped_at = now;
		break;
	case TVPANEL_STEP_SUPPLY_OFF:
		seq->powered = false;
		seq->options_set = false;
		seq->pins_up = false;
		seq->must_cycle = false;
		seq->committing = false;
		seq->tripped = false;
		if (seq->recovery == TVPANEL_GIVEN_UP)
			tvpanel_sequence_unprepare(seq, false, now);
		break;
	case TVPANEL_STEP_NONE:
		break;
	}
}
