// SPDX-License-Identifier: GPL-2.0
/*
 * Converts between struct tvpanel_mode and DRM's modes. The kernel's videomode helpers are not
 * used, because an out-of-tree module cannot select CONFIG_VIDEOMODE_HELPERS.
 */

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_modes.h>

#include "modes.h"

#define SCAN_FLAGS	(DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN | DRM_MODE_FLAG_DBLCLK)

struct drm_flags {
	u32 mode, bus;
};

static struct drm_flags drm_flags_of(const struct tvpanel_config *config)
{
	static const struct {
		enum display_flags display;
		struct drm_flags drm;
	} map[] = {
		{ DISPLAY_FLAGS_HSYNC_LOW, { .mode = DRM_MODE_FLAG_NHSYNC } },
		{ DISPLAY_FLAGS_HSYNC_HIGH, { .mode = DRM_MODE_FLAG_PHSYNC } },
		{ DISPLAY_FLAGS_VSYNC_LOW, { .mode = DRM_MODE_FLAG_NVSYNC } },
		{ DISPLAY_FLAGS_VSYNC_HIGH, { .mode = DRM_MODE_FLAG_PVSYNC } },
		{ DISPLAY_FLAGS_INTERLACED, { .mode = DRM_MODE_FLAG_INTERLACE } },
		{ DISPLAY_FLAGS_DOUBLESCAN, { .mode = DRM_MODE_FLAG_DBLSCAN } },
		{ DISPLAY_FLAGS_DOUBLECLK, { .mode = DRM_MODE_FLAG_DBLCLK } },
		{ DISPLAY_FLAGS_DE_LOW, { .bus = DRM_BUS_FLAG_DE_LOW } },
		{ DISPLAY_FLAGS_DE_HIGH, { .bus = DRM_BUS_FLAG_DE_HIGH } },
		{ DISPLAY_FLAGS_PIXDATA_POSEDGE, { .bus = DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE } },
		{ DISPLAY_FLAGS_PIXDATA_NEGEDGE, { .bus = DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE } },
		{ DISPLAY_FLAGS_SYNC_POSEDGE, { .bus = DRM_BUS_FLAG_SYNC_DRIVE_POSEDGE } },
		{ DISPLAY_FLAGS_SYNC_NEGEDGE, { .bus = DRM_BUS_FLAG_SYNC_DRIVE_NEGEDGE } },
	};
	struct drm_flags flags = {
		.bus = config->mirror ? DRM_BUS_FLAG_DATA_LSB_TO_MSB : DRM_BUS_FLAG_DATA_MSB_TO_LSB,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(map); i++) {
		if (config->flags & map[i].display) {
			flags.mode |= map[i].drm.mode;
			flags.bus |= map[i].drm.bus;
		}
	}

	return flags;
}

/*
 * Fills in the connector's display info, and adds the panel's modes to the connector. Returns
 * the number of modes added.
 */
int tvpanel_drm_add_modes(const struct tvpanel_config *config, struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct drm_flags flags = drm_flags_of(config);
	unsigned int i;

	info->width_mm = config->width_mm;
	info->height_mm = config->height_mm;
	info->bpc = config->format->bpc;
	info->bus_flags = flags.bus;
	if (drm_display_info_set_bus_formats(info, &config->format->bus_format, 1))
		return 0;

	for (i = 0; i < config->num_modes; i++) {
		const struct tvpanel_axis *h = &config->modes[i].h, *v = &config->modes[i].v;
		struct drm_display_mode *mode = drm_mode_create(connector->dev);

		if (!mode)
			break;

		mode->clock = config->modes[i].clock_hz / 1000;
		mode->hdisplay = h->active;
		mode->hsync_start = mode->hdisplay + h->front;
		mode->hsync_end = mode->hsync_start + h->sync;
		mode->htotal = mode->hsync_end + h->back;
		mode->vdisplay = v->active;
		mode->vsync_start = mode->vdisplay + v->front;
		mode->vsync_end = mode->vsync_start + v->sync;
		mode->vtotal = mode->vsync_end + v->back;
		mode->width_mm = config->width_mm;
		mode->height_mm = config->height_mm;
		mode->flags = flags.mode;
		mode->type = DRM_MODE_TYPE_DRIVER | (i ? 0 : DRM_MODE_TYPE_PREFERRED);
		drm_mode_set_name(mode);
		drm_mode_probed_add(connector, mode);
	}

	return i;
}

