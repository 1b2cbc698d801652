// SPDX-License-Identifier: GPL-2.0
/* The core does not export its rules, so a module that tests them compiles them again. */

#include <linux/module.h>

#ifdef MODULE
#include "../core/rules/format.c"
#include "../core/rules/mode.c"
#include "../core/rules/recovery.c"
#include "../core/rules/sequence.c"
#include "../core/rules/solve.c"
#ifdef CONFIG_DRM_PANEL_TVPANEL_INVERTER
#include "../inverter/lamp.c"
#endif
#endif

MODULE_DESCRIPTION("KUnit tests for the rules of the LVDS TV panel drivers");
MODULE_LICENSE("GPL");
