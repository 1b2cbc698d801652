// SPDX-License-Identifier: GPL-2.0
/* Defines the tracepoint. */

#define CREATE_TRACE_POINTS
#include "trace.h"

/*
 * Emits the tvpanel_step event. This is not inline, because each use of a tracepoint expands to a
 * fair amount of code.
 */
void tvpanel_trace(const struct device *dev, const char *step)
{
	trace_tvpanel_step(dev, step);
}
