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
 * @panel: the panel's device
 * @controller: the display controller whose connector last asked for the panel's modes, or
 *	NULL. We hold a reference to it, and it has a device link to the panel.
 * @encoder: the encoder's device, with a reference, or NULL if we cannot watch its binding
 * @notifier: registered on the encoder's bus, to learn when the encoder is bound and unbound
 * @held: 1 while we hold a reference to the panel's module on behalf of the encoder
 * @users: the nodes of the devices that must be unbound before the panel is removed, each with
 *	a reference. The encoder's node is first. The list holds nodes and not devices, because
 *	a device may be created after the panel has probed.
 * @num_users: the number of entries in @users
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
