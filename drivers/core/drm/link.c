// SPDX-License-Identifier: GPL-2.0
/*
 * Makes sure that a panel is not suspended or shut down while it still gets video. DRM does not
 * guarantee this order. The video is stopped by the display controller, which is the device that
 * owns the panel's connector. A device link makes the controller go first.
 */

#include <linux/atomic.h>
#include <linux/device.h>

#include "link.h"

/*
 * Adds a device link that makes @user a consumer of the panel. Returns false if @user has been
 * unregistered, or if the panel itself depends on @user, for example as its child.
 */
bool tvpanel_link_user(struct device *panel, struct device *user)
{
	return user && device_is_registered(user) &&
	       device_link_add(user, panel, DL_FLAG_STATELESS);
}

/*
 * Links @controller to the panel in place of the one in @linked, which holds a reference.
 * @controller is the parent of the connector's DRM device, or NULL to only remove the link.
 */
void tvpanel_link_controller(struct device *panel, struct device **linked,
			     struct device *controller)
{
	struct device *old;

	if (controller == READ_ONCE(*linked))
		return;

	old = xchg(linked, tvpanel_link_user(panel, controller) ? get_device(controller) : NULL);
	if (old)
		device_link_remove(old, panel);
	put_device(old);
}
