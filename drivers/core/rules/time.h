/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TIME_H
#define TVPANEL_TIME_H

#include <linux/limits.h>

/*
 * The rules count time in microseconds since the kernel started, leaving out time spent in
 * suspend. TVPANEL_NEVER is later than any real time. TVPANEL_LONG_AGO is earlier than any real
 * time, and is far enough from the limit of an s64 that arithmetic on it does not overflow.
 */
#define TVPANEL_NEVER		S64_MAX
#define TVPANEL_LONG_AGO	(-S64_MAX / 2)

/* How long a supply is given to rise before its alarms count, if nothing states its rise */
#define TVPANEL_UNSTATED_RISE_US	30000

#endif
