/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_DRIVER_H
#define TVPANEL_TOOL_DRIVER_H

#include "core/node/reader.h"

struct hop;
struct pipeline;

#define ALL_MAPPINGS	(BIT(TVPANEL_NUM_MAPPINGS) - 1)
#define UP_TO_24_BITS	(BIT(TVPANEL_JEIDA_18) | BIT(TVPANEL_JEIDA_24) | BIT(TVPANEL_VESA_24))

#define NO_LVDS_FORMAT	"does not know the LVDS bus formats, and sends wrong colours"
#define SENDS_DSI	"sends DSI, which needs a bridge chip before an LVDS panel"

/* The newest kernel that was searched for the drivers that mainline lacks */
#define NEWEST_READ	"Linux 7.3"

/* The value of dsi_input.max_khz for a bridge whose driver states no maximum DSI clock */
#define ANY_DSI_KHZ	1000000000

/* An inclusive range. A @max of 0 means that there is no maximum. */
struct bounds {
	u32 min, max;
};

/**
 * struct mode_limits - the modes that a driver accepts. A limit of 0 is not checked.
 * @khz: the range of the pixel clock
 * @width_step: the active width must be a multiple of this number
 * @line_step: the driver pads the active width to a multiple of this number
 * @hporch: the range of each horizontal porch. The maximum is for one link, and doubles with two.
 * @hsync: the range of hsync-len
 * @hsync_back: the range of the sum of hsync-len and hback-porch
 * @vfront: the range of vfront-porch
 * @vback: the range of vback-porch
 * @raises_clock: the driver raises a clock that is too slow to its minimum, so that is only a
 *	warning
 * @cuts_porches: the driver shortens a porch that is too long. Boards ship like that, so it is only
 *	a warning.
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
	SINGLE_ONLY,		/* The encoder has only one link. */
	BY_MARKS,		/* The panel's two ports are marked as odd and even pixels. */
	BY_MARKS_ODD_FIRST,	/* As BY_MARKS, but the first output must have the odd pixels. */
	BY_SECOND_PORT,		/* The second output is connected. It sends the even pixels. */
	BY_PROPERTY,		/* A property in the encoder's node asks for two links. */
	BY_WIRING,		/* The board's wiring splits the pixels, and no driver knows. */
	BY_HAND,		/* The encoder has two links, but the tool has no rule for them. */
};

/**
 * struct links - how an encoder is set up to send on two links
 * @dual: what makes the encoder send on two links
 * @second_port: the number of the second link's port. Some SoCs send the second link from a second
 *	encoder, called the companion, and the port is then on the companion.
 * @property: a property that the encoder needs for two links, or NULL. If its value is a phandle,
 *	it names the companion.
 * @value: the string that @property must have, or NULL if any value will do
 * @companion_mark: a property that only the companion has, or NULL
 * @twin: @property is a flag, and the companion is the sibling node that has the same driver
 * @idle_companion: with a single link, @property may still name the companion, and the companion
 *	may stay enabled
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
 * struct video_order - when an encoder starts and stops its video, relative to its calls to the
 *	panel's driver
 * @start_us: how long the encoder's driver sleeps between the return of the panel's prepare and the
 *	start of the video
 * @start_bytes: the number of I2C bytes that the encoder's driver sends in the same interval
 * @stop_us: the time from the end of the video to the panel's unprepare
 * @early: the video starts before the panel's prepare
 * @late: the video stops after the panel's unprepare
 * @early_on: a phrase that names the kernels on which @early and @late apply, or NULL for all
 *	kernels
 * @needs_switch: the encoder is a plain transmitter, which is both early and late unless the board
 *	can power it down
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
 * @lanes: the number of lanes that the driver always uses, or 0 if the driver reads data-lanes
 * @lanes_on_host: the driver also looks for data-lanes on the DSI host's endpoint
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
 * @ports: BIT() of each port that can be linked to a panel, or 0 if the hop makes no LVDS
 * @panel_property: the property whose phandle names the panel in place of the graph, or NULL
 * @panel_compatible: the encoder sends LVDS only to a panel with this compatible, and parallel RGB
 *	to any other. It is NULL for an encoder that has no such rule.
 * @also_rgb: the same output may carry parallel RGB instead
 * @max_khz: the fastest pixel clock with one link, and with two links; 0 if the encoder has no
 *	limit of its own
 * @mappings: BIT() of each data mapping that the encoder can send
 * @instead: the mapping that the encoder sends when the panel has any other, or NULL
 * @otherwise: without @instead, a phrase for messages that says what happens then
 * @mirrors: the driver honours the panel's data-mirror
 * @own_connector: the driver makes a connector of its own, which lacks the panel's orientation
 * @ignores: shell patterns for the properties that this driver ignores, although its versions in
 *	other kernels read them
 * @links: how the encoder is set up for two links
 * @order: when the encoder starts and stops its video
 * @dsi: the encoder's input, if the encoder is a DSI bridge
 */
