/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_SYSFS_H
#define TVPANEL_SYSFS_H

struct device;

int tvpanel_sysfs_add(struct device *dev);

#endif
