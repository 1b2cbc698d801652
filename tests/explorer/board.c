// SPDX-License-Identifier: GPL-2.0
/*
 * Reads a board of boards.dts twice: with the driver's own reader for the driver, and plainly for
 * the explorer. So a mistake of the driver's reader does not also fool the monitor.
 */

#include "board.h"
#include "core/node/node.h"
#include "formats/dtb.h"
#include "formats/output.h"

/* An encoder whose node states no delay takes up to this long, which suits every panel here. */
#define UNSTATED_DELAY	(15 * MS)

/* The default of power-fall-ms on a known panel */
#define FALL		(100 * MS)

#define DATASHEET(index, node, model, pins, ...) \
	[index] = { #node, model, #pins, __VA_ARGS__ },

const struct sheet sheets[NUM_SHEETS] = {
#include "datasheets.h"
};

struct board board;

/* Returns one cell of a property that is in milliseconds, or 0 if it is not there. */
static s64 cell(const struct device_node *np, const char *name, u32 index)
{
	u32 ms = 0;

	of_property_read_u32_index(np, name, index, &ms);

	return ms * MS;
}

static void read_datasheet(struct wiring *wiring)
{
	const struct device_node *np = wiring->np;
	const struct sheet *sheet;

	for (sheet = sheets; sheet < sheets + NUM_SHEETS; sheet++) {
		if (node_matches(np, sheet->compatible)) {
			wiring->sheet = *sheet;
			wiring->fall = FALL;
			return;
		}
	}

	wiring->sheet = (struct sheet){
		.rise_min = cell(np, "power-rise-ms", 0),
		.rise = cell(np, "power-rise-ms", 1),
		.power_to_video = cell(np, "power-to-video-ms", 0),
		.power_to_video_max = cell(np, "power-to-video-ms", 1),
		.video_to_backlight = cell(np, "video-to-backlight-ms", 0),
		.backlight_to_video_off = cell(np, "backlight-to-video-off-ms", 0),
		.video_to_power_off_max = cell(np, "video-to-power-off-ms", 1),
		.off_time = cell(np, "power-off-time-ms", 0),
	};
	wiring->video_to_power_off_min = cell(np, "video-to-power-off-ms", 0);
	wiring->pins_to_video = cell(np, "pins-to-video-ms", 0);
}

static void read_parts(struct wiring *wiring)
{
	const struct device_node *np = wiring->np;

	wiring->rail = node_follow(np, "power-supply");
	wiring->regulator_delay = node_u32(wiring->rail, "startup-delay-us", 0);
	wiring->shares_rail = np->parent->child->sibling &&
			      node_follow(np->sibling ?: np->parent->child, "power-supply") ==
			      wiring->rail;
	wiring->stale_flags = tvpanel_node_has(wiring->rail, "stale-flags");
	wiring->has_flags = !tvpanel_node_has(wiring->rail, "no-flags");
	wiring->gated = tvpanel_node_has(np, "video-enable-gpios");
	wiring->has_switch = tvpanel_node_has(np, "enable-gpios");
	wiring->has_pins = tvpanel_node_has(np, "format-select-gpios") ||
			   tvpanel_node_has(np, "option-gpios");
	wiring->has_inverter = tvpanel_node_has(np, "inverter-supply");
}

static void read_pipeline(struct wiring *wiring)
{
	const struct device_node *np = wiring->np;

	wiring->start_delay_stated = tvpanel_node_has(np, "video-start-delay-ms");
	wiring->start_delay[0] = cell(np, "video-start-delay-ms", 0);
	wiring->start_delay[1] = cell(np, "video-start-delay-ms", 1);
	if (!wiring->start_delay_stated && !board.early)
		wiring->start_delay[1] = UNSTATED_DELAY;

	/* An encoder with a start delay switches its own output, as properties.rst says. */
	wiring->stop_delay = -1;
	if (tvpanel_node_has(np, "video-stop-delay-ms") || wiring->start_delay[0])
		wiring->stop_delay = cell(np, "video-stop-delay-ms", 0);
}

static void refuse_board(struct tvpanel_reader *reader, enum tvpanel_level level,
			 enum tvpanel_mistake kind, const char *line)
{
	exit(bad_input("%s: %s", path_of(reader->np), line));
}

static void read_as_the_driver(struct wiring *wiring)
{
	struct tvpanel_reader reader = { wiring->np, &wiring->config, refuse_board };
	const struct panel *panel;

	for (panel = panels; panel->compatible; panel++)
		if (node_matches(wiring->np, panel->compatible))
			tvpanel_node_read(&reader, panel->desc);
}

/* Makes the node @np the board that is being explored. */
void board_read(struct device_node *np)
{
	struct device_node *child;

	board = (struct board){ .early = tvpanel_node_has(np, "early"),
				.prompt = tvpanel_node_has(np, "prompt") };
	for_each_child_of_node(np, child) {
		struct wiring *wiring = &board.panels[board.num_panels++];

		wiring->np = child;
		read_datasheet(wiring);
		read_parts(wiring);
		read_pipeline(wiring);
		read_as_the_driver(wiring);
	}
}
