/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_DRIVER_H
#define TVPANEL_DRIVER_H

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

int tvpanel_probe(struct platform_device *pdev);
void tvpanel_remove(struct platform_device *pdev);
void tvpanel_shutdown(struct platform_device *pdev);
extern const struct dev_pm_ops tvpanel_pm_ops;

/**
 * module_tvpanel_driver() - declare a module that drives a family of panels
 * @_id: a prefix for the name of the module's struct platform_driver
 * @_name: the driver's name
 * @_of_match: the table of compatibles. The data of each entry is a struct tvpanel_desc.
 *
 * The driver gets no bind and unbind files in sysfs, because unbinding a panel would leave its
 * encoder with dangling pointers. See unbind/unbind.c.
 */
#define module_tvpanel_driver(_id, _name, _of_match)			\
	static struct platform_driver _id##_driver = {			\
		.driver = {						\
			.name = _name,					\
			.of_match_table = _of_match,			\
			.pm = pm_sleep_ptr(&tvpanel_pm_ops),		\
			.suppress_bind_attrs = true,			\
		},							\
		.probe = tvpanel_probe,					\
		.remove = tvpanel_remove,				\
		.shutdown = tvpanel_shutdown,				\
	};								\
	module_platform_driver(_id##_driver)

#endif
