// SPDX-License-Identifier: GPL-2.0
/*
 * The power sequence, as a pure function of time and requests.
 *
 *   prepare:    off time | supply on | rise, power-to-video | option pins | pins-to-video | gate
 *   enable:     video-to-backlight | backlight on
 *   disable:    backlight off | backlight-to-video-off | gate
 *   unprepare:  end of the commit | video-to-power-off | pins low, supply off
 *
 * A panel's driver cannot see the video. The pipeline starts the video at some time between
 * prepare and enable, and stops it between disable and the end of that atomic commit. So each
 * minimum counts from the latest time at which its first edge can have happened. Some pipelines
 * start the video even before prepare, and only a gate can keep such video from the panel. With a
 * gate, prepare and enable both return at once, and a timer takes all the steps up.
 *
 * A supply fault takes the panel through the same steps down and, after the off time, up again.
 * With a gate, the pipeline keeps running and takes no part. Without a gate, the pipeline is
 * asked to call disable, unprepare, prepare and enable. Each way up asks whether the supply is
 * good, once it has risen and again before the light. recovery.c says when to try again if it is
 * not.
 *
 * The caller asks tvpanel_sequence_next() for a step, takes it, and only then reads the clock for
 * tvpanel_sequence_took(). So a slow pin makes a wait longer, never shorter.
 *
 * In the pictures below, time runs from left to right and is not to scale.
 */

#include <linux/kernel.h>

#include "sequence.h"

/*
 * The longest that the supply waits for the end of an atomic commit. A commit has stopped the
 * video long before this, even if it never signals its completion.
 */
#define COMMIT_MAX_US	1000000

/*
 * How long an encoder may take to call enable after it has started the video. The SN65DSI83 takes
 * 15 ms.
 */
#define ENABLE_LAG_US	20000

/* The two parts of timer_margin(): a fixed time, and the time to set one pin over I2C. */
#define MARGIN_US	4000
#define PIN_US		600

/* The margin for option pins that need no wait, but have to come before the video */
#define FIRST_US	500

/*
 * Returns how long before its deadline a step is scheduled, if the step must not be late.
 *
 * Two steps have such a deadline: switching the supply off, and setting the option pins while the
 * encoder is already starting. Both run from a timer, which may fire late. Both also set every
 * pin in option-gpios, and each of those may be on an I2C expander.
 *
 *   step scheduled                             deadline
 *   |-- MARGIN_US --|-- listed_pins * PIN_US --|
 */
static u32 timer_margin(const struct tvpanel_waits *waits)
{
	return MARGIN_US + waits->listed_pins * PIN_US;
}

static s64 interval_min(const struct tvpanel_sequence *seq, enum tvpanel_interval interval)
{
	return seq->waits->windows[interval].min_us;
}

/*
 * Returns the video window: the times, counted from switch-on, between which the video may start.
 *
 * A datasheet counts power-to-video from the end of the supply's rise, which the driver cannot
 * see. So the window has to suit every legal rise. It opens when the minimum has passed after the
 * slowest rise, and closes when the maximum has passed after the fastest rise.
 *
 *                  switch-on
 *   slowest rise   |------ rise max ------|-- power-to-video min --|
 *   fastest rise   |- rise min -|--------------- power-to-video max ---------------|
 *   video window                                                   |===============|
 *                                                                  min_us          max_us
 *
 * The option pins may be set only after the rise, and pins_us before the video. So pins_us takes
 * the place of the power-to-video minimum if it is longer. If power-to-video has no maximum,
 * neither has the window.
 */
struct tvpanel_window tvpanel_video_window(const struct tvpanel_waits *waits)
{
	const struct tvpanel_window *rise = &waits->windows[TVPANEL_POWER_RISE];
	const struct tvpanel_window *video = &waits->windows[TVPANEL_POWER_TO_VIDEO];

	return (struct tvpanel_window){ rise->max_us + max(video->min_us, waits->pins_us),
					video->max_us ? rise->min_us + video->max_us : 0 };
}

/*
 * Returns the extra time to allow for a timer that sets the option pins after prepare has
 * returned. Returns 0 if their time does not matter, or they are set before prepare returns.
 *
 * The pins are due pins_us before the video window opens. Normally prepare does not return until
 * they are set, so a delay in setting them delays the video too, and their wait cannot be cut
 * short. This works if the encoder's longest delay, counted from the pins, ends inside the
 * window:
 *
 *   switch-on           pins due        window opens         window closes
 *   |-------------------|--- pins_us ---|====================|
 *                       |--- start_delay.max_us ---|
 *
 * With a slower encoder, the video would come too late. So prepare may return first, and a timer
 * sets the pins while the encoder is starting. Nothing then holds the video back if the timer is
 * late, so the video is planned later by a margin:
 *
 *   switch-on           pins due        window opens         window closes
 *   |-------------------|--- pins_us ---|====================|
 *                                       |- margin -|
 *           |--------- start_delay.min_us ---------|
 *           prepare returns                        earliest video
 *
 * Pins that need no wait are set by a timer behind any slow encoder, just as the window opens.
 */
