/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_PROPERTIES_H
#define TVPANEL_PROPERTIES_H

#include "reader.h"

void tvpanel_node_check_properties(struct tvpanel_reader *reader);

#endif
