/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_SEQUENCE_H
#define TVPANEL_SEQUENCE_H

#include <linux/types.h>

#include "recovery.h"
#include "time.h"

/**
 * enum tvpanel_interval - the intervals of the power sequence
 * @TVPANEL_POWER_RISE: the rise time of the supply. All our datasheets call it T1.
 * @TVPANEL_POWER_TO_VIDEO: from the end of the supply's rise to valid video (T2)
 * @TVPANEL_VIDEO_TO_POWER_OFF: from the end of the video to supply off (T3; LG calls it T5)
 * @TVPANEL_POWER_OFF_TIME: from supply off to supply on again (T4; LG calls it T6)
 * @TVPANEL_VIDEO_TO_BACKLIGHT: from valid video to backlight on (T5; LG calls it T3)
 * @TVPANEL_BACKLIGHT_TO_VIDEO_OFF: from backlight off to the end of the video (T6; LG calls it
 *	T4)
 * @TVPANEL_POWER_TO_BACKLIGHT: from switch-on to backlight on (LG's T9). This is the only
 *	interval that has no device tree property.
 * @TVPANEL_NUM_INTERVALS: the number of intervals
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

/* The shortest and the longest that an interval may last. A @max_us of 0 means no maximum. */
struct tvpanel_window {
	u32 min_us, max_us;
};

/**
 * struct tvpanel_waits - the times that a panel and its board need
 * @windows: the allowed duration of each interval, indexed by enum tvpanel_interval
 * @pins_first: the option pins have to be set by the time of the video
 * @pins_us: the minimum time from setting the option pins to valid video
 * @listed_pins: the number of entries in option-gpios. Each pin takes time to set.
 * @start_delay: how long the board's encoder takes from the return of prepare to valid video
 * @start_delay_known: the device tree states @start_delay. If not, its minimum and maximum are 0.
 * @stop_delay_us: the longest time from unprepare to the end of the video
 * @stop_delay_known: @stop_delay_us can be relied on. If not, it is 0, and the video may last
 *	until the end of the atomic commit that unprepared the panel.
 * @gated: the board has a gate, a switch with which this driver can block the video
 * @switched: the panel has a switch of its own behind the supply's regulator, in enable-gpios
 * @startup_us: how long the regulator waits by itself after it has powered the panel. It is 0 with
 *	@switched, because that wait is then over before the panel gets power.
 * @fall_us: the time from switch-off until the supply has discharged
 */
struct tvpanel_waits {
	struct tvpanel_window windows[TVPANEL_NUM_INTERVALS];
	bool pins_first;
	u32 pins_us;
	u32 listed_pins;
	struct tvpanel_window start_delay;
	bool start_delay_known;
	u32 stop_delay_us;
	bool stop_delay_known;
	bool gated;
	bool switched;
	u32 startup_us;
	u32 fall_us;
};

/* The state that the pipeline last asked for, through prepare, enable, disable or unprepare. */
enum tvpanel_wanted {
	TVPANEL_UNPREPARED,
	TVPANEL_DISABLED,
	TVPANEL_PREPARED,
	TVPANEL_ENABLED,
};

/* The state of the pipeline's video, as far as the panel's driver can know it. */
enum tvpanel_video {
	TVPANEL_VIDEO_NONE,	/* the video may be off, so disable may return */
	TVPANEL_VIDEO_ALLOWED,	/* the video may start, so prepare may return */
	TVPANEL_VIDEO_RUNNING,	/* the video is known to have started */
};

/* Who runs the panel */
enum tvpanel_owner {
	TVPANEL_PIPELINE,
	TVPANEL_BOOT_LOADER,	/* the panel had power at probe, and nobody has called it since */
	TVPANEL_HANDING_OVER,	/* it has been prepared, but the boot loader's video may run on */
};

/* Why the pipeline may be sending video to a panel that is not prepared */
enum tvpanel_stray {
	TVPANEL_STRAY_NONE,
	TVPANEL_STRAY_COMMIT,	/* the atomic commit that unprepared the panel is still running */
	TVPANEL_STRAY_REFUSED,	/* prepare has failed, but an encoder starts all the same */
};

