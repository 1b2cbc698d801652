// SPDX-License-Identifier: GPL-2.0
/* Works out the panel's health, and tells user space when that changes. */

#include <linux/device.h>
#include <linux/kobject.h>
#include <linux/sysfs.h>

#include "health.h"
#include "outputs.h"

/* Returns the word that the "state" file in sysfs shows. */
const char *tvpanel_health_state(const struct tvpanel_power *power)
{
	const struct tvpanel_sequence *seq = &power->seq;

	if (!tvpanel_outputs_have_power(power))
		return "off";
	if (seq->light == TVPANEL_LIT && power->fault == TVPANEL_FAULT_NONE &&
	    !tvpanel_light_status(&power->light).waiting)
		return "lit";

	return tvpanel_sequence_has_video(seq) ? "video" : "powered";
}

/* Returns the word that the "fault" file in sysfs shows. */
const char *tvpanel_health_fault(const struct tvpanel_power *power)
{
	static const char *const names[] = {
		[TVPANEL_FAULT_NONE] = "none",
		[TVPANEL_FAULT_SUPPLY] = "supply",
		[TVPANEL_FAULT_LAMP] = "lamp",
		[TVPANEL_FAULT_PIN] = "pin",
	};

	return names[power->fault];
}

static enum tvpanel_fault find_fault(const struct tvpanel_power *power)
{
	const struct tvpanel_sequence *seq = &power->seq;

	if (tvpanel_recovery_is_under_way(&seq->recovery))
		return power->cause;
	if (seq->light_failed && seq->wanted == TVPANEL_ENABLED)
		return TVPANEL_FAULT_LAMP;
	if (tvpanel_light_status(&power->light).failed && seq->light == TVPANEL_LIT)
		return TVPANEL_FAULT_LAMP;

	return TVPANEL_FAULT_NONE;
}

/* Updates the panel's fault. If it has changed, wakes pollers of "fault" and sends a uevent. */
void tvpanel_health_update(struct tvpanel_power *power)
{
	enum tvpanel_fault fault = find_fault(power);
	char variable[24];
	char *environment[2] = { variable, NULL };

	if (fault == power->fault)
		return;

	power->fault = fault;
	if (fault == TVPANEL_FAULT_LAMP)
		power->lamp_failures++;

	snprintf(variable, sizeof(variable), "TVPANEL_FAULT=%s", tvpanel_health_fault(power));
	sysfs_notify(&power->dev->kobj, NULL, "fault");
	kobject_uevent_env(&power->dev->kobj, KOBJ_CHANGE, environment);
}
