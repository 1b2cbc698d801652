/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Defines the 30-bit LVDS bus formats, which were added in Linux 6.13. If a vendor's kernel
 * defines them with other values, those values are kept.
 */
#ifndef TVPANEL_COMPAT_MEDIA_BUS_FORMAT_H
#define TVPANEL_COMPAT_MEDIA_BUS_FORMAT_H

#include <linux/media-bus-format.h>

#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG
#define MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG	0x1026
#endif

#ifndef MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA	0x1027
#endif

#endif
