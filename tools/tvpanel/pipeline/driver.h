/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_DRIVER_H
#define TVPANEL_TOOL_DRIVER_H

#include "core/node/reader.h"

struct hop;
struct pipeline;

#define ALL_MAPPINGS	(BIT(TVPANEL_NUM_MAPPINGS) - 1)
#define UP_TO_24_BITS	(BIT(TVPANEL_JEIDA_18) | BIT(TVPANEL_JEIDA_24) | BIT(TVPANEL_VESA_24))

#define SENDS_VESA	"it sends vesa-24 instead"
#define NO_LVDS_FORMAT	"does not know the LVDS bus formats, and sends wrong colours"
#define SENDS_DSI	"sends DSI, which needs a bridge chip before an LVDS panel"

/* The newest kernel in which we have looked for a missing driver */
#define NEWEST_READ	"Linux 7.3"

/* The maximum DSI clock of a bridge whose driver states none */
#define ANY_DSI_KHZ	1000000000

/* A @max of 0 means that there is no maximum. */
struct bounds {
	u32 min, max;
};

/**
 * struct mode_limits - the modes that a driver takes; 0 is no limit
 * @khz: the pixel clock
 * @width_step: the width must be a multiple of this
 * @line_step: the driver pads a line to a multiple of this
 * @hporch: each horizontal porch; the maximum is for one link
 * @hsync: hsync-len
 * @hsync_back: the sum of hsync-len and hback-porch
 * @vfront: vfront-porch
 * @vback: vback-porch
 * @raises_clock: the driver sends a mode that is too slow at its minimum clock
 * @cuts_porches: the driver shortens a porch that is too long, and boards ship like that
 * @first_mode_only: the driver sends the preferred mode, whichever mode is set
 */
struct mode_limits {
	struct bounds khz;
	u32 width_step;
	u32 line_step;
	struct bounds hporch, hsync, hsync_back, vfront, vback;
	bool raises_clock;
	bool cuts_porches;
	bool first_mode_only;
};

/* What makes an encoder send on two links */
enum dual_link {
	SINGLE_ONLY,		/* Nothing does. */
	BY_MARKS,		/* The panel's ports are marked odd and even. */
	BY_MARKS_ODD_FIRST,	/* They are marked, and the first output has the odd pixels. */
	BY_SECOND_PORT,		/* The second output is connected. It has the even pixels. */
	BY_PROPERTY,		/* The encoder's node has a property for it. */
	BY_WIRING,		/* The board does it, and no driver knows. */
};

/**
 * struct links - how an encoder sends two links. A companion is a second encoder for them.
 * @dual: what makes it send two
 * @second_port: the second link's port, which is on the companion if there is one
 * @property: a property that two links need; if it is a phandle, it names the companion
 * @value: the string that @property must have, or NULL if any value will do
 * @companion_mark: a property that only the companion has, or NULL
 * @twin: @property is a flag, and the companion is the sibling node of the same kind
 * @idle_companion: with one link, the companion may stay named and enabled
 */
struct links {
	enum dual_link dual;
	u32 second_port;
	const char *property;
	const char *value;
	const char *companion_mark;
	bool twin;
	bool idle_companion;
};

/**
 * struct video_order - when an encoder's video runs, compared with its calls to the panel
 * @start_us: the driver's sleeps between the return of prepare and the video
 * @start_bytes: I2C bytes sent between prepare and video
 * @stop_us: the time from the end of the video to unprepare
 * @early: the video starts before prepare
 * @late: the video stops after unprepare
 * @early_on: a phrase for the kernels on which it is early and late, or NULL for all
 * @needs_switch: it is a plain transmitter, which is early and late unless the board switches it
 */
struct video_order {
	struct tvpanel_window start_us;
	u32 start_bytes;
	u32 stop_us;
	bool early;
	bool late;
	const char *early_on;
	bool needs_switch;
};

/**
 * struct dsi_input - the input of a DSI bridge
 * @max_khz: the fastest DSI clock, or 0 if the encoder is no DSI bridge
 * @lanes: the number that the driver always uses, or 0 if it reads data-lanes
 * @lanes_on_host: data-lanes may also be on the DSI host's endpoint
 * @four_lanes_only: the LVDS clock is right only on four lanes
 * @makes_clock: the bridge divides the DSI clock to make its LVDS clock
 */
struct dsi_input {
	u32 max_khz;
	u32 lanes;
	bool lanes_on_host;
	bool four_lanes_only;
	bool makes_clock;
};

