// SPDX-License-Identifier: GPL-2.0
/* libFuzzer's way into each command that reads a file. */

#include "file.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static u8 edid[128];
	size_t i;

	run_on_data(FILE_CHECK, "input", data, size);
	run_on_data(FILE_SHOW, "input", data, size);
	run_on_data(FILE_CONVERT, "input", data, size);

	/* A random change seldom keeps an EDID's checksum right. */
	if (size == sizeof(edid)) {
		memcpy(edid, data, size);
		for (edid[size - 1] = 0, i = 0; i < size - 1; i++)
			edid[size - 1] -= edid[i];
		run_on_data(FILE_CONVERT, "input", edid, size);
	}

	return 0;
}
