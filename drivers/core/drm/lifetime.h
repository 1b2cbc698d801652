/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_LIFETIME_H
#define TVPANEL_LIFETIME_H

#include <linux/atomic.h>
#include <linux/notifier.h>

#define TVPANEL_MAX_USERS	12

struct device;
struct device_node;

/**
 * struct tvpanel_lifetime - the devices that a panel must outlive
 * @panel: the panel
 * @controller: the last whose connector asked for the modes, with a reference and a link
 * @encoder: with a reference; NULL if it cannot be watched
 * @notifier: on the encoder's bus
 * @held: 1 while the encoder counts as a user of the panel's module
 * @users: the nodes of the devices that have to let go of the panel, the encoder's first.
 *	Each has a reference. They are nodes, because a device may appear after the panel.
 * @num_users: their number
 */
struct tvpanel_lifetime {
	struct device *panel;
	struct device *controller;
	struct device *encoder;
	struct notifier_block notifier;
	atomic_t held;
	struct device_node *users[TVPANEL_MAX_USERS];
	unsigned int num_users;
};

void tvpanel_lifetime_begin(struct tvpanel_lifetime *life, struct device *panel);
void tvpanel_lifetime_follow(struct tvpanel_lifetime *life, struct device *controller);
void tvpanel_lifetime_end(struct tvpanel_lifetime *life);

#endif
