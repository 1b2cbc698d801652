/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_LOG_H
#define TVPANEL_TOOL_LOG_H

#include "system.h"

const char *log_text(const char *line);
bool log_is_complaint(const char *line);
bool log_mentions(const char *line, const struct device *device);
const char *log_last(const struct device *device, const char *words);
const char *log_failed_probe(const struct device *device);
const char *log_failed_bind(const struct device *device);

#endif