u32 tvpanel_pins_margin(const struct tvpanel_waits *waits)
{
	struct tvpanel_window video = tvpanel_video_window(waits);

	if (!waits->pins_us)
		return waits->pins_first && waits->start_delay.min_us ? FIRST_US : 0;

	if (!video.max_us ||
	    video.min_us - waits->pins_us + waits->start_delay.max_us <= video.max_us)
		return 0;

	return timer_margin(waits);
}

/*
 * Returns how much of the supply's rise has already passed when the call that switches it on
 * returns. @took is how long that call lasted. The caller dates the switch-on back by the result,
 * so that the regulator's own startup delay is not waited a second time.
 *
 *   call                  on_at                  return
 *   |------------------- @took ------------------|
 *                         |------- result -------|
 *
 * The result is the shortest of three times. It is at most @took, because a regulator that was
 * already on has not waited. It is at most the stated startup delay, because a regulator that
 * sleeps may oversleep. And it is at most the slowest legal rise, so that the startup delay never
 * shortens the wait that follows the rise.
 */
u32 tvpanel_rise_passed(const struct tvpanel_waits *waits, s64 took)
{
	return min_t(s64, took, min(waits->startup_us, waits->windows[TVPANEL_POWER_RISE].max_us));
}

/*
 * Returns the time from switch-on to the return of prepare. The result may be negative.
 *
 * The encoder starts the video between start_delay.min_us and start_delay.max_us after prepare
 * returns, and both ends of that range have to fall inside the video window. "shortest" is the
 * delay that puts the earliest video where the window opens, plus any tvpanel_pins_margin().
 * "longest" is the delay that puts the latest video where the window closes. Normally the result
 * is "shortest", which lights the panel soonest:
 *
 *   switch-on      prepare returns          window opens              window closes
 *   |-- result ----|------------------------|=========================|
 *                  |-- start_delay.min_us --|
 *                  |------ start_delay.max_us ------|
 *
 * If the encoder takes longer than the panel needs, "shortest" is negative. With no maximum to
 * meet, prepare then returns at switch-on. Otherwise prepare may have to return first, and a
 * timer switches the supply on while the encoder is starting. The result is then halfway between
 * "shortest" and "longest", but not above 0. That leaves spare time at both ends of the window:
 * (a) for a timer that switches the supply on late, and (b) for an encoder that is late.
 *
 *   prepare returns     switch-on           window opens              window closes
 *   |---- -result ------|-------------------|=========================|
 *                                           |- (a) -|         |- (b) -|
 *   |-------------- start_delay.min_us -------------|
 *   |------------------- start_delay.max_us ------------------|
 */
static s64 prepare_delay(const struct tvpanel_waits *waits)
{
	struct tvpanel_window video = tvpanel_video_window(waits);
	s64 shortest = (s64)video.min_us + tvpanel_pins_margin(waits) - waits->start_delay.min_us;
	s64 longest = (s64)video.max_us - waits->start_delay.max_us;

	if (shortest >= 0)
		return shortest;
	if (!video.max_us)
		return 0;

	/* The midpoint leaves room for both the timer and the encoder to be late. */
	return min_t(s64, (shortest + longest) / 2, 0);
}

/* Returns how long before the switch-on prepare has to return, or 0 if it returns after that. */
u32 tvpanel_head_start(const struct tvpanel_waits *waits)
{
	return max_t(s64, -prepare_delay(waits), 0);
}

/*
 * Returns when the off time ends, which is the earliest time for the next switch-on. The off time
 * counts from when the supply has discharged, and not from when it was switched off.
 *
 *   off_at          discharged                 result
 *   |--- fall_us ---|--- power-off-time min ---|
 */
s64 tvpanel_sequence_cold_at(const struct tvpanel_sequence *seq)
{
	return seq->off_at + seq->waits->fall_us + interval_min(seq, TVPANEL_POWER_OFF_TIME);
}

/*
 * Returns the best estimate of when the running video started, for measuring the intervals that
 * end there. The wait for the backlight does not use the estimate: it counts from video_at.
 *
 * The video has certainly started by video_at, the time of the enable call. But an encoder may
 * call enable some time after it starts the video, so the delay that the device tree states can
 * be the better figure. The result depends on where the enable call falls:
 *
 *   allowed_at                 stated
 *   |--- start_delay.max_us ---|--- ENABLE_LAG_US ---|------------------>
 *      (a) returns video_at      (b) returns stated    (c) returns video_at
 *
 * In (a), the video started sooner than the stated maximum. In (b), the encoder is taken to have
 * started on time and called enable afterwards. In (c), enable came so late that the stated delay
 * cannot be trusted. If the device tree states no delay, the result is always video_at.
 */
s64 tvpanel_sequence_video_start(const struct tvpanel_sequence *seq)
{
	s64 stated = seq->allowed_at + seq->waits->start_delay.max_us;

	if (!seq->waits->start_delay_known || seq->video_at > stated + ENABLE_LAG_US)
		return seq->video_at;

	return min_t(s64, seq->video_at, stated);
}

/*
 * Takes over a panel that already has power at probe. @lit says whether its backlight is on. The
 * panel is left as it is until a request comes.
 */