struct encoder {
	u32 ports;
	const char *panel_property;
	const char *panel_compatible;
	bool also_rgb;
	u32 max_khz[2];
	u32 mappings;
	const char *instead;
	const char *otherwise;
	bool mirrors;
	bool own_connector;
	const char *ignores[4];
	struct links links;
	struct video_order order;
	struct dsi_input dsi;
};

#define MAX_SOURCES	3

/* How a hop chooses among the clocks that it can make, when none is exactly the mode's clock */
enum rounding { ROUNDS_NEAREST, ROUNDS_UP, ROUNDS_DOWN };

/**
 * struct clocking - the pixel clocks that a hop can make on this board
 * @any: the hop can make every clock, so the members from @source_hz to @fix_only do not apply
 * @source_hz: the rates that the hop can divide by a whole number to make the pixel clock. A rate
 *	of 0 ends the list.
 * @min_divisor: the smallest divisor; 0 counts as 1
 * @max_divisor: the largest divisor
 * @exact_hz: if not 0, a pixel clock works only if this rate is an exact multiple of seven times
 *	that clock
 * @rounding: how the hop chooses the divisor for a mode
 * @pads_line: when the clock is faster than the mode's, the hop lengthens the line to keep the
 *	refresh rate
 * @halves: the hop halves the clock that it chose, if the mode's clock is even 1 Hz slower than
 *	that clock
 * @fatal: asking for the mode's clock is an error, however near to it the clock that is sent comes
 * @fix_only: the clock that is sent does harm too, so the tool advises only @fix, and no other
 *	pixel clock
 * @shared_hz: the pixel clock at which a shared PLL keeps the rate that another output gives it, or
 *	0
 * @why: a phrase for messages, which says why the hop does not send the mode's clock
 * @fix: advice on a remedy other than a different pixel clock, or NULL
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

/* The kind of video signal that a device sends to an encoder */
enum signal { NO_SIGNAL, PARALLEL, DSI };

/**
 * struct driver - what one kernel driver can do. Each operation may be NULL.
 * @name: the name of the driver's source file, for messages
 * @symbols: the Kconfig symbols that the device needs, without CONFIG_ and with spaces between
 *	them; or NULL if they are not known. A symbol that has been renamed is written OLD/NEW.
 * @kernel: the kernel whose source these rules come from, or NULL for Linux 6.12
 * @vendor_only: @kernel is a vendor's own kernel, and mainline Linux cannot drive the node
 * @compatibles: shell patterns for the compatibles of the driver's devices
 * @channel: the name of the child nodes that hold the device's outputs, or NULL if the device's own
 *	node holds them
 * @controller: the device reads the picture from memory, so the pipeline starts with it
 * @direct: for a device that makes no LVDS, a phrase that says what goes wrong when a panel is
 *	linked straight to it; or NULL
 * @lvds_unsupported: the SoC has an LVDS output, but no driver in mainline can use it
 * @sends: the signal that the device can feed to an encoder. It is set only where tvpanel add knows
 *	how to link the two.
 * @output_port: the port on which the device sends that signal
 * @waits_frames: the number of frames for which the driver sleeps between the panel's prepare and
 *	the video
 * @by_hand: a step that the user has to take, because the tool has no rule for it; or NULL
 * @clocks: the entries of clock-names that the driver fails without
 * @limits: the modes that the driver accepts
 * @lvds: the driver's rules as an LVDS encoder
 * @check: reports the mistakes that the data above cannot describe. It is called only for a panel
 *	that has a mode.
 * @clocking: describes the clocks that the hop makes; returns false if the tool cannot tell
 * @set_up: edits the tree for a new panel, so that @check passes where it can
 * @retune: edits the tree so that the hop can make other clocks. It may be called again with a
 *	higher @attempt, which counts from 0, so that a hop can try several settings.
 * @finish: makes the edits that depend on the clock that was chosen
 *
 * An encoder's @check, @set_up and @finish run only if the panel is linked straight to it.
 */
struct driver {
	const char *name;
	const char *symbols;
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
	const char *clocks[4];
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
