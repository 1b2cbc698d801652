/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_NAMES_H
#define TVPANEL_NAMES_H

#include "reader.h"

void tvpanel_check_name(struct tvpanel_reader *reader, const char *parent, const char *name,
			const char *const *known, size_t count);
bool tvpanel_name_is_common(const char *name);
int tvpanel_delay_interval(const char *name);

#endif
