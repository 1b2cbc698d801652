// SPDX-License-Identifier: GPL-2.0
/* libFuzzer's way into each command that reads a file. */

#include "commands/commands.h"
#include "formats/dtb.h"

static void run(int (*command)(const struct request *request), const u8 *data, size_t size)
{
	struct request request = { .file = { "input", data, size }, .overlay = size % 3 };

	/* The first has one link, and the other two. */
	if (command == command_add)
		request.panel = &panels[size % 2 ? 0 : 4];
	command(&request);
	tree_close();
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static u8 edid[128];
	size_t i;

	run(command_check, data, size);
	run(command_add, data, size);
	run(command_show, data, size);
	run(command_convert, data, size);

	/* A random change seldom keeps an EDID's checksum right. */
	if (size == sizeof(edid)) {
		memcpy(edid, data, size);
		for (edid[size - 1] = 0, i = 0; i < size - 1; i++)
			edid[size - 1] -= edid[i];
		run(command_convert, edid, size);
	}

	return 0;
}
