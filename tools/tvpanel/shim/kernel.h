/* SPDX-License-Identifier: GPL-2.0 */
/* Stands in for the kernel's headers, as far as the driver's files need them in the tool. */
#ifndef TVPANEL_TOOL_KERNEL_H
#define TVPANEL_TOOL_KERNEL_H

#include <ctype.h>
#include <errno.h>
#include <linux/types.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define u8	__u8
#define u32	__u32
#define u64	__u64
#define s64	__s64

#define U32_MAX		UINT32_MAX
#define S64_MAX		INT64_MAX
#define NSEC_PER_SEC	1000000000L

#define __attribute_of(...)	__attribute__((__VA_ARGS__))
#define __printf(a, b)		__attribute_of(__format__(__printf__, a, b))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define BIT(n)			(1U << (n))

/* These take only unsigned values, which is all that the driver's files pass to them. */
static inline u64 min(u64 a, u64 b) { return a < b ? a : b; }
static inline u64 max(u64 a, u64 b) { return a > b ? a : b; }
static inline u64 div_u64(u64 n, u64 d) { return n / d; }
static inline u64 div_up(u64 n, u64 d) { return (n + d - 1) / d; }
static inline u64 div_closest(u64 n, u64 d) { return (n + d / 2) / d; }
static inline u64 rounddown(u64 n, u64 d) { return n - n % d; }
static inline u64 roundup(u64 n, u64 d) { return rounddown(n + d - 1, d); }

static inline s64 min_signed(s64 a, s64 b) { return a < b ? a : b; }
static inline s64 max_signed(s64 a, s64 b) { return a > b ? a : b; }

#define min_t(type, a, b)		((type)min_signed(a, b))
#define max_t(type, a, b)		((type)max_signed(a, b))
#define clamp_t(type, a, low, high)	min_t(type, max_signed(a, low), high)
#define div64_u64			div_u64
#define DIV_ROUND_UP(n, d)		((typeof(n))div_up(n, d))
#define DIV64_U64_ROUND_UP		div_up
#define DIV64_U64_ROUND_CLOSEST		div_closest

u64 div_u64_rem(u64 dividend, u32 divisor, u32 *remainder);
__printf(3, 4) int scnprintf(char *buf, size_t size, const char *fmt, ...);

enum display_flags {
	DISPLAY_FLAGS_HSYNC_LOW = BIT(0),
	DISPLAY_FLAGS_HSYNC_HIGH = BIT(1),
	DISPLAY_FLAGS_VSYNC_LOW = BIT(2),
	DISPLAY_FLAGS_VSYNC_HIGH = BIT(3),
	DISPLAY_FLAGS_DE_LOW = BIT(4),
	DISPLAY_FLAGS_DE_HIGH = BIT(5),
	DISPLAY_FLAGS_PIXDATA_POSEDGE = BIT(6),
	DISPLAY_FLAGS_PIXDATA_NEGEDGE = BIT(7),
	DISPLAY_FLAGS_INTERLACED = BIT(8),
	DISPLAY_FLAGS_DOUBLESCAN = BIT(9),
	DISPLAY_FLAGS_DOUBLECLK = BIT(10),
	DISPLAY_FLAGS_SYNC_POSEDGE = BIT(11),
	DISPLAY_FLAGS_SYNC_NEGEDGE = BIT(12),
};

#include "of.h"

/*
 * The definitions below replace core/driver.h, whose include guard this is. In the tool, a vendor's
 * driver only adds its of_device_id table to panels[].
 */
#define TVPANEL_DRIVER_H

struct of_device_id {
	const char *compatible;
	const void *data;
};

struct panel {
	const char *compatible;
	const char *module;
	const struct tvpanel_desc *desc;
};

/* The panels of all the drivers, sorted by compatible and ended by an empty entry */
extern struct panel panels[];

void add_panels(const char *module, const struct of_device_id *table);

#define MODULE_DEVICE_TABLE(...)
#define MODULE_DESCRIPTION(...)
#define MODULE_LICENSE(...)
#define MODULE_VERSION(...)
#define module_tvpanel_driver(id, name, table) \
	static __attribute_of(__constructor__) void id(void) { add_panels(name, table); }

#endif
