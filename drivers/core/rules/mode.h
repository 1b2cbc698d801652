/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_MODE_H
#define TVPANEL_MODE_H

#include <linux/types.h>

#define TVPANEL_MAX_TOTAL	65535	/* the largest total in a struct drm_display_mode */
#define TVPANEL_MAX_MODES	6

/* The refresh rate to aim for when a board states only its pixel clock. */
#define TVPANEL_DEFAULT_MILLIHZ	60000

/* A datasheet's minimum, typical and maximum. A @max of 0 means that there is no upper limit. */
struct tvpanel_range {
	u32 min, typ, max;
};

/* The horizontal timing of a mode in pixels, or its vertical timing in lines. */
struct tvpanel_axis {
	u32 active, front, sync, back;
};

/* A display mode. On a dual link, @clock_hz and @h count the pixels of both links. */
struct tvpanel_mode {
	u32 clock_hz;
	struct tvpanel_axis h, v;
};

/*
 * The limits of a mode's horizontal or vertical timing. @total.typ is not filled in, because the
 * typical total is the sum of the typical parts.
 */
struct tvpanel_axis_limits {
	u32 active;
	struct tvpanel_range total, front, sync, back;
};

/* A range of refresh rates, and the vertical timing that goes with it. */
struct tvpanel_band {
	struct tvpanel_range millihz;
	struct tvpanel_axis_limits v;
};

/**
 * struct tvpanel_limits - the limits of the modes that a panel accepts
 * @clock_hz: the range of the pixel clock
 * @line_hz: the range of the line rate
 * @h: the limits of the horizontal timing
 * @band: the refresh rates and vertical timing of the band that contains the typical mode
 * @band_50hz: a separate band around 50 Hz, or all zeros if the panel has none
 * @dual_link: pixels travel in pairs, so each horizontal figure must be even
 */
struct tvpanel_limits {
	struct tvpanel_range clock_hz;
	struct tvpanel_range line_hz;
	struct tvpanel_axis_limits h;
	struct tvpanel_band band;
	struct tvpanel_band band_50hz;
	bool dual_link;
};

/* A message that says why a mode is refused: the field, its value and what is allowed. */
struct tvpanel_verdict {
	char text[160];
};

static inline u64 tvpanel_axis_total(const struct tvpanel_axis *axis)
{
	return (u64)axis->active + axis->front + axis->sync + axis->back;
}

static inline bool tvpanel_range_holds(const struct tvpanel_range *range, u64 value)
{
	return value >= range->min && (!range->max || value <= range->max);
}

/* These functions are in mode.c. */
struct tvpanel_mode tvpanel_mode_typical(const struct tvpanel_limits *limits);
u64 tvpanel_mode_millihz(const struct tvpanel_mode *mode);
bool tvpanel_mode_is_50hz(const struct tvpanel_mode *mode);
const struct tvpanel_band *tvpanel_band_for(const struct tvpanel_limits *limits, u64 millihz);
int tvpanel_check_clock(const struct tvpanel_limits *limits, u32 clock_hz,
			struct tvpanel_verdict *verdict);
int tvpanel_check_refresh(const struct tvpanel_limits *limits, u64 millihz,
			  struct tvpanel_verdict *verdict);
int tvpanel_check_totals(const struct tvpanel_limits *limits, u32 clock_hz,
			 u64 htotal, u64 vtotal, struct tvpanel_verdict *verdict);
int tvpanel_check_size(const struct tvpanel_limits *limits, const struct tvpanel_mode *mode,
		       struct tvpanel_verdict *verdict);
int tvpanel_check_mode(const struct tvpanel_limits *limits, const struct tvpanel_mode *mode,
		       struct tvpanel_verdict *verdict);
int tvpanel_check_sent_mode(const struct tvpanel_limits *limits, const struct tvpanel_mode *sent,
			    struct tvpanel_verdict *verdict);

/* The TV refresh rates and the solver are in solve.c. */
extern const u32 tvpanel_tv_millihz[TVPANEL_MAX_MODES - 1];

int tvpanel_solve_nearest(const struct tvpanel_limits *limits, u32 clock_hz, u32 millihz,
			  struct tvpanel_mode *mode, struct tvpanel_verdict *verdict);
int tvpanel_solve_rate(const struct tvpanel_limits *limits, u32 clock_hz, u32 millihz,
		       struct tvpanel_mode *mode, struct tvpanel_verdict *verdict);
unsigned int tvpanel_solve_list(const struct tvpanel_limits *limits,
				struct tvpanel_mode modes[TVPANEL_MAX_MODES]);

#endif