static void on_adopt(struct tvpanel_sequence *seq, bool lit, s64 now)
{
	seq->wanted = lit ? TVPANEL_ENABLED : TVPANEL_PREPARED;
	seq->video = lit ? TVPANEL_VIDEO_RUNNING : TVPANEL_VIDEO_ALLOWED;
	seq->gate = seq->waits->gated ? TVPANEL_GATE_AS_FOUND : TVPANEL_GATE_CLOSED;
	seq->light = lit ? TVPANEL_LIT : TVPANEL_DARK;
	seq->owner = TVPANEL_BOOT_LOADER;
	seq->feed = TVPANEL_POWERED;
	seq->options_set = true;
	seq->trust = TVPANEL_GOOD;

	/* The waits count from now, because a regulator-boot-on supply may have just come up. */
	seq->on_at = now;
	seq->allowed_at = now;
	seq->released_at = now;
}

/*
 * Returns the time by which a powered panel that is without video has to get video or go off, or
 * TVPANEL_NEVER. The video-to-power-off maximum counts from released_at, because the video may have
 * stopped as soon as disable returned. If no video has run since switch-on, the end of the video
 * window is a limit too.
 */
static s64 blank_until(const struct tvpanel_sequence *seq)
{
	u32 gap_us = seq->waits->windows[TVPANEL_VIDEO_TO_POWER_OFF].max_us;
	u32 window_us = tvpanel_video_window(seq->waits).max_us;
	s64 until = gap_us ? seq->released_at + gap_us : TVPANEL_NEVER;

	if (window_us && seq->released_at == seq->on_at)
		return min_t(s64, until, seq->on_at + window_us);

	return until;
}

/*
 * Returns true if a panel that is prepared at @now would be without video for too long. The end of
 * the gap is predicted from the encoder's stated delay, or else from its delay as last measured.
 *
 *   released_at            now                      video is back
 *   |----------------------|--- encoder's delay ----|
 *   |--------------- video-to-power-off max ---------------|
 *                                                          blank_until()
 *
 * There is a gap in a mode change, where prepare comes while the supply is still on. There is also
 * one after the boot loader's picture, which begins only when prepare returns.
 */
static bool gap_is_too_long(const struct tvpanel_sequence *seq, s64 now)
{
	const struct tvpanel_waits *waits = seq->waits;
	u32 gap_us = waits->windows[TVPANEL_VIDEO_TO_POWER_OFF].max_us;
	s64 delay = waits->start_delay_known ? waits->start_delay.max_us : seq->seen_delay;

	/* Until unprepare, only a gate makes sure that the supply is not cut under video. */
	if (!tvpanel_is_powered(seq) || (seq->wanted != TVPANEL_UNPREPARED && !waits->gated))
		return false;
	if (seq->owner == TVPANEL_BOOT_LOADER && seq->video == TVPANEL_VIDEO_RUNNING)
		return gap_us && delay > gap_us;

	if (!seq->pins_up)
		delay += waits->pins_us;

	return seq->wanted < TVPANEL_PREPARED && now + delay > blank_until(seq);
}

/* Records that the commit which unprepared the panel has finished, so the video has stopped. */
static void on_commit_done(struct tvpanel_sequence *seq, s64 now)
{
	if (seq->stray != TVPANEL_STRAY_COMMIT)
		return;

	if (!seq->waits->stop_delay_known)
		seq->stopped_at = now;
	seq->stray = TVPANEL_STRAY_NONE;
}

/* Records a prepare request. The caller then waits while tvpanel_sequence_preparing() is true. */
static void on_prepare(struct tvpanel_sequence *seq, s64 now)
{
	if (gap_is_too_long(seq, now))
		seq->must_cycle = true;
	on_commit_done(seq, now);
	tvpanel_recovery_event(&seq->recovery, TVPANEL_ON_PREPARE, now);
	seq->stray = TVPANEL_STRAY_NONE;

	/*
	 * A repeated prepare leaves an enabled panel lit. The boot loader's picture has to go
	 * dark first, though, because a controller restarts the video when it takes over.
	 */
	if (seq->wanted != TVPANEL_ENABLED || seq->owner == TVPANEL_BOOT_LOADER)
		seq->wanted = TVPANEL_PREPARED;
	if (seq->owner == TVPANEL_BOOT_LOADER) {
		seq->owner = TVPANEL_HANDING_OVER;
		seq->trust = TVPANEL_UNASKED;
		if (seq->video == TVPANEL_VIDEO_ALLOWED)
			seq->video = TVPANEL_VIDEO_NONE;
	}
	seq->options_set = false;
}

/* Returns true while prepare has to go on waiting. */
bool tvpanel_sequence_preparing(const struct tvpanel_sequence *seq)
{
	return seq->wanted == TVPANEL_PREPARED && seq->video != TVPANEL_VIDEO_ALLOWED;
}

/*
 * Records an enable request. Returns false, and changes nothing, if the panel is not prepared.
 * That can happen because encoders call enable even after prepare has failed.
 */
static bool on_enable(struct tvpanel_sequence *seq, s64 now)
{
	if (seq->wanted == TVPANEL_UNPREPARED)
		return false;

	if (seq->video == TVPANEL_VIDEO_ALLOWED)
		seq->seen_delay = now - seq->allowed_at;
	if (seq->video != TVPANEL_VIDEO_RUNNING)
		seq->video_at = now;

	seq->wanted = TVPANEL_ENABLED;
	seq->video = TVPANEL_VIDEO_RUNNING;
	seq->owner = TVPANEL_PIPELINE;
	seq->light_failed = false;
	seq->asked = false;

	return true;
}

