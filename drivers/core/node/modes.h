/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_NODE_MODES_H
#define TVPANEL_NODE_MODES_H

#include "reader.h"

void tvpanel_node_read_modes(struct tvpanel_reader *reader);

#endif
