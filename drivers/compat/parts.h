/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Gives an out-of-tree build the Kconfig symbols of the optional parts. They follow make's command
 * line, whatever the kernel's own configuration says of another copy of these drivers.
 */

#undef CONFIG_DRM_PANEL_TVPANEL_INVERTER
#ifdef TVPANEL_WITH_INVERTER
#define CONFIG_DRM_PANEL_TVPANEL_INVERTER 1
#endif

#undef CONFIG_DRM_PANEL_TVPANEL_RESTART
#ifdef TVPANEL_WITH_RESTART
#define CONFIG_DRM_PANEL_TVPANEL_RESTART 1
#endif

#undef CONFIG_DRM_PANEL_TVPANEL_UNBIND
#ifdef TVPANEL_WITH_UNBIND
#define CONFIG_DRM_PANEL_TVPANEL_UNBIND 1
#endif