static void on_disable(struct tvpanel_sequence *seq)
{
	if (seq->wanted == TVPANEL_ENABLED)
		seq->wanted = TVPANEL_DISABLED;
}

/*
 * Records an unprepare request. @committing means that an atomic commit may still be sending
 * video. The supply then stays on until TVPANEL_EV_COMMIT_DONE, or until the time limit
 * in supply_off_at().
 */
static void on_unprepare(struct tvpanel_sequence *seq, bool committing, s64 now)
{
	if (seq->wanted != TVPANEL_UNPREPARED) {
		seq->stray = committing ? TVPANEL_STRAY_COMMIT : TVPANEL_STRAY_NONE;
		if (!seq->waits->gated)
			seq->stopped_at = now;
	}

	if (seq->video == TVPANEL_VIDEO_ALLOWED)
		seq->video = TVPANEL_VIDEO_NONE;
	seq->wanted = TVPANEL_UNPREPARED;
	seq->owner = TVPANEL_PIPELINE;
}

/*
 * Records that the panel cannot come up for the pipeline's prepare. The commit cannot fail any
 * more by then, so the panel goes off, and a pipeline with no gate is asked to stop.
 */
static void on_refuse(struct tvpanel_sequence *seq, s64 now)
{
	on_commit_done(seq, now);
	on_unprepare(seq, false, now);
	seq->stray = TVPANEL_STRAY_REFUSED;
	seq->asked = false;
}

/*
 * Lets a prepare return if it is waiting with the supply off. The encoder then starts, so the
 * supply stays off until the pipeline has been restarted.
 */
static void on_give_way(struct tvpanel_sequence *seq, s64 now)
{
	if (!tvpanel_sequence_preparing(seq) || tvpanel_is_powered(seq))
		return;

	tvpanel_recovery_event(&seq->recovery, TVPANEL_ON_GIVE_WAY, now);
	seq->video = TVPANEL_VIDEO_ALLOWED;
}

/*
 * Ends any recovery, because the user has switched the panel off. A failed supply still goes off.
 */
static void on_dismiss(struct tvpanel_sequence *seq, s64 now)
{
	tvpanel_recovery_event(&seq->recovery, TVPANEL_ON_USER_OFF, now);
	seq->was_bad = false;
}

/* Records a suspend, or a resume if @suspended is false. */
static void on_suspend(struct tvpanel_sequence *seq, bool suspended)
{
	/* The boot loader's picture does not survive a suspend, so resume must not relight it. */
	if (seq->owner == TVPANEL_BOOT_LOADER)
		on_disable(seq);

	seq->suspended = suspended;
	seq->light_failed = false;
	seq->asked = false;
}

/*
 * Returns true if the panel has power from a rail that has come up since the panel last lost it.
 * Another consumer may have switched that rail on.
 */
bool tvpanel_sequence_rail_is_up(const struct tvpanel_sequence *seq)
{
	return !seq->waits->switched && seq->rail_at != TVPANEL_LONG_AGO;
}

/*
 * Returns when the supply has certainly risen. With no switch of its own, it rises with its rail.
 */
static s64 risen_at(const struct tvpanel_sequence *seq)
{
	u32 rise_us = seq->waits->windows[TVPANEL_POWER_RISE].max_us ?: TVPANEL_UNSTATED_RISE_US;

	return (seq->waits->switched ? seq->on_at : seq->rail_at) + rise_us;
}

/*
 * Records that a supply which is on complained at time @at. Returns true if that means that it has
 * failed. It does not during the rise, because a power-good line is still low then, and the inrush
 * raises events. Such a complaint is a reason to ask when the rise is over.
 */
static bool on_alarm(struct tvpanel_sequence *seq, s64 at)
{
	if (at >= risen_at(seq))
		return true;

	seq->trust = TVPANEL_DOUBTED;

	return false;
}

static bool is_tripped(const struct tvpanel_sequence *seq)
{
	return tvpanel_recovery_is_tripped(&seq->recovery);
}

/*
 * Records a fault: a supply has failed, or an output has failed to go on. A regulator does not
 * report how deep or how long a dip was, so every fault needs the whole power-off sequence. Returns
 * false if the panel is off, or is already going off because of an earlier fault.
 */
static bool on_trip(struct tvpanel_sequence *seq, s64 now)
{
	bool unwanted = seq->wanted == TVPANEL_UNPREPARED && seq->recovery.state == TVPANEL_HEALTHY;

	if (seq->feed == TVPANEL_UNPOWERED || is_tripped(seq))
		return false;

	tvpanel_recovery_event(&seq->recovery, TVPANEL_ON_FAULT, now);
	seq->was_bad = seq->trust < TVPANEL_GOOD || tvpanel_sequence_preparing(seq);
	seq->light_failed = false;
	seq->asked = false;
	if (unwanted)
		on_dismiss(seq, now);

	/* A panel that nobody has prepared stays off. With no gate, it cannot even go off yet. */
	if (seq->owner == TVPANEL_BOOT_LOADER && seq->waits->gated)
		on_unprepare(seq, false, now);

	return true;
}

