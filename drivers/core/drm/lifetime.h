/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_LIFETIME_H
#define TVPANEL_LIFETIME_H

struct device;

int tvpanel_lifetime_protect(struct device *panel);

#endif
