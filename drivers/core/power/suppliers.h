/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_SUPPLIERS_H
#define TVPANEL_SUPPLIERS_H

struct device;

void tvpanel_suppliers_link(struct device *dev);

#endif