/*
 * Records that @event happened at the time @at. Events may come in any order, any number of times.
 * Returns false if an enable, an alarm or a fault is not taken as such, and otherwise true.
 */
bool tvpanel_sequence_event(struct tvpanel_sequence *seq, enum tvpanel_event event, s64 at)
{
	switch (event) {
	case TVPANEL_EV_FOUND_POWERED:
	case TVPANEL_EV_FOUND_LIT:
		on_adopt(seq, event == TVPANEL_EV_FOUND_LIT, at);
		break;
	case TVPANEL_EV_PREPARE:
		on_prepare(seq, at);
		break;
	case TVPANEL_EV_PREPARE_RETURNS:
		seq->allowed_at = at;
		break;
	case TVPANEL_EV_GIVE_WAY:
		on_give_way(seq, at);
		break;
	case TVPANEL_EV_REFUSE:
		on_refuse(seq, at);
		break;
	case TVPANEL_EV_ENABLE:
		return on_enable(seq, at);
	case TVPANEL_EV_DISABLE:
		on_disable(seq);
		break;
	case TVPANEL_EV_UNPREPARE:
	case TVPANEL_EV_UNPREPARE_IN_COMMIT:
		on_unprepare(seq, event == TVPANEL_EV_UNPREPARE_IN_COMMIT, at);
		break;
	case TVPANEL_EV_COMMIT_DONE:
		on_commit_done(seq, at);
		break;
	case TVPANEL_EV_DISMISS:
		on_dismiss(seq, at);
		break;
	case TVPANEL_EV_SUSPEND:
	case TVPANEL_EV_RESUME:
		on_suspend(seq, event == TVPANEL_EV_SUSPEND);
		break;
	case TVPANEL_EV_POWER_LOST:
		seq->off_at = at;
		break;
	case TVPANEL_EV_RAIL_UP:
		seq->rail_at = at;
		break;
	case TVPANEL_EV_LIGHT_READY:
		seq->light_ready_at = at;
		break;
	case TVPANEL_EV_LIGHT_FAILED:
		seq->light_failed = true;
		break;
	case TVPANEL_EV_ALARM:
		return on_alarm(seq, at);
	case TVPANEL_EV_FAULT:
		return on_trip(seq, at);
	}

	return true;
}

/*
 * Returns true if the panel is off for more than a dip: the supply has also failed a try, or the
 * pause before the next try is longer than the off time.
 */
bool tvpanel_sequence_in_outage(const struct tvpanel_sequence *seq)
{
	s64 retry_at = tvpanel_recovery_retry_at(&seq->recovery);

	return retry_at != TVPANEL_LONG_AGO &&
	       (seq->was_bad || retry_at > tvpanel_sequence_cold_at(seq));
}

/* Returns what the pipeline has to do so that the panel gets no video without power. */
enum tvpanel_need tvpanel_sequence_need(const struct tvpanel_sequence *seq)
{
	if (seq->waits->gated || seq->suspended || seq->owner == TVPANEL_BOOT_LOADER)
		return TVPANEL_NEED_NOTHING;
	if (seq->stray == TVPANEL_STRAY_REFUSED)
		return TVPANEL_NEED_STOP;

	/* A pipeline that is still starting is not asked to restart until it has called enable. */
	if (seq->wanted != TVPANEL_ENABLED)
		return TVPANEL_NEED_NOTHING;

	return is_tripped(seq) || seq->recovery.state == TVPANEL_WAITING ? TVPANEL_NEED_RESTART :
									   TVPANEL_NEED_NOTHING;
}

static bool wants_light(const struct tvpanel_sequence *seq)
{
	return seq->wanted == TVPANEL_ENABLED && !seq->suspended && !seq->light_failed &&
	       !is_tripped(seq);
}

/*
 * Returns true if the supply should go off. The supply must never go off while the panel gets
 * video, and only a gate or the pipeline can stop the video. So without a gate, a supply fault
 * cuts the supply only after unprepare, or while prepare is still holding the video back. Prepare
 * does not hold the boot loader's video back.
 */
static bool wants_supply_off(const struct tvpanel_sequence *seq)
{
	if (seq->wanted == TVPANEL_UNPREPARED || seq->must_cycle)
		return true;
	if (seq->waits->gated || !tvpanel_is_powered(seq))
		return seq->wanted == TVPANEL_DISABLED || is_tripped(seq);

	return is_tripped(seq) && tvpanel_sequence_preparing(seq) && seq->owner == TVPANEL_PIPELINE;
}

/*
 * Returns the latest time to schedule the switch-off and still meet the maximum, or TVPANEL_NEVER
 * if there is no maximum.
 *
 *   released_at                        result               blank_until()
 *   |----------------------------------|-- timer_margin() --|
 */
static s64 supply_off_deadline(const struct tvpanel_sequence *seq)
{
	s64 until = blank_until(seq);

	return until == TVPANEL_NEVER ? until : until - timer_margin(seq->waits);
}

