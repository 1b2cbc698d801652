/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_SEQUENCE_H
#define TVPANEL_SEQUENCE_H

#include <linux/types.h>

#include "time.h"

/* A supply fault that returns after this many restarts in a row leaves the panel off. */
#define TVPANEL_MAX_RESTARTS	3

/**
 * enum tvpanel_interval - the intervals of the power sequence
 * @TVPANEL_POWER_RISE: the supply's rise; T1 in all our datasheets
 * @TVPANEL_POWER_TO_VIDEO: supply up to valid video; T2
 * @TVPANEL_VIDEO_TO_POWER_OFF: end of video to supply off; T3, but LG's T5
 * @TVPANEL_POWER_OFF_TIME: supply off to on again; T4, but LG's T6
 * @TVPANEL_VIDEO_TO_BACKLIGHT: valid video to backlight on; T5, but LG's T3
 * @TVPANEL_BACKLIGHT_TO_VIDEO_OFF: backlight off to end of video; T6, but LG's T4
 * @TVPANEL_POWER_TO_BACKLIGHT: switch-on to backlight on; LG's T9, and no property
 * @TVPANEL_NUM_INTERVALS: their number
 */
enum tvpanel_interval {
	TVPANEL_POWER_RISE,
	TVPANEL_POWER_TO_VIDEO,
	TVPANEL_VIDEO_TO_POWER_OFF,
	TVPANEL_POWER_OFF_TIME,
	TVPANEL_VIDEO_TO_BACKLIGHT,
	TVPANEL_BACKLIGHT_TO_VIDEO_OFF,
	TVPANEL_POWER_TO_BACKLIGHT,
	TVPANEL_NUM_INTERVALS
};

/* A @max_us of 0 means that there is no maximum. */
struct tvpanel_window {
	u32 min_us, max_us;
};

/**
 * struct tvpanel_waits - the times that a panel and its board need
 * @windows: one for each interval
 * @pins_us: the least time from the option pins to valid video
 * @listed_pins: the number of entries in option-gpios, each of which takes time to set
 * @start_delay: from the return of prepare to valid video, on the board's encoder
 * @start_delay_known: the board states @start_delay; else both its ends are 0
 * @stop_delay_us: the longest from unprepare to the end of the video
 * @stop_delay_known: else the video may last for as long as the commit, and @stop_delay_us is 0
 * @gated: the board has a gate, with which the driver itself can hold the video back
 * @startup_us: how long the supply's regulator itself waits after it has switched on
 * @fall_us: from switch-off until the supply has discharged
 */
struct tvpanel_waits {
	struct tvpanel_window windows[TVPANEL_NUM_INTERVALS];
	u32 pins_us;
	u32 listed_pins;
	struct tvpanel_window start_delay;
	bool start_delay_known;
	u32 stop_delay_us;
	bool stop_delay_known;
	bool gated;
	u32 startup_us;
	u32 fall_us;
};

/* How far up the pipeline wants the panel */
enum tvpanel_wanted {
	TVPANEL_UNPREPARED,
	TVPANEL_DISABLED,
	TVPANEL_PREPARED,
	TVPANEL_ENABLED,
};

enum tvpanel_video {
	TVPANEL_VIDEO_NONE,	/* disable may return */
	TVPANEL_VIDEO_ALLOWED,	/* prepare may return */
	TVPANEL_VIDEO_RUNNING,
};

enum tvpanel_gate {
	TVPANEL_GATE_CLOSED,	/* or there is none */
	TVPANEL_GATE_AS_FOUND,	/* as the boot loader left it */
	TVPANEL_GATE_OPEN,
};

enum tvpanel_light {
	TVPANEL_DARK,
	TVPANEL_FADING,		/* off, but the video must go on for a while */
	TVPANEL_LIT,
};

/* What has become of a supply fault */
enum tvpanel_recovery {
	TVPANEL_HEALTHY,
	TVPANEL_RECOVERING,	/* the panel is on its way off, and back to its light */
	TVPANEL_GIVEN_UP,	/* the panel goes off, and stays off */
};

/* What a panel with no gate needs its pipeline to do after a supply fault */
enum tvpanel_need {
	TVPANEL_NEED_NOTHING,
	TVPANEL_NEED_RESTART,	/* to switch off and on again */
	TVPANEL_NEED_STOP,
};

