/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_NODE_H
#define TVPANEL_NODE_H

#include "reader.h"

int tvpanel_node_read(struct tvpanel_reader *reader, const struct tvpanel_desc *desc);

#endif