static struct timing_entry exactly(u32 value)
{
	return (struct timing_entry){ value, value, value };
}

/*
 * Fills in @timing from the mode at @index, with min, typ and max all equal. A display_timing
 * cannot express the panel's ranges: it lets each value vary independently, but the panel's
 * limits depend on each other.
 */
void tvpanel_drm_timing(const struct tvpanel_config *config, unsigned int index,
			struct display_timing *timing)
{
	const struct tvpanel_mode *mode = &config->modes[index];

	timing->pixelclock = exactly(mode->clock_hz);
	timing->hactive = exactly(mode->h.active);
	timing->hfront_porch = exactly(mode->h.front);
	timing->hsync_len = exactly(mode->h.sync);
	timing->hback_porch = exactly(mode->h.back);
	timing->vactive = exactly(mode->v.active);
	timing->vfront_porch = exactly(mode->v.front);
	timing->vsync_len = exactly(mode->v.sync);
	timing->vback_porch = exactly(mode->v.back);
	timing->flags = config->flags;
}

static struct tvpanel_axis axis_of(u32 display, u32 sync_start, u32 sync_end, u32 total)
{
	return (struct tvpanel_axis){ display, sync_start - display, sync_end - sync_start,
				      total - sync_end };
}

/*
 * Converts one of DRM's modes. DRM has already checked that the sync positions and totals are in
 * rising order, so no porch can be negative.
 */
struct tvpanel_mode tvpanel_drm_mode(const struct tvpanel_config *config,
				     const struct drm_display_mode *drm)
{
	struct tvpanel_mode mode = {
		.clock_hz = config->modes[0].clock_hz,
		.h = axis_of(drm->hdisplay, drm->hsync_start, drm->hsync_end, drm->htotal),
		.v = axis_of(drm->vdisplay, drm->vsync_start, drm->vsync_end, drm->vtotal),
	};

	/*
	 * DRM rounds clocks down to kHz, which could take the clock that we offered below the
	 * panel's minimum. If the request matches that clock in kHz, use its exact value.
	 */
	if (drm->clock != mode.clock_hz / 1000)
		mode.clock_hz = min_t(u64, drm->clock * 1000ULL, U32_MAX);

	return mode;
}

static int check_scan(const struct tvpanel_config *config, const struct drm_display_mode *drm,
		      struct tvpanel_verdict *verdict)
{
	u32 scan = drm_flags_of(config).mode & SCAN_FLAGS;

	if ((drm->flags & SCAN_FLAGS) == scan)
		return 0;

	snprintf(verdict->text, sizeof(verdict->text),
		 "interlace and doubling flags are %#x, but must be %#x",
		 drm->flags & SCAN_FLAGS, scan);

	return -ERANGE;
}

/* Checks a mode that is asked for. Returns 0, or -ERANGE with the reason in @verdict. */
int tvpanel_drm_check_mode(const struct tvpanel_config *config,
			   const struct drm_display_mode *requested,
			   struct tvpanel_verdict *verdict)
{
	struct tvpanel_mode mode = tvpanel_drm_mode(config, requested);

	if (check_scan(config, requested, verdict))
		return -ERANGE;

	/* Always accept the preferred mode, even if probe warned that it breaks a limit. */
	if (!memcmp(&mode, &config->modes[0], sizeof(mode)))
		return 0;

	return tvpanel_check_mode(&config->limits, &mode, verdict);
}

/*
 * Checks that the pipeline has not made the requested mode illegal by adjusting it. Returns 0, or
 * -ERANGE with the reason in @verdict. A request that was illegal itself is not blamed on the
 * pipeline.
 */
int tvpanel_drm_check_adjustment(const struct tvpanel_config *config,
				 const struct drm_crtc_state *state,
				 struct tvpanel_verdict *verdict)
{
	struct tvpanel_mode requested = tvpanel_drm_mode(config, &state->mode);
	struct tvpanel_mode sent = tvpanel_drm_mode(config, &state->adjusted_mode);

	if (tvpanel_check_mode(&config->limits, &requested, verdict))
		return 0;

	return check_scan(config, &state->adjusted_mode, verdict) ?:
	       tvpanel_check_sent_mode(&config->limits, &sent, verdict);
}