enum tvpanel_step {
	TVPANEL_STEP_NONE,
	TVPANEL_STEP_SUPPLY_ON,
	TVPANEL_STEP_OPTIONS,
	TVPANEL_STEP_ALLOW_VIDEO,
	TVPANEL_STEP_OPEN_GATE,
	TVPANEL_STEP_LIGHT_ON,
	TVPANEL_STEP_LIGHT_OFF,
	TVPANEL_STEP_FADED,
	TVPANEL_STEP_ASK_PIPELINE,
	TVPANEL_STEP_RELEASE_VIDEO,
	TVPANEL_STEP_CLOSE_GATE,
	TVPANEL_STEP_SUPPLY_OFF,
};

/**
 * struct tvpanel_sequence - a panel's state; times are in microseconds
 * @waits: its rules
 * @off_at: input: when the panel last lost power, or TVPANEL_LONG_AGO
 * @lamp_ready_at: input: the earliest that a built-in inverter can light
 * @wanted: the pipeline's last request
 * @suspended: the light stays off until resume
 * @light_failed: the light stays off until the next enable or resume
 * @splash: the boot loader's picture is showing, and no pipeline has taken it
 * @must_cycle: the supply has to go off before the panel comes up again
 * @committing: the commit that unprepared the panel may still be sending video
 * @tripped: a supply has failed since the last switch-on, so the panel has to go off
 * @recovery: what has become of the last such fault
 * @trips: faults in a row, each soon after the restart from the one before
 * @asked: what the pipeline has been asked to do about the last
 * @powered: the supply is on
 * @options_set: the option pins suit the mode
 * @pins_up: they have been set at least once since switch-on
 * @video: what the pipeline is sending
 * @gate: between the pipeline and the panel
 * @light: the backlight
 * @on_at: the last switch-on
 * @pins_at: with @pins_up, when that first was
 * @allowed_at: when prepare was last let return
 * @video_at: the latest that the video can have started
 * @dark_at: the last backlight off
 * @released_at: the earliest that the panel can have been left without video
 * @stopped_at: when the stop delay began, or else the end of the commit
 * @seen_delay: from the return of prepare to enable, the last time
 */
struct tvpanel_sequence {
	const struct tvpanel_waits *waits;
	s64 off_at;
	s64 lamp_ready_at;

	enum tvpanel_wanted wanted;
	bool suspended;
	bool light_failed;
	bool splash;
	bool must_cycle;
	bool committing;

	bool tripped;
	enum tvpanel_recovery recovery;
	u32 trips;
	enum tvpanel_need asked;

	bool powered;
	bool options_set;
	bool pins_up;
	enum tvpanel_video video;
	enum tvpanel_gate gate;
	enum tvpanel_light light;

	s64 on_at;
	s64 pins_at;
	s64 allowed_at;
	s64 video_at;
	s64 dark_at;
	s64 released_at;
	s64 stopped_at;
	s64 seen_delay;
};

struct tvpanel_window tvpanel_video_window(const struct tvpanel_waits *waits);
u32 tvpanel_pins_margin(const struct tvpanel_waits *waits);

/* Requests. They may come in any order, any number of times. */
void tvpanel_sequence_adopt(struct tvpanel_sequence *seq, bool lit, s64 now);
void tvpanel_sequence_prepare(struct tvpanel_sequence *seq, s64 now);
bool tvpanel_sequence_enable(struct tvpanel_sequence *seq, s64 now);
void tvpanel_sequence_disable(struct tvpanel_sequence *seq);
void tvpanel_sequence_unprepare(struct tvpanel_sequence *seq, bool committing, s64 now);
void tvpanel_sequence_commit_done(struct tvpanel_sequence *seq, s64 now);
void tvpanel_sequence_suspend(struct tvpanel_sequence *seq, bool suspended);

/* Supply faults. They too may come at any time. */
bool tvpanel_sequence_supply_was_up(const struct tvpanel_sequence *seq, s64 at);
bool tvpanel_sequence_trip(struct tvpanel_sequence *seq, s64 now);
void tvpanel_sequence_give_up(struct tvpanel_sequence *seq, s64 now);
void tvpanel_sequence_forget_fault(struct tvpanel_sequence *seq);
enum tvpanel_need tvpanel_sequence_need(const struct tvpanel_sequence *seq);

enum tvpanel_step tvpanel_sequence_next(const struct tvpanel_sequence *seq, s64 now, s64 *wake);
void tvpanel_sequence_took(struct tvpanel_sequence *seq, enum tvpanel_step step, s64 now);
bool tvpanel_sequence_preparing(const struct tvpanel_sequence *seq);
u32 tvpanel_rise_passed(const struct tvpanel_waits *waits, s64 took);
s64 tvpanel_sequence_cold_at(const struct tvpanel_sequence *seq);
s64 tvpanel_sequence_video_start(const struct tvpanel_sequence *seq);

#endif
