/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_GOOD_H
#define TVPANEL_GOOD_H

#include <linux/atomic.h>
#include <linux/workqueue.h>

#include "pin.h"

/**
 * struct tvpanel_good - a power-good line, which is active while the panel's supply is in range
 * @pin: the pin in power-good-gpios
 * @irq: its interrupt, or a negative error code if it has none
 * @work: the work item to queue when the line falls
 * @fell_at: when the line last fell, or TVPANEL_LONG_AGO
 * @poll: watches a line that has no interrupt
 * @was_high: 1 if the line has been read as high since @poll last found it low
 */
struct tvpanel_good {
	struct tvpanel_pin pin;
	int irq;
	struct work_struct *work;
	atomic64_t fell_at;
	struct delayed_work poll;
	atomic_t was_high;
};

int tvpanel_good_get(struct tvpanel_good *good, struct device *dev);
int tvpanel_good_listen(struct tvpanel_good *good, struct work_struct *work);
bool tvpanel_good_is_high(struct tvpanel_good *good);
s64 tvpanel_good_take_fall(struct tvpanel_good *good);

#endif