/*
 * Returns when to switch the supply off.
 *
 * The driver knows only a range for the end of the video. The video-to-power-off minimum counts
 * from the end of that range, which gives "earliest". The maximum counts from the start of the
 * range, which gives supply_off_deadline(). If the two conflict, the minimum wins.
 *
 *   released_at   seq->stopped_at      video has stopped            earliest   deadline
 *   |-------------|-- stop_delay_us ---|-- video-to-power-off min --|==========|
 *   |<--- the video ends in here ----->|
 *
 * The stop delay counts from released_at instead if that is later than seq->stopped_at. If the
 * stop delay is unknown, the end of the commit moves seq->stopped_at, and "earliest" with it.
 *
 * Normally the supply goes off at "earliest". It stays on for longer in three cases, so that a
 * mode change can prepare the panel again without a power cycle, or so that the video can end. A
 * supply that has failed needs the power cycle anyway, so behind a gate it goes off at once.
 *
 * - The panel is disabled behind a gate, but not yet unprepared. The supply stays on until the
 *   deadline. If there is no deadline, it stays on until unprepare.
 * - The commit is still running, the stop delay is known, and there is a deadline. The supply
 *   stays on until the commit ends, but not beyond the deadline.
 * - The commit is still running, and either the stop delay is unknown or there is no deadline.
 *   The supply stays on until the commit ends, but for at most COMMIT_MAX_US after the stop delay.
 */
static s64 supply_off_at(const struct tvpanel_sequence *seq)
{
	s64 stopped_at = max_t(s64, seq->stopped_at, seq->released_at) + seq->waits->stop_delay_us;
	s64 earliest = stopped_at + interval_min(seq, TVPANEL_VIDEO_TO_POWER_OFF);

	/* There is no video to wait for if prepare has not returned since the panel was off. */
	if (!seq->waits->gated && seq->allowed_at < seq->off_at)
		return TVPANEL_LONG_AGO;

	if (is_tripped(seq) && seq->waits->gated)
		return earliest;

	/* Unprepare may miss the deadline, because the pipeline may handle another panel first. */
	if (seq->wanted == TVPANEL_DISABLED)
		return max_t(s64, earliest, supply_off_deadline(seq));

	if (seq->stray != TVPANEL_STRAY_COMMIT)
		return earliest;

	/* The commit may be a mode change, so keep the supply on as long as the panel allows. */
	if (seq->waits->stop_delay_known && supply_off_deadline(seq) != TVPANEL_NEVER)
		return max_t(s64, earliest, supply_off_deadline(seq));

	return max_t(s64, earliest, stopped_at + COMMIT_MAX_US);
}

static bool wants_gate_open(const struct tvpanel_sequence *seq)
{
	/* If the panel was dark when it was adopted, its gate is left alone until video runs. */
	if (seq->gate == TVPANEL_GATE_AS_FOUND)
		return seq->video == TVPANEL_VIDEO_RUNNING;

	return seq->waits->gated;
}

/* The next step, and when it is due. A time of TVPANEL_LONG_AGO means at once. */
struct plan {
	enum tvpanel_step step;
	s64 at;
};

/*
 * Returns true if prepare has to wait until the supply is found good. A slow encoder is usually let
 * go before that. But with no gate, it would then send video at each try of a lasting outage.
 */
static bool is_on_trial(const struct tvpanel_sequence *seq)
{
	return seq->was_bad && !seq->waits->gated;
}

/*
 * Returns the next step up for a panel whose supply is off.
 *
 * Normally that step is the switch-on, when the off time ends at cold_at. If the encoder needs a
 * head start, prepare returns that much before cold_at, so that the encoder starts during the off
 * time. The switch-on then counts from when prepare really returned, and is never before cold_at.
 *
 *   off_at               prepare returns               cold_at: switch-on
 *   |--------------------|---- tvpanel_head_start() ---|
 *
 * A regulator ahead of the panel's own switch goes on first. It may take any time to do so, and
 * once prepare has returned, video that has no gate does not wait for it.
 */
static struct plan plan_unpowered(const struct tvpanel_sequence *seq)
{
	s64 head_start = is_on_trial(seq) ? 0 : tvpanel_head_start(seq->waits);
	s64 cold_at = max_t(s64, tvpanel_sequence_cold_at(seq),
			    tvpanel_recovery_retry_at(&seq->recovery));

	/* With no gate, the next try has to wait until the pipeline has stopped its video. */
	if (!seq->waits->gated && seq->recovery.state == TVPANEL_WAITING &&
	    seq->video != TVPANEL_VIDEO_NONE)
		return (struct plan){ TVPANEL_STEP_NONE, TVPANEL_NEVER };

	/* A neighbour has powered the panel already, so its rise is running. */
	if (tvpanel_sequence_rail_is_up(seq))
		return (struct plan){ TVPANEL_STEP_SUPPLY_ON, TVPANEL_LONG_AGO };

	/* Behind a gate nobody waits for the supply, so it stays off until the resume. */
	if (seq->suspended && seq->waits->gated)
		return (struct plan){ TVPANEL_STEP_NONE, TVPANEL_NEVER };

	if (seq->waits->switched && seq->feed == TVPANEL_UNPOWERED)
		return (struct plan){ TVPANEL_STEP_RAIL_ON, cold_at - head_start };

	if (tvpanel_sequence_preparing(seq) && head_start)
		return (struct plan){ TVPANEL_STEP_ALLOW_VIDEO, cold_at - head_start };

