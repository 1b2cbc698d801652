/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_EDID_H
#define TVPANEL_TOOL_EDID_H

int convert_edid(const char *name, const u8 *data, size_t size);

#endif