enum tvpanel_feed {
	TVPANEL_UNPOWERED,
	TVPANEL_RAIL_ONLY,	/* the regulator may be on, but the panel has no power yet */
	TVPANEL_POWERED,
};

enum tvpanel_gate {
	TVPANEL_GATE_CLOSED,	/* also the state of a board that has no gate */
	TVPANEL_GATE_AS_FOUND,	/* untouched since the boot loader */
	TVPANEL_GATE_OPEN,
};

enum tvpanel_light_state {
	TVPANEL_DARK,
	TVPANEL_FADING,		/* the backlight is off, but the video must not stop yet */
	TVPANEL_LIT,
};

/* What is known of the supply since the switch-on */
enum tvpanel_trust {
	TVPANEL_UNASKED,
	TVPANEL_DOUBTED,	/* it has complained during its rise, so ask when that is over */
	TVPANEL_GOOD,		/* good enough for the pins and the video */
	TVPANEL_GOOD_FOR_LIGHT,	/* asked again, with the inverter's, just before the light */
};

/* What a panel with no gate needs its pipeline to do, so that it gets no video without power. */
enum tvpanel_need {
	TVPANEL_NEED_NOTHING,
	TVPANEL_NEED_RESTART,	/* switch off, and then on again */
	TVPANEL_NEED_STOP,	/* switch off, and stay off */
};

/* What can happen to a sequence. Each event comes with its time. */
enum tvpanel_event {
	/* What the boot loader has left on */
	TVPANEL_EV_FOUND_POWERED,
	TVPANEL_EV_FOUND_LIT,

	/* What the pipeline and the system do */
	TVPANEL_EV_PREPARE,
	TVPANEL_EV_PREPARE_RETURNS,	/* the encoder's start delay counts from now */
	TVPANEL_EV_GIVE_WAY,		/* prepare has to return, although the supply is off */
	TVPANEL_EV_REFUSE,		/* prepare fails */
	TVPANEL_EV_ENABLE,
	TVPANEL_EV_DISABLE,
	TVPANEL_EV_UNPREPARE,
	TVPANEL_EV_UNPREPARE_IN_COMMIT,	/* the video may last until TVPANEL_EV_COMMIT_DONE */
	TVPANEL_EV_COMMIT_DONE,
	TVPANEL_EV_DISMISS,		/* a user, and not a restart, switches the panel */
	TVPANEL_EV_SUSPEND,
	TVPANEL_EV_RESUME,

	/* What the board's parts do. The first three may be repeated. */
	TVPANEL_EV_POWER_LOST,		/* the off time counts from then */
	TVPANEL_EV_RAIL_UP,		/* for any consumer; TVPANEL_LONG_AGO if it is down */
	TVPANEL_EV_LIGHT_READY,		/* the light can come on from then */
	TVPANEL_EV_LIGHT_FAILED,	/* it has failed to come on */
	TVPANEL_EV_ALARM,		/* the supply complains, maybe only of its inrush */
	TVPANEL_EV_FAULT,		/* a supply has failed, or an output has failed to go on */
};

/* The actions that tvpanel_sequence_next() can ask its caller to take. */
enum tvpanel_step {
	TVPANEL_STEP_NONE,
	TVPANEL_STEP_RAIL_ON,		/* enable the regulator, with the panel's switch open */
	TVPANEL_STEP_SUPPLY_ON,
	TVPANEL_STEP_ASK_SUPPLY,	/* ask whether the supply is good; record only a yes */
	TVPANEL_STEP_OPTIONS,		/* set the option pins for the mode */
	TVPANEL_STEP_ALLOW_VIDEO,	/* let prepare return */
	TVPANEL_STEP_OPEN_GATE,
	TVPANEL_STEP_ASK_ALL,		/* the same, and for the inverter's supply too */
	TVPANEL_STEP_LIGHT_ON,
	TVPANEL_STEP_LIGHT_OFF,
	TVPANEL_STEP_FADED,		/* note that backlight-to-video-off has passed */
	TVPANEL_STEP_ASK_PIPELINE,	/* have the pipeline do what tvpanel_sequence_need() says */
	TVPANEL_STEP_RELEASE_VIDEO,	/* let disable return */
	TVPANEL_STEP_CLOSE_GATE,
	TVPANEL_STEP_SUPPLY_OFF,
};