	if (seq->video == TVPANEL_VIDEO_ALLOWED)
		return (struct plan){ TVPANEL_STEP_SUPPLY_ON,
				      max_t(s64, cold_at, seq->allowed_at + head_start) };

	return (struct plan){ TVPANEL_STEP_SUPPLY_ON, cold_at };
}

/*
 * Returns the next step up for a panel whose supply is on.
 *
 * The video window opens at ready_at, and the option pins are due pins_us before that. With a
 * fast encoder, and pins that are set on time, the steps fall like this:
 *
 *   on_at        pins_due        ready_at     video_at                     light_at
 *   |------------|--- pins_us ---|------------|-- video-to-backlight min --|
 *   |--- prepare_delay() ---|
 *                           allow_at: prepare returns, start_delay.min_us before ready_at
 *
 * settled_at is pins_us after the pins were really set, so late pins make it later than ready_at.
 * The gate does not open before settled_at, and allow_at moves so that the earliest video does
 * not come before it either. The wait for the backlight counts from video_at or ready_at,
 * whichever is later. A built-in inverter that is not ready yet delays the backlight further.
 *
 * The supply is asked when its rise is over, before any pin is set. Prepare waits for the answer,
 * unless the encoder is so slow that it has to start during the rise.
 */
static struct plan plan_powered(const struct tvpanel_sequence *seq)
{
	const struct tvpanel_waits *waits = seq->waits;
	s64 ready_at = seq->on_at + tvpanel_video_window(waits).min_us;
	s64 ask_at = seq->on_at + waits->windows[TVPANEL_POWER_RISE].max_us;
	s64 pins_due = ready_at - waits->pins_us;
	s64 settled_at = waits->pins_us && seq->pins_up ? seq->pins_at + waits->pins_us :
							  TVPANEL_LONG_AGO;
	s64 allow_at = max_t(s64, seq->on_at + prepare_delay(waits),
			     settled_at - waits->start_delay.min_us);
	s64 light_at = max_t(s64, seq->video_at, ready_at) +
		       interval_min(seq, TVPANEL_VIDEO_TO_BACKLIGHT);
	bool pins_may_follow = !waits->pins_us || tvpanel_pins_margin(waits);
	bool may_allow = tvpanel_sequence_preparing(seq) &&
			 (seq->trust >= TVPANEL_GOOD || (allow_at < ask_at && !is_on_trial(seq)));

	/* A failed supply that cannot go off yet gets no pin. The pipeline has to start first. */
	if (is_tripped(seq) && tvpanel_sequence_preparing(seq))
		return (struct plan){ TVPANEL_STEP_ALLOW_VIDEO, allow_at };
	if (is_tripped(seq))
		return (struct plan){ TVPANEL_STEP_NONE, TVPANEL_NEVER };

	/*
	 * Prepare returns only after the option pins are set, unless a timer can set them while
	 * the encoder is starting.
	 */
	if (may_allow && (seq->options_set || (pins_may_follow && allow_at < pins_due)))
		return (struct plan){ TVPANEL_STEP_ALLOW_VIDEO, allow_at };

	if (seq->trust < TVPANEL_GOOD)
		return (struct plan){ TVPANEL_STEP_ASK_SUPPLY,
				      seq->trust == TVPANEL_DOUBTED ? risen_at(seq) : ask_at };

	if (!seq->options_set)
		return (struct plan){ TVPANEL_STEP_OPTIONS, pins_due };

	if (seq->gate != TVPANEL_GATE_OPEN && wants_gate_open(seq))
		return (struct plan){ TVPANEL_STEP_OPEN_GATE, settled_at };

	if (seq->light == TVPANEL_DARK && wants_light(seq))
		return (struct plan){ seq->trust == TVPANEL_GOOD ? TVPANEL_STEP_ASK_ALL :
								   TVPANEL_STEP_LIGHT_ON,
				      max_t(s64, light_at, seq->light_ready_at) };

	return (struct plan){ TVPANEL_STEP_NONE, TVPANEL_NEVER };
}

/*
 * Returns the next step, and when it is due. The steps down are tested before any step up, in the
 * order backlight, video, gate, supply. So the panel goes down in the same order whatever the
 * cause.
 */
static struct plan plan(const struct tvpanel_sequence *seq)
{
	if (seq->light == TVPANEL_LIT && !wants_light(seq))
		return (struct plan){ TVPANEL_STEP_LIGHT_OFF, TVPANEL_LONG_AGO };

	if (seq->light == TVPANEL_FADING)
		return (struct plan){ TVPANEL_STEP_FADED,
				      seq->dark_at +
				      interval_min(seq, TVPANEL_BACKLIGHT_TO_VIDEO_OFF) };

	if (!seq->asked && tvpanel_sequence_need(seq) != TVPANEL_NEED_NOTHING)
		return (struct plan){ TVPANEL_STEP_ASK_PIPELINE, TVPANEL_LONG_AGO };

	if (seq->video == TVPANEL_VIDEO_RUNNING && seq->wanted != TVPANEL_ENABLED)
		return (struct plan){ TVPANEL_STEP_RELEASE_VIDEO, TVPANEL_LONG_AGO };

