// SPDX-License-Identifier: GPL-2.0
/* Implements the functions of kernel.h, except for the device tree's, which are in of.c. */

#include <assert.h>

struct panel panels[64];

void add_panels(const char *module, const struct of_device_id *table)
{
	static size_t count;

	for (; table->compatible; table++) {
		size_t i = count++;

		assert(count < ARRAY_SIZE(panels));
		for (; i && strcmp(panels[i - 1].compatible, table->compatible) > 0; i--)
			panels[i] = panels[i - 1];
		panels[i] = (struct panel){ table->compatible, module, table->data };
	}
}

u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder)
{
	*remainder = dividend % divisor;

	return dividend / divisor;
}

int scnprintf(char *buf, size_t size, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(buf, size, fmt, args);
	va_end(args);

	return strlen(buf);
}
