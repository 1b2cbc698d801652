// SPDX-License-Identifier: GPL-2.0
/* Reads the properties of a panel's node that decide its modes. */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "modes.h"

/*
 * The clock range of a generic panel that states none. It is wide, but still catches a clock
 * that was given in kHz instead of Hz.
 */
#define ANY_CLOCK_MIN_HZ	1000000
#define ANY_CLOCK_MAX_HZ	1000000000

/*
 * The properties of panel-timing that set a display flag. @if_0 and @if_1 are the flags for the
 * values 0 and 1. A property that has no @if_0 is a boolean, which sets @if_1 if present.
 */
static const struct timing_flag {
	const char *name;
	enum display_flags if_0, if_1;
} timing_flags[] = {
	{ "hsync-active", DISPLAY_FLAGS_HSYNC_LOW, DISPLAY_FLAGS_HSYNC_HIGH },
	{ "vsync-active", DISPLAY_FLAGS_VSYNC_LOW, DISPLAY_FLAGS_VSYNC_HIGH },
	{ "de-active", DISPLAY_FLAGS_DE_LOW, DISPLAY_FLAGS_DE_HIGH },
	{ "pixelclk-active", DISPLAY_FLAGS_PIXDATA_NEGEDGE, DISPLAY_FLAGS_PIXDATA_POSEDGE },
	{ "syncclk-active", DISPLAY_FLAGS_SYNC_NEGEDGE, DISPLAY_FLAGS_SYNC_POSEDGE },
	{ "interlaced", 0, DISPLAY_FLAGS_INTERLACED },
	{ "doublescan", 0, DISPLAY_FLAGS_DOUBLESCAN },
	{ "doubleclk", 0, DISPLAY_FLAGS_DOUBLECLK },
};

/*
 * Reads one flag property of panel-timing. A generic panel accepts the same values as
 * panel-lvds, where any value other than 0 means 1. A known panel is checked strictly.
 */
static void read_flag(struct tvpanel_reader *reader, const struct device_node *timing,
		      const struct timing_flag *flag)
{
	struct tvpanel_config *config = reader->config;
	bool strict = !tvpanel_is_generic(config);
	bool must_be_1 = flag->if_0 == DISPLAY_FLAGS_DE_LOW;
	u32 value = 1;

	if (!tvpanel_node_has(timing, flag->name))
		return;

	if (!flag->if_0) {
		if (strict)
			tvpanel_refuse(reader, TVPANEL_BAD_TIMING,
				       "panel-timing: the %s does not take %s",
				       config->desc->name, flag->name);
	} else {
		if (tvpanel_read_cells_as(reader, tvpanel_lax_level(config), timing, flag->name,
					  &value, 1, 1) <= 0)
			return;
		if (strict && (value > 1 || value < must_be_1))
			tvpanel_refuse(reader, TVPANEL_BAD_TIMING,
				       "panel-timing: %s is %u, but must be %s", flag->name, value,
				       must_be_1 ? "1" : "0 or 1");
	}

	config->flags |= value ? flag->if_1 : flag->if_0;
}

static void read_flags(struct tvpanel_reader *reader, const struct device_node *timing)
{
	enum display_flags *flags = &reader->config->flags;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(timing_flags); i++)
		read_flag(reader, timing, &timing_flags[i]);

	/* Without syncclk-active, the binding says that the syncs use the data's clock edge. */
	if (*flags & (DISPLAY_FLAGS_SYNC_POSEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE))
		return;
	if (*flags & DISPLAY_FLAGS_PIXDATA_POSEDGE)
		*flags |= DISPLAY_FLAGS_SYNC_POSEDGE;
	if (*flags & DISPLAY_FLAGS_PIXDATA_NEGEDGE)
		*flags |= DISPLAY_FLAGS_SYNC_NEGEDGE;
}

/*
 * Reads one value of panel-timing. A single cell is the typical value. A generic panel may
 * instead give three cells, <min typ max>, which also state the panel's limits.
 */
