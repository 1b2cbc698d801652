/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM tvpanel

#if !defined(TVPANEL_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define TVPANEL_TRACE_H

#include <linux/device.h>
#include <linux/tracepoint.h>

void tvpanel_trace(const struct device *dev, const char *step);

/* The strings are fixed arrays, because the arguments of __assign_str() differ between kernels. */
TRACE_EVENT(tvpanel_step,
	    TP_PROTO(const struct device *dev, const char *step),
	    TP_ARGS(dev, step),
	    TP_STRUCT__entry(__array(char, panel, 48)
			     __array(char, step, 16)),
	    TP_fast_assign(strscpy(__entry->panel, dev_name(dev), sizeof(__entry->panel));
			   strscpy(__entry->step, step, sizeof(__entry->step));),
	    TP_printk("%s: %s", __entry->panel, __entry->step)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH .
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
