/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Lets a platform driver's remove callback return void, as it does from Linux 6.11. On a kernel
 * where remove returns int, macros replace struct platform_driver with a wrapper.
 */
#ifndef TVPANEL_COMPAT_PLATFORM_DRIVER_H
#define TVPANEL_COMPAT_PLATFORM_DRIVER_H

#include <linux/module.h>
#include <linux/platform_device.h>

#ifdef TVPANEL_HAVE_INT_REMOVE
/*
 * A driver fills in this struct as if it were a struct platform_driver. Registration copies the
 * members into @real, which is the struct that the kernel gets.
 */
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
