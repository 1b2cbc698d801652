# SPDX-License-Identifier: GPL-2.0
# Detects the kernel's features, and has the compiler include compat.h in every C file. This
# applies to the folder of the Makefile that includes features.mk, and to its subfolders.

include $(dir $(lastword $(MAKEFILE_LIST)))have.mk

tvpanel-features := \
	$(call tvpanel-have,ATOMIC_COMMIT_ALLOC,drm/drm_atomic.h,drm_atomic_commit_alloc) \
	$(call tvpanel-have,BACKLIGHT_FB_BLANK,linux/backlight.h,int fb_blank) \
	$(call tvpanel-have,BACKLIGHT_POWER_ON,linux/backlight.h,BACKLIGHT_POWER_ON) \
	$(call tvpanel-have,BRIDGE_CHAIN_MUTEX,drm/drm_encoder.h,bridge_chain_mutex) \
	$(call tvpanel-have,BRIDGE_GET,drm/drm_bridge.h,of_drm_find_and_get_bridge) \
	$(call tvpanel-have,BRIDGE_PUT,drm/drm_bridge.h,drm_bridge_put) \
	$(call tvpanel-have,GUARD,linux/mutex.h,DEFINE_.*GUARD.*) \
	$(call tvpanel-have,HRTIMER_SETUP,linux/hrtimer.h,hrtimer_setup) \
	$(call tvpanel-have,INT_REMOVE,linux/platform_device.h,int ..remove) \
	$(call tvpanel-have,PANEL_MODE_VALID,drm/drm_panel.h,mode_valid) \
	$(call tvpanel-have,PANEL_ORIENTATION,drm/drm_panel.h,get_orientation) \
	$(call tvpanel-have,PANEL_TIMINGS,drm/drm_panel.h,get_timings) \
	$(call tvpanel-have,PWM_APPLY_MIGHT_SLEEP,linux/pwm.h,pwm_apply_might_sleep) \
	$(call tvpanel-have,ROCKCHIP_LOGO,drm/bridge/analogix_dp.h,analogix_dp_loader_protect)

# Newer Rockchip kernels can take over the boot logo on any panel, so they do not need the check
# in rockchip-logo.h. They are recognised by rockchip_drm_panel_loader_protect(). A headers package
# lacks the private header that declares this function, so Module.symvers is searched too.
ifneq ($(shell grep -slw rockchip_drm_panel_loader_protect $(objtree)/Module.symvers \
	$(srctree)/drivers/gpu/drm/rockchip/rockchip_drm_drv.h),)
tvpanel-features := $(filter-out %_ROCKCHIP_LOGO,$(tvpanel-features))
endif

# "make TVPANEL_OLDEST=1" pretends that the kernel lacks guard() and get_orientation, as Linux 5.10
# does, so that the fallbacks for them can be compile-tested on a newer kernel.
ifneq ($(TVPANEL_OLDEST),)
tvpanel-features := $(filter-out %_GUARD %_PANEL_ORIENTATION,$(tvpanel-features))
endif

# Kernels before 5.18 are compiled as C89, but the driver needs C11. Do not add any other flag that
# changes the generated code or the layout of a struct, because a module has to match its kernel.
tvpanel-standard := $(if $(filter -std=gnu89,$(KBUILD_CFLAGS)),-std=gnu11)
subdir-ccflags-y += $(tvpanel-standard) -Wno-declaration-after-statement
subdir-ccflags-y += $(tvpanel-features) -include $(tvpanel-compat)compat.h