	if (seq->gate != TVPANEL_GATE_CLOSED &&
	    (seq->video == TVPANEL_VIDEO_NONE || is_tripped(seq)))
		return (struct plan){ TVPANEL_STEP_CLOSE_GATE, TVPANEL_LONG_AGO };

	/* A closed gate holds the video back, so prepare has nothing to wait for. */
	if (seq->waits->gated && tvpanel_sequence_preparing(seq))
		return (struct plan){ TVPANEL_STEP_ALLOW_VIDEO, TVPANEL_LONG_AGO };

	if (tvpanel_is_powered(seq) && wants_supply_off(seq))
		return (struct plan){ TVPANEL_STEP_SUPPLY_OFF, supply_off_at(seq) };

	if (seq->feed == TVPANEL_RAIL_ONLY && wants_supply_off(seq))
		return (struct plan){ TVPANEL_STEP_SUPPLY_OFF, TVPANEL_LONG_AGO };

	if (seq->wanted == TVPANEL_UNPREPARED ||
	    (seq->wanted == TVPANEL_DISABLED && !tvpanel_is_powered(seq)))
		return (struct plan){ TVPANEL_STEP_NONE, TVPANEL_NEVER };

	return tvpanel_is_powered(seq) ? plan_powered(seq) : plan_unpowered(seq);
}

/*
 * Returns the step that is due at @now, or TVPANEL_STEP_NONE. If no step is due, @wake is when to
 * ask again, or TVPANEL_NEVER if no step is pending.
 */
enum tvpanel_step tvpanel_sequence_next(const struct tvpanel_sequence *seq, s64 now, s64 *wake)
{
	struct plan next = plan(seq);

	*wake = next.at;

	return next.at <= now ? next.step : TVPANEL_STEP_NONE;
}

/* Returns true if the pipeline's video is running, and reaches a panel that has power. */
bool tvpanel_sequence_has_video(const struct tvpanel_sequence *seq)
{
	return tvpanel_is_powered(seq) && seq->video == TVPANEL_VIDEO_RUNNING &&
	       (!seq->waits->gated || seq->gate != TVPANEL_GATE_CLOSED);
}

/* Records that the supply is good. If a trial has used up the video window, a real try follows. */
static void found_good(struct tvpanel_sequence *seq, s64 now)
{
	u32 window_us = tvpanel_video_window(seq->waits).max_us;

	if (is_on_trial(seq) && window_us && seq->owner == TVPANEL_PIPELINE &&
	    now + seq->waits->start_delay.max_us > seq->on_at + window_us)
		seq->must_cycle = true;
	seq->trust = TVPANEL_GOOD;
	seq->was_bad = false;
}

/* Records that the caller finished @step at @now. */
void tvpanel_sequence_took(struct tvpanel_sequence *seq, enum tvpanel_step step, s64 now)
{
	if (step == TVPANEL_STEP_RAIL_ON || step == TVPANEL_STEP_SUPPLY_ON ||
	    (step == TVPANEL_STEP_ALLOW_VIDEO && !tvpanel_is_powered(seq) && !seq->waits->gated))
		tvpanel_recovery_event(&seq->recovery, TVPANEL_ON_TRY, now);

	switch (step) {
	case TVPANEL_STEP_RAIL_ON:
		seq->feed = TVPANEL_RAIL_ONLY;
		break;
	case TVPANEL_STEP_SUPPLY_ON:
		seq->feed = TVPANEL_POWERED;
		seq->on_at = now;
		seq->released_at = now;
		seq->trust = TVPANEL_UNASKED;
		break;
	case TVPANEL_STEP_ASK_SUPPLY:
		found_good(seq, now);
		break;
	case TVPANEL_STEP_ASK_ALL:
		seq->trust = TVPANEL_GOOD_FOR_LIGHT;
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
		seq->trust = TVPANEL_GOOD;
		tvpanel_recovery_event(&seq->recovery, TVPANEL_ON_LIGHT, now);
		break;
	case TVPANEL_STEP_LIGHT_OFF:
		seq->light = TVPANEL_FADING;
		seq->dark_at = now;
		break;
	case TVPANEL_STEP_FADED:
		seq->light = TVPANEL_DARK;
		break;
	case TVPANEL_STEP_ASK_PIPELINE:
		seq->asked = true;
		break;
	case TVPANEL_STEP_RELEASE_VIDEO:
		if (tvpanel_sequence_has_video(seq))
			seq->released_at = now;
		seq->video = TVPANEL_VIDEO_NONE;
		break;
	case TVPANEL_STEP_CLOSE_GATE:
		if (tvpanel_sequence_has_video(seq))
			seq->released_at = now;
		seq->gate = TVPANEL_GATE_CLOSED;
		seq->stopped_at = now;
		break;
	case TVPANEL_STEP_SUPPLY_OFF:
		seq->feed = TVPANEL_UNPOWERED;
		seq->options_set = false;
		seq->pins_up = false;
		seq->must_cycle = false;
		if (seq->stray == TVPANEL_STRAY_COMMIT)
			seq->stray = TVPANEL_STRAY_NONE;
		seq->trust = TVPANEL_UNASKED;
		tvpanel_recovery_event(&seq->recovery, TVPANEL_ON_SUPPLY_OFF, now);
		break;
	case TVPANEL_STEP_NONE:
		break;
	}
}
