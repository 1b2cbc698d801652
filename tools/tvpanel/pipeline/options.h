/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_OPTIONS_H
#define TVPANEL_TOOL_OPTIONS_H

#include "formats/kconfig.h"
#include "pipeline.h"

/* Returns true for a device that is known to have its driver, whatever the configuration says. */
typedef bool driver_test(const struct device_node *np);

const char *options_needed(const struct pipeline *p);
const char *options_unknown(const struct pipeline *p);
void options_print(const struct pipeline *p);
enum option_value options_value(const struct kconfig *config, const char *symbols);
void check_options(const struct pipeline *p, const struct kconfig *config, driver_test *has_driver);

#endif