/**
 * struct tvpanel_sequence - the state of a panel's power sequence; times are in microseconds
 * @waits: the times that the panel and its board need
 * @off_at: when the panel last lost power, or TVPANEL_LONG_AGO
 * @rail_at: when the regulator switched on, for whichever consumer, if it has done so since
 *	@off_at. Otherwise TVPANEL_LONG_AGO.
 * @light_ready_at: the earliest time at which the light can come on
 * @wanted: the pipeline's last request
 * @suspended: the system is suspending or suspended, so the backlight stays off until resume
 * @light_failed: switching the backlight on failed, so it stays off until the next enable or
 *	resume
 * @owner: who runs the panel
 * @must_cycle: a mode change leaves the panel without video for too long, so the supply has to go
 *	off before the panel comes up again
 * @stray: why the pipeline may be sending video, although the panel is not prepared
 * @recovery: the recovery from the last fault
 * @trust: what is known of the supply
 * @was_bad: the last way up failed before it could allow video
 * @asked: the pipeline has been asked to do what tvpanel_sequence_need() says
 * @feed: how far the supply is switched on
 * @options_set: the option pins have the right levels for the current mode
 * @pins_up: the option pins have been set at least once since switch-on
 * @video: the state of the pipeline's video
 * @gate: the state of the gate between the pipeline and the panel
 * @light: the state of the backlight
 * @on_at: when the supply was last switched on
 * @pins_at: when the option pins were first set after switch-on. It is valid only with @pins_up.
 * @allowed_at: when prepare was last allowed to return
 * @video_at: the latest time at which the video can have started
 * @dark_at: when the backlight was last switched off
 * @released_at: the earliest time from which the powered panel can have been without video. This
 *	is when disable or the gate ended the video, or the switch-on if that came later.
 * @stopped_at: the time from which the stop delay counts: the closing of the gate, or
 *	else unprepare. If the stop delay is unknown, the end of the commit takes its place.
 * @seen_delay: the time from the return of prepare to enable, as last measured
 */
struct tvpanel_sequence {
	const struct tvpanel_waits *waits;
	s64 off_at;
	s64 rail_at;
	s64 light_ready_at;

	enum tvpanel_wanted wanted;
	bool suspended;
	bool light_failed;
	enum tvpanel_owner owner;
	bool must_cycle;
	enum tvpanel_stray stray;

	struct tvpanel_recovery recovery;
	enum tvpanel_trust trust;
	bool was_bad;
	bool asked;

	enum tvpanel_feed feed;
	bool options_set;
	bool pins_up;
	enum tvpanel_video video;
	enum tvpanel_gate gate;
	enum tvpanel_light_state light;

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
u32 tvpanel_head_start(const struct tvpanel_waits *waits);

static inline void tvpanel_sequence_init(struct tvpanel_sequence *seq,
					 const struct tvpanel_waits *waits)
{
	*seq = (struct tvpanel_sequence){ .waits = waits };
}

static inline bool tvpanel_is_powered(const struct tvpanel_sequence *seq)
{
	return seq->feed == TVPANEL_POWERED;
}

/* Only these two functions change a sequence. */
bool tvpanel_sequence_event(struct tvpanel_sequence *seq, enum tvpanel_event event, s64 at);
void tvpanel_sequence_took(struct tvpanel_sequence *seq, enum tvpanel_step step, s64 now);

bool tvpanel_sequence_in_outage(const struct tvpanel_sequence *seq);
enum tvpanel_need tvpanel_sequence_need(const struct tvpanel_sequence *seq);
enum tvpanel_step tvpanel_sequence_next(const struct tvpanel_sequence *seq, s64 now, s64 *wake);
bool tvpanel_sequence_preparing(const struct tvpanel_sequence *seq);
bool tvpanel_sequence_has_video(const struct tvpanel_sequence *seq);
bool tvpanel_sequence_rail_is_up(const struct tvpanel_sequence *seq);
u32 tvpanel_rise_passed(const struct tvpanel_waits *waits, s64 took);
s64 tvpanel_sequence_cold_at(const struct tvpanel_sequence *seq);
s64 tvpanel_sequence_video_start(const struct tvpanel_sequence *seq);

#endif
