// SPDX-License-Identifier: GPL-2.0
/* Defines the tracepoint. */

#define CREATE_TRACE_POINTS
#include "trace.h"

/* Out of line, because each use of a tracepoint is a fair amount of code. */
void tvpanel_trace(const struct device *dev, const char *step)
{
	trace_tvpanel_step(dev, step);
}