static struct tvpanel_range read_entry(struct tvpanel_reader *reader,
				       const struct device_node *timing, const char *name)
{
	u32 cells[3] = {};
	int count = tvpanel_read_cells(reader, timing, name, cells, 1,
				       tvpanel_is_generic(reader->config) ? 3 : 1);

	if (!count)
		tvpanel_refuse(reader, TVPANEL_BAD_TIMING,
			       "panel-timing: %s is missing, but every timing needs it", name);
	if (count != 3)
		return (struct tvpanel_range){ .typ = cells[0] };

	if (cells[0] <= cells[1] && cells[1] <= cells[2])
		return (struct tvpanel_range){ cells[0], cells[1], cells[2] };

	tvpanel_report(reader, TVPANEL_TOLERATED, TVPANEL_BAD_TIMING,
		       "panel-timing: %s is <%u %u %u>, but must be <min typ max>, in rising order",
		       name, cells[0], cells[1], cells[2]);

	return (struct tvpanel_range){ .typ = cells[1] };
}

/*
 * Reads a generic panel's ranges of vertical total and refresh rate. Each property may have a
 * second <min max> pair, for a datasheet that has a separate timing table for 50 Hz. If only
 * refresh-range-hz has a second pair, the one pair of vtotal-range applies to both tables.
 */
static void read_bands(struct tvpanel_reader *reader, struct tvpanel_limits *limits)
{
	struct tvpanel_range total[2] = {}, hz[2] = {};
	int totals = tvpanel_read_ranges(reader, "vtotal-range", 1, TVPANEL_MAX_TOTAL, total, 2);
	int rates = tvpanel_read_ranges(reader, "refresh-range-hz", 1, 1000, hz, 2);

	if (totals == 2 && (rates == 0 || rates == 1))
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "vtotal-range: the second pair is for a 50 Hz table, so refresh-range-hz needs a second pair too");

	limits->band.v.total = total[0];
	limits->band.millihz.min = hz[0].min * 1000;
	limits->band.millihz.max = hz[0].max * 1000;
	if (rates < 2)
		return;

	if (hz[1].max >= hz[0].min)
		tvpanel_refuse(reader, TVPANEL_BAD_VALUE,
			       "refresh-range-hz: the second pair, <%u %u>, is for a 50 Hz table, so it must end below %u",
			       hz[1].min, hz[1].max, hz[0].min);

	limits->band_50hz.v = limits->band.v;
	limits->band_50hz.v.total = total[totals == 2];
	limits->band_50hz.millihz.min = hz[1].min * 1000;
	limits->band_50hz.millihz.max = hz[1].max * 1000;
}

static void read_generic_limits(struct tvpanel_reader *reader, struct tvpanel_limits *limits)
{
	limits->clock_hz.min = max_t(u32, limits->clock_hz.min, ANY_CLOCK_MIN_HZ);
	if (limits->clock_hz.max < ANY_CLOCK_MIN_HZ)
		limits->clock_hz.max = ANY_CLOCK_MAX_HZ;

	tvpanel_read_ranges(reader, "htotal-range", 1, TVPANEL_MAX_TOTAL, &limits->h.total, 1);
	tvpanel_read_ranges(reader, "line-rate-range-hz", 1, 1000000, &limits->line_hz, 1);
	read_bands(reader, limits);
}

/*
 * Returns true if the node could be one that works with panel-lvds, so that an illegal mode is
 * only a warning. panel-lvds checks no limits. A generic panel's mode is therefore refused only
 * if the node has one of our range properties, or if a total is too large for DRM.
 */
static bool panel_lvds_would_show(const struct tvpanel_config *config)
{
	const struct tvpanel_limits *limits = &config->limits;

	return tvpanel_is_generic(config) && !limits->h.total.max && !limits->band.v.total.max &&
	       !limits->line_hz.max && !limits->band.millihz.max &&
	       tvpanel_axis_total(&config->modes[0].h) <= TVPANEL_MAX_TOTAL &&
	       tvpanel_axis_total(&config->modes[0].v) <= TVPANEL_MAX_TOTAL;
}

