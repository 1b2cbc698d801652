// SPDX-License-Identifier: GPL-2.0
/* libFuzzer's way into tvpanel check. */

#include "check.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	check_tree("input", data, size);

	return 0;
}
