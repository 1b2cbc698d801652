// SPDX-License-Identifier: GPL-2.0
/* Renesas: R-Car and RZ/G2. */

#include "pipeline/pipeline.h"

#define RCAR_LVDS	.ports = BIT(1), .max_khz = { 148500, 148500 }, .mirrors = true,	\
			.mappings = UP_TO_24, .otherwise = "it sends JEIDA's 24 bits instead"

const struct driver renesas_drivers[] = {
	{
		.name = "rcar_lvds", .min_khz = 5000,
		.compatibles = { "renesas,r8a774c0-lvds", "renesas,r8a7799[05]-lvds" },
		.lvds = {
			RCAR_LVDS, .late = true,
			.second_port = 1, .dual = BY_MARKS, .dual_property = "renesas,companion",
		},
	},
	{
		.name = "rcar_lvds", .compatibles = { "renesas,r8a77*-lvds" }, .min_khz = 31000,
		.lvds = { RCAR_LVDS },
	},
	{
		.name = "rcar_du_crtc", .compatibles = { "renesas,du-r8a77*" }, .controller = true,
		.min_vback = 3, .min_hsync_back = 20,
	},
	{ }
};