/* Reads the preferred mode from panel-timing, and for a generic panel also the limits. */
static int read_timing(struct tvpanel_reader *reader, const struct device_node *timing)
{
	struct tvpanel_config *config = reader->config;
	struct tvpanel_limits stated = { .dual_link = config->limits.dual_link };
	unsigned int errors = reader->errors;
	struct tvpanel_verdict verdict;

	stated.clock_hz = read_entry(reader, timing, "clock-frequency");
	stated.h.active = read_entry(reader, timing, "hactive").typ;
	stated.h.front = read_entry(reader, timing, "hfront-porch");
	stated.h.sync = read_entry(reader, timing, "hsync-len");
	stated.h.back = read_entry(reader, timing, "hback-porch");
	stated.band.v.active = read_entry(reader, timing, "vactive").typ;
	stated.band.v.front = read_entry(reader, timing, "vfront-porch");
	stated.band.v.sync = read_entry(reader, timing, "vsync-len");
	stated.band.v.back = read_entry(reader, timing, "vback-porch");

	if (tvpanel_is_generic(config)) {
		read_generic_limits(reader, &stated);
		config->limits = stated;
	}
	if (reader->errors > errors)
		return -EINVAL;

	if (!stated.h.active || !stated.band.v.active)
		return tvpanel_refuse(reader, TVPANEL_BAD_RESOLUTION,
				      "panel-timing: size is %ux%u, but neither figure may be 0",
				      stated.h.active, stated.band.v.active);

	config->modes[0] = tvpanel_mode_typical(&stated);
	if (tvpanel_check_size(&config->limits, &config->modes[0], &verdict))
		return tvpanel_refuse(reader, TVPANEL_BAD_RESOLUTION, "panel-timing: %s",
				      verdict.text);
	if (!tvpanel_check_mode(&config->limits, &config->modes[0], &verdict))
		return 0;

	return tvpanel_report(reader, panel_lvds_would_show(config) ? TVPANEL_TOLERATED :
								      TVPANEL_REFUSED,
			      TVPANEL_BAD_TIMING, "panel-timing: %s", verdict.text);
}

/*
 * Chooses the preferred mode of a known panel that has no panel-timing. It is the datasheet's
 * typical mode, or, if the node has clock-frequency, the mode nearest to 60 Hz at that clock.
 */
static int read_clock(struct tvpanel_reader *reader)
{
	struct tvpanel_config *config = reader->config;
	struct tvpanel_verdict verdict;
	u32 clock_hz;
	int count;

	config->modes[0] = tvpanel_mode_typical(&config->limits);

	count = tvpanel_read_cells(reader, reader->np, "clock-frequency", &clock_hz, 1, 1);
	if (count <= 0)
		return count;

	if (tvpanel_check_clock(&config->limits, clock_hz, &verdict))
		return tvpanel_refuse(reader, TVPANEL_BAD_CLOCK, "clock-frequency: %s",
				      verdict.text);

	if (tvpanel_solve_nearest(&config->limits, clock_hz, TVPANEL_DEFAULT_MILLIHZ,
				  &config->modes[0], &verdict))
		return tvpanel_refuse(reader, TVPANEL_BAD_CLOCK,
				      "clock-frequency: no mode fits %u Hz: %s", clock_hz,
				      verdict.text);

	return 0;
}

void tvpanel_node_read_modes(struct tvpanel_reader *reader)
{
	struct device_node *timing = of_get_child_by_name(reader->np, "panel-timing");
	struct tvpanel_config *config = reader->config;
	int ret;

	if (timing) {
		ret = read_timing(reader, timing);
		read_flags(reader, timing);
		of_node_put(timing);
		if (tvpanel_node_has(reader->np, "clock-frequency"))
			tvpanel_report(reader, tvpanel_lax_level(config), TVPANEL_CLOCK_AND_TIMING,
				       "clock-frequency: this cannot go with panel-timing; remove one of them");
	} else if (tvpanel_is_generic(config)) {
		ret = tvpanel_refuse(reader, TVPANEL_NO_TIMING,
				     "panel-timing: a generic panel needs this node, with its typical mode%s",
				     tvpanel_node_has(reader->np, "ddc-i2c-bus") ?
				     "; ddc-i2c-bus is not read" : "");
	} else {
		ret = read_clock(reader);
	}

	if (!tvpanel_is_generic(config))
		config->flags |= DISPLAY_FLAGS_DE_HIGH;
	if (!ret)
		config->num_modes = tvpanel_solve_list(&config->limits, config->modes);
}
