/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TIME_H
#define TVPANEL_TIME_H

#include <linux/limits.h>

/* The rules count time in microseconds since the kernel started, less any suspend. */
#define TVPANEL_NEVER		S64_MAX
#define TVPANEL_LONG_AGO	(-S64_MAX / 2)

#endif
