/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_LINK_H
#define TVPANEL_LINK_H

#include <linux/types.h>

struct device;

bool tvpanel_link_user(struct device *panel, struct device *user);
void tvpanel_link_controller(struct device *panel, struct device **linked,
			     struct device *controller);

#endif
