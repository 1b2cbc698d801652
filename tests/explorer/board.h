/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_EXPLORER_BOARD_H
#define TVPANEL_EXPLORER_BOARD_H

#include "core/node/config.h"
#include "sheets.h"

#define MAX_PANELS	2

/**
 * struct wiring - one panel of a board, and what is around it. Times are in microseconds.
 * @np: the panel's node
 * @config: what the driver has made of the node. Only the driver reads this.
 * @sheet: the panel's datasheet, from the tests' own records
 * @video_to_power_off_min: a minimum that only a generic panel has
 * @pins_to_video: another such minimum
 * @fall: the time that the supply takes to discharge
 * @rail: the node of the panel's regulator
 * @shares_rail: the other panel has the same regulator
 * @has_flags: the regulator has error flags, and raises events
 * @stale_flags: those flags never clear
 * @regulator_delay: how long that regulator waits after it has switched on
 * @start_delay: the shortest and the longest time from the return of prepare to the video
 * @start_delay_stated: the node states @start_delay
 * @stop_delay: the longest time from unprepare to the end of the video, or -1 if the video may last
 *	until the end of the commit
 * @gated: the video goes through a gate
 * @has_switch: the supply goes through a switch of the panel's own
 * @has_pins: the panel has an option pin
 * @has_inverter: the driver works the panel's lamp
 */
struct wiring {
	struct device_node *np;
	struct tvpanel_config config;
	struct sheet sheet;
	s64 video_to_power_off_min;
	s64 pins_to_video;
	s64 fall;
	const struct device_node *rail;
	bool shares_rail;
	bool has_flags;
	bool stale_flags;
	s64 regulator_delay;
	s64 start_delay[2];
	bool start_delay_stated;
	s64 stop_delay;
	bool gated;
	bool has_switch;
	bool has_pins;
	bool has_inverter;
};

/* The board that is being explored. The flags are those of boards.dts. */
extern struct board {
	struct wiring panels[MAX_PANELS];
	unsigned int num_panels;
	bool early, prompt;
} board;

void board_read(struct device_node *np);

#endif
