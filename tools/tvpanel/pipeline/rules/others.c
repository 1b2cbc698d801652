// SPDX-License-Identifier: GPL-2.0
/* The vendors with a driver or two, and the plain transmitter. */

#include "formats/output.h"
#include "pipeline/pipeline.h"
#include "report/findings.h"

/* For a bridge whose driver states no limit */
#define ANY_DSI_CLOCK	1000000000

static bool transmitter_is_gated(const struct hop *hop)
{
	return tvpanel_node_spelling(hop->device, "powerdown-gpios") ||
	       supply_is_switched(node_follow(hop->device, "power-supply"));
}

static void check_reset(const struct pipeline *p)
{
	if (!tvpanel_node_spelling(p->hops[0].device, "reset-gpios"))
		finding(ERROR, p->hops[0].device, "name the GPIO that is wired to its reset pin",
			"reset-gpios: this property is missing, so %s fails to probe",
			p->hops[0].driver->name);
}

#define TC358775								\
	.name = "tc358775", .dsi_host_lanes = true, .dsi_four_lanes = true,	\
	.follows_dsi_clock = true,						\
	.lvds = {								\
		.ports = BIT(1), .second_port = 2, .dual = BY_SECOND_PORT,	\
		.max_khz = { 135000, 270000 }, .mappings = UP_TO_24,		\
		.otherwise = "it refuses the mode", .check = check_reset,	\
		.start_us = { 60000, 73000 }, .start_bytes = 204, .stop_us = 33000,	\
	}

const struct driver other_drivers[] = {
	{
		.name = "lvds-codec", .compatibles = { "lvds-encoder", "thine,thc63lvdm83d" },
		.lvds = {
			.ports = BIT(1), .dual = BY_WIRING, .mappings = UP_TO_24,
			.otherwise = "it takes 24 bits at most", .gated = transmitter_is_gated,
		},
	},
	{ TC358775, .compatibles = { "toshiba,tc358775" }, .dsi_max_khz = 500000 },
	{ TC358775, .compatibles = { "toshiba,tc358765" }, .dsi_max_khz = 400000 },
	{
		.name = "tc358764", .compatibles = { "toshiba,tc358764" },
		.dsi_max_khz = ANY_DSI_CLOCK, .dsi_lanes = 4,
		.lvds = {
			.ports = BIT(1), .mappings = BIT(TVPANEL_VESA_24), .otherwise = SENDS_VESA,
			.start_us = { 12000, 19000 }, .stop_us = 15000, .check = check_reset,
		},
	},
	{
		/* Two of its sleeps are msleep(100), which can take 20 ms longer. */
		.name = "lontium-lt9211", .compatibles = { "lontium,lt9211" },
		.min_khz = 25000, .max_khz = 176000, .dsi_max_khz = ANY_DSI_CLOCK,
		.lvds = {
			.ports = BIT(2), .second_port = 3, .dual = BY_MARKS,
			.mappings = UP_TO_24, .otherwise = SENDS_VESA,
			.start_us = { 230000, 310000 }, .stop_us = 11000,
		},
	},
	{
		.name = "microchip-lvds", .compatibles = { "microchip,sam9x75-lvds" },
		.lvds = {
			.ports = BIT(1), .mappings = BIT(TVPANEL_JEIDA_18) | BIT(TVPANEL_JEIDA_24),
			.otherwise = "it always sends JEIDA",
		},
	},
	{
		.name = "stm/lvds", .compatibles = { "st,stm32mp25-lvds" }, .first_mode_only = true,
		.lvds = {
			.ports = BIT(1), .second_port = 2, .dual = BY_MARKS,
			.mappings = BIT(TVPANEL_JEIDA_24) | BIT(TVPANEL_VESA_24),
			.otherwise = "it sets up no mapping", .early = true, .late = true,
			.early_on = "a kernel without the patches that 'make patches' has for it",
		},
	},
	{ .name = "stm/ltdc", .compatibles = { "st,stm32-ltdc" }, .controller = true },
	{
		.name = "tegra/rgb", .compatibles = { "nvidia,tegra*-dc" }, .channel = "rgb",
		.controller = true,
		.lvds = {
			.ports = BIT(0), .dual = BY_WIRING, .mappings = UP_TO_24,
			.otherwise = "it has 24 bits at most", .also_rgb = true,
		},
	},
	{
		.name = "pl111_display", .compatibles = { "arm,pl11[01]" }, .controller = true,
		.width_step = 16,
	},
	{ }
};