/**
 * struct encoder - the rules of a hop that makes LVDS
 * @ports: BIT() of each port that can have a panel, or 0 if the hop makes no LVDS
 * @panel_property: a phandle that names the panel in place of the graph, or NULL
 * @panel_compatible: a compatible that the panel needs to get LVDS and not RGB, or NULL
 * @also_rgb: the same output may carry parallel RGB instead
 * @max_khz: the fastest pixel clock on one link, and on two
 * @mappings: BIT() of each mapping that it can send
 * @otherwise: a phrase for what it does with the other mappings
 * @mirrors: it honours data-mirror
 * @ignores: shell patterns for properties that only other kernels' drivers read
 * @links: how it sends two links
 * @order: when its video runs
 * @dsi: its input, if it is a DSI bridge
 */
struct encoder {
	u32 ports;
	const char *panel_property;
	const char *panel_compatible;
	bool also_rgb;
	u32 max_khz[2];
	u32 mappings;
	const char *otherwise;
	bool mirrors;
	const char *ignores[4];
	struct links links;
	struct video_order order;
	struct dsi_input dsi;
};

#define MAX_SOURCES	3

/* Which of the clocks that it can make a hop takes */
enum rounding { ROUNDS_NEAREST, ROUNDS_UP, ROUNDS_DOWN };

/**
 * struct clocking - the pixel clocks that a hop can make on this board
 * @any: it makes every clock, and the members up to @fix_only do not apply
 * @source_hz: each is one of these rates, divided by a whole number; 0 ends them
 * @min_divisor: the smallest such number, where 0 counts as 1
 * @max_divisor: the largest such number
 * @exact_hz: if not 0, a clock works only if seven times it divides this exactly
 * @rounding: which of them it takes for a mode
 * @pads_line: it lengthens the line to keep the refresh rate at a faster clock
 * @halves: it halves the clock that it took, if the mode's is even 1 Hz below that
 * @fatal: the mode's clock spoils the picture, however near the clock that is sent
 * @fix_only: even the clock that is sent does harm, so only @fix helps
 * @shared_hz: the pixel clock that leaves a shared PLL as another output sets it, or 0
 * @why: a phrase for the cause
 * @fix: a way out other than a different pixel clock, or NULL
 */
struct clocking {
	bool any;
	u64 source_hz[MAX_SOURCES];
	u32 min_divisor;
	u32 max_divisor;
	u64 exact_hz;
	enum rounding rounding;
	bool pads_line;
	bool halves;
	bool fatal;
	bool fix_only;
	u32 shared_hz;
	const char *why;
	const char *fix;
};

/* What a device sends to an encoder */
enum signal { NO_SIGNAL, PARALLEL, DSI };

/**
 * struct driver - what one kernel driver can do. Each operation may be NULL.
 * @name: its file
 * @kernel: the kernel that was read, if that is not Linux 6.12
 * @vendor_only: @kernel is a vendor's, and mainline cannot drive the node
 * @compatibles: shell patterns for its devices
 * @channel: the name of the child nodes that have its outputs, or NULL
 * @controller: it scans out, so the pipeline starts here
 * @direct: if it makes no LVDS, a phrase for what goes wrong with a panel connected to it
 * @lvds_unsupported: the SoC has an LVDS output, but no driver in mainline can use it
 * @sends: what it can feed an encoder with, where add knows how to link the two
 * @output_port: the port for that
 * @waits_frames: it sleeps for this many frames between the panel's prepare and the video
 * @by_hand: what the user has to do, because the tool has no rule for it; or NULL
 * @limits: the modes that it takes
 * @lvds: its rules as an encoder
 * @check: reports what no table holds; it is called only for a panel that has a mode
 * @clocking: describes the clocks that the hop makes; returns false if the tool cannot tell
 * @set_up: edits the tree for a new panel, so that @check passes where it can
 * @retune: edits the tree so that the hop makes other clocks. @attempt counts from 0, for a hop
 *	that has several ways.
 * @finish: makes the edits that depend on the clock that was chosen
 *
 * An encoder's @check, @set_up and @finish are called only if the panel is linked to it.
 */
struct driver {
	const char *name;
	const char *kernel;
	bool vendor_only;
	const char *compatibles[6];
	const char *channel;
	bool controller;
	const char *direct;
	bool lvds_unsupported;
	enum signal sends;
	u32 output_port;
	u32 waits_frames;
	const char *by_hand;
	struct mode_limits limits;
	struct encoder lvds;
	void (*check)(const struct pipeline *p, const struct hop *hop);
	bool (*clocking)(const struct pipeline *p, const struct hop *hop,
			 struct clocking *clocking);
	void (*set_up)(const struct pipeline *p, const struct hop *hop);
	void (*retune)(const struct pipeline *p, const struct hop *hop, unsigned int attempt);
	void (*finish)(const struct pipeline *p, const struct hop *hop);
};

static inline const char *driver_kernel(const struct driver *driver)
{
	return driver->kernel ?: "Linux 6.12";
}

#endif
