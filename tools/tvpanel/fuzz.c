// SPDX-License-Identifier: GPL-2.0
/* The entry point for libFuzzer, which feeds each input to the commands that read a file. */

#include "commands/command.h"
#include "commands/panel-file.h"
#include "core/desc.h"
#include "formats/dtb.h"

/* Returns the first panel that has two links if @dual_link is true, or else one link. */
static const struct panel *find_panel(bool dual_link)
{
	const struct panel *panel = panels;

	while (panel->desc->limits.dual_link != dual_link)
		panel++;

	return panel;
}

static void run(const struct command *command, const u8 *data, size_t size)
{
	static const struct setting flags[] = { { "overlay", "" }, { "panel-file", "" } };
	struct request request = {
		.file = { "input", data, size },
		.settings = &flags[command == &convert_command && size % 3 == 2],
		.num_settings = size % 3 != 0,
	};

	if (command == &add_command)
		request.panel = find_panel(size % 2 == 0);
	command->run(&request);
	tree_close();
}

/* Runs tvpanel add with the input as both the panel file and the board's tree. */
static void add_panel_file(const u8 *data, size_t size)
{
	struct request request = { .file = { "input", data, size } };

	if (tree_open(&request.file))
		request.panel = panel_file_read(&request.file, &request.panel_node);
	if (request.panel)
		add_command.run(&request);
	tree_close();
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static u8 edid[128];
	size_t i;

	run(&check_command, data, size);
	run(&add_command, data, size);
	add_panel_file(data, size);
	run(&show_command, data, size);
	run(&convert_command, data, size);

	/* A random change seldom keeps an EDID's checksum right, so try again with it corrected. */
	if (size == sizeof(edid)) {
		memcpy(edid, data, size);
		for (edid[size - 1] = 0, i = 0; i < size - 1; i++)
			edid[size - 1] -= edid[i];
		run(&convert_command, edid, size);
	}

	return 0;
}
