/* SPDX-License-Identifier: GPL-2.0 */
/* Lets a platform driver have a remove function with no result, as it does from 6.11. */
#ifndef TVPANEL_COMPAT_PLATFORM_DRIVER_H
#define TVPANEL_COMPAT_PLATFORM_DRIVER_H

#include <linux/module.h>
#include <linux/platform_device.h>

#ifdef TVPANEL_HAVE_INT_REMOVE
/* Drivers fill in the first members, and the kernel sees the last. */
struct tvpanel_compat_driver {
	int (*probe)(struct platform_device *pdev);
	void (*remove)(struct platform_device *pdev);
	void (*shutdown)(struct platform_device *pdev);
	struct device_driver driver;
	struct platform_driver real;
};

static inline int tvpanel_compat_remove(struct platform_device *pdev)
{
	container_of(pdev->dev.driver, struct tvpanel_compat_driver, real.driver)->remove(pdev);

	return 0;
}

static inline int tvpanel_compat_register(struct tvpanel_compat_driver *driver)
{
	driver->real = (struct platform_driver){
		.probe = driver->probe,
		.remove = driver->remove ? tvpanel_compat_remove : NULL,
		.shutdown = driver->shutdown,
		.driver = driver->driver,
	};

	return platform_driver_register(&driver->real);
}

#undef platform_driver_register
#define platform_driver			tvpanel_compat_driver
#define platform_driver_register	tvpanel_compat_register
#define platform_driver_unregister(of)	platform_driver_unregister(&(of)->real)
#endif

#endif
