// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs files that report the panel's state and faults. Each is described in
 * Documentation/ABI/testing/sysfs-driver-tvpanel.
 */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "../power/health.h"
#include "sysfs.h"

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tvpanel_power *power = dev_get_drvdata(dev);

	guard(mutex)(&power->lock);

	return sysfs_emit(buf, "%s\n", tvpanel_health_state(power));
}
static DEVICE_ATTR_RO(state);

static ssize_t fault_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tvpanel_power *power = dev_get_drvdata(dev);

	guard(mutex)(&power->lock);

	return sysfs_emit(buf, "%s\n", tvpanel_health_fault(power));
}
static DEVICE_ATTR_RO(fault);

static ssize_t supply_faults_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tvpanel_power *power = dev_get_drvdata(dev);

	guard(mutex)(&power->lock);

	return sysfs_emit(buf, "%u\n", power->supply_faults);
}
static DEVICE_ATTR_RO(supply_faults);

static ssize_t lamp_failures_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tvpanel_power *power = dev_get_drvdata(dev);

	guard(mutex)(&power->lock);

	return sysfs_emit(buf, "%u\n", power->lamp_failures);
}
static DEVICE_ATTR_RO(lamp_failures);

static ssize_t missed_windows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct tvpanel_power *power = dev_get_drvdata(dev);

	guard(mutex)(&power->lock);

	return sysfs_emit(buf, "%u\n", tvpanel_measure_misses(&power->measures));
}
static DEVICE_ATTR_RO(missed_windows);

static struct attribute *health_attrs[] = {
	&dev_attr_state.attr,
	&dev_attr_fault.attr,
	&dev_attr_supply_faults.attr,
	&dev_attr_lamp_failures.attr,
	&dev_attr_missed_windows.attr,
	NULL
};

static const struct attribute_group health_group = {
	.attrs = health_attrs,
};

/*
 * Adds the files to the panel's device. Probe calls this, and the drivers do not use
 * dev_groups, so that a module which declares its own struct platform_driver gets the files
 * too.
 */
int tvpanel_sysfs_add(struct device *dev)
{
	return devm_device_add_group(dev, &health_group);
}
