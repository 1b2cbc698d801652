// SPDX-License-Identifier: GPL-2.0
/* tvpanel list: prints the panels that the drivers support. */

#include "command.h"
#include "core/desc.h"
#include "formats/output.h"

static int run_list(const struct request *request)
{
	const struct panel *panel;

	if (!json)
		printf("%-22s %-10s %-6s %s\n", "compatible", "size", "links", "module");

	json_open(NULL, '[');
	for (panel = panels; panel->desc; panel++) {
		const struct tvpanel_limits *limits = &panel->desc->limits;
		bool generic = panel->desc->features & TVPANEL_GENERIC;
		const char *links = generic ? "any" : limits->dual_link ? "2" : "1";
		char size[24];

		snprintf(size, sizeof(size), generic ? "any" : "%ux%u", limits->h.active,
			 limits->band.v.active);
		json_open(NULL, '{');
		json_text("compatible", panel->compatible);
		json_text("size", size);
		json_text("links", links);
		json_text("module", panel->module);
		json_close('}');
		if (!json)
			printf("%-22s %-10s %-6s %s\n", panel->compatible, size, links,
			       panel->module);
	}
	json_close(']');

	return 0;
}

static const struct flag list_flags[] = {
	FLAG_JSON,
	{ }
};

const struct command list_command = {
	.name = "list",
	.summary = "list the supported panels",
	.flags = list_flags,
	.run = run_list,
};
