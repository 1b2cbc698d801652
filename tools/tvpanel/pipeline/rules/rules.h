/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_RULES_H
#define TVPANEL_TOOL_RULES_H

#include "core/node/reader.h"

struct hop;
struct pipeline;

#define NO_JEIDA	(BIT(TVPANEL_JEIDA_18) | BIT(TVPANEL_VESA_24))
#define UP_TO_24	(NO_JEIDA | BIT(TVPANEL_JEIDA_24))

#define SENDS_VESA	"it sends vesa-24 instead"

/* How an encoder comes to send on two links */
enum dual_link {
	SINGLE_ONLY,
	BY_MARKS,		/* the panel's ports are marked odd and even */
	BY_MARKS_ODD_FIRST,	/* and the first output takes only the odd pixels */
	BY_SECOND_PORT,		/* its second output is connected; odd pixels first */
	BY_PROPERTY,		/* dual_property says so */
	BY_WIRING,		/* no driver knows */
};

/**
 * struct encoder - the rules of a hop that the panel is connected to
 * @ports: BIT() of each port that can have a panel; 0 if the hop makes no LVDS
 * @second_port: for the second link; of the companion, where there is one
 * @dual: how it comes to send on two links
 * @dual_property: of its node, needed for a dual link; a phandle names its companion
 * @dual_value: of that property, unless being there is enough
 * @twin: that property is a flag, and the companion is the sibling of the same kind
 * @idle_companion: with one link, a companion may stay named and enabled
 * @max_khz: of the pixel clock, on a single link and on a dual link
 * @mappings: those that it can send
 * @otherwise: what it does with the others
 * @also_rgb: the same output may carry parallel RGB instead
 * @mirrors: it honours data-mirror
 * @needs_panel_lvds: it sends LVDS only to a node with that compatible
 * @start_us: its sleeps from the return of prepare to video
 * @start_bytes: and the I2C bytes that it moves meanwhile
 * @stop_us: from the end of video to unprepare
 * @early: it starts the video before prepare
 * @early_on: the kernels on which it is early and late, as a phrase, or NULL for all
 * @late: it stops the video after unprepare
 * @gated: if this returns false for a board, it is both early and late there
 * @ignores: shell patterns for properties that other kernels' drivers read
 * @check: for what no table holds
 * @adapt: edits the tree so that @check passes, where it can
 * @finish: the same, once the clock has been chosen
 * @pads: makes a gate of its own pads; returns false if the tree does not tell how
 */
struct encoder {
	u32 ports;
	u32 second_port;
	enum dual_link dual;
	const char *dual_property;
	const char *dual_value;
	bool twin;
	bool idle_companion;
	u32 max_khz[2];
	u32 mappings;
	const char *otherwise;
	bool also_rgb;
	bool mirrors;
	bool needs_panel_lvds;
	struct tvpanel_window start_us;
	u32 start_bytes;
	u32 stop_us;
	bool early;
	const char *early_on;
	bool late;
	bool (*gated)(const struct hop *hop);
	const char *ignores[4];
	void (*check)(const struct pipeline *pipeline);
	void (*adapt)(const struct pipeline *pipeline);
	void (*finish)(const struct pipeline *pipeline);
	bool (*pads)(const struct pipeline *pipeline);
};

/**
 * struct clocking - the pixel clocks that a hop can make on this board
 * @source_hz: they are this, divided by a whole number
 * @least_divisor: from this, or from 1
 * @most_divisor: up to this
 * @exact_hz: if not 0, a clock works only if seven times it divides this exactly
 * @rounds_up: it takes the next faster one, not the nearest, and pads the line to suit
 * @fatal: the mode's clock spoils the picture, however near it is
 * @cure_only: even the clock that it makes does harm, so only @cure helps
 * @why: the cause, as a phrase
 * @cure: another way out than a different pixel clock, or empty
 */
struct clocking {
	u64 source_hz;
	u32 least_divisor;
	u32 most_divisor;
	u64 exact_hz;
	bool rounds_up;
	bool fatal;
	bool cure_only;
	char why[160];
	char cure[192];
};

/**
 * struct driver - what one kernel driver can do, as read from its source; 0 is no limit
 * @name: its file
 * @kernel: the kernel that was read, if not Linux 6.12
 * @compatibles: shell patterns
 * @channel: if not NULL, only for ports of a child node with this name
 * @applies: if not NULL, tells whether the tree is meant for this kernel
 * @controller: it scans out, so the pipeline starts here
 * @direct: what goes wrong with a panel that is connected to it, though it makes no LVDS
 * @lvds: if the panel is connected to it
 * @dsi_max_khz: it is a DSI bridge, and takes a DSI clock up to this
 * @dsi_lanes: it always uses this many, whatever the tree says
 * @dsi_four_lanes: its clock is right only on four lanes
 * @dsi_host_lanes: data-lanes may also be on the DSI host's endpoint
 * @follows_dsi_clock: it divides the DSI clock to make its LVDS clock
 * @min_khz: of the pixel clock
 * @raises_clock: it sends a slower mode at @min_khz
 * @max_khz: of the pixel clock
 * @width_step: the width must be a multiple of this
 * @pads_to: it widens a line to a multiple of this, out of the front porch
 * @min_hporch: in pixels
 * @max_hporch: on each link
 * @max_vporch: in lines
 * @cuts_porches: it cuts a longer porch short, which boards that ship get away with
 * @max_hsync: in pixels
 * @min_vback: the least vertical back porch
 * @min_hsync_back: the least sum of hsync-len and hback-porch
 * @first_mode_only: it sends the preferred mode, whichever is asked for
 * @check: for what no table holds, if the node has a mode
 * @clocking: returns false if the hop makes any clock, or the tree does not tell
 * @retune: edits the tree for other clocks; returns false once it has no more ways to try
 */
struct driver {
	const char *name;
	const char *kernel;
	const char *compatibles[6];
	const char *channel;
	bool (*applies)(const struct hop *hop);
	bool controller;
	const char *direct;
	struct encoder lvds;
	u32 dsi_max_khz;
	u32 dsi_lanes;
	bool dsi_four_lanes;
	bool dsi_host_lanes;
	bool follows_dsi_clock;
	u32 min_khz;
	bool raises_clock;
	u32 max_khz;
	u32 width_step;
	u32 pads_to;
	u32 min_hporch;
	u32 max_hporch;
	u32 max_vporch;
	bool cuts_porches;
	u32 max_hsync;
	u32 min_vback;
	u32 min_hsync_back;
	bool first_mode_only;
	void (*check)(const struct pipeline *pipeline, const struct hop *hop);
	bool (*clocking)(const struct pipeline *pipeline, const struct hop *hop,
			 struct clocking *clocking);
	bool (*retune)(const struct pipeline *pipeline, const struct hop *hop);
};

static inline const char *driver_kernel(const struct driver *driver)
{
	return driver->kernel ?: "Linux 6.12";
}

#define NO_LVDS_FORMAT	"does not know the LVDS bus formats, and sends wrong colours"
#define SENDS_DSI	"sends DSI, which needs a bridge chip before an LVDS panel"

/* Each ends with an empty entry, and the first match counts. */
extern const struct driver allwinner_drivers[], broadcom_drivers[], nxp_drivers[];
extern const struct driver renesas_drivers[], rockchip_drivers[], ti_drivers[], other_drivers[];

#endif
