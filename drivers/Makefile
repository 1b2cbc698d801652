# SPDX-License-Identifier: GPL-2.0

tvpanel-src := $(dir $(lastword $(MAKEFILE_LIST)))
include $(tvpanel-src)compat/features.mk

# An out-of-tree build makes every driver a module, whatever the kernel's own .config says.
ifneq ($(KBUILD_EXTMOD),)
include $(tvpanel-src)compat/require.mk
CONFIG_DRM_PANEL_TVPANEL := m
CONFIG_DRM_PANEL_CHUNGHWA_CLAA := m
CONFIG_DRM_PANEL_LG_LC := m
CONFIG_DRM_PANEL_LVDS_SEQUENCED := m
CONFIG_DRM_PANEL_SAMSUNG_LSC := m
else
obj-$(CONFIG_DRM_PANEL_TVPANEL_RULES_KUNIT_TEST) += tests/
endif

tvpanel-core-y := \
	$(addprefix core/drm/,debugfs.o lifetime.o modes.o panel.o pipeline.o restart.o sysfs.o) \
	$(addprefix core/power/,backlight.o clock.o dimmer.o executor.o faults.o gate.o good.o) \
	$(addprefix core/power/,health.o inverter.o measure.o options.o outputs.o pin.o pins.o) \
	$(addprefix core/power/,power.o setup.o stopwatch.o suppliers.o supply.o trace.o) \
	$(addprefix core/node/,modes.o names.o node.o power.o properties.o reader.o) \
	$(addprefix core/rules/,format.o lamp.o mode.o recovery.o sequence.o solve.o)

# The kernel's trace/define_trace.h includes our trace.h again, through the include path.
CFLAGS_core/power/trace.o := -I$(tvpanel-src)core/power

obj-$(CONFIG_DRM_PANEL_TVPANEL) += tvpanel-core.o
obj-$(CONFIG_DRM_PANEL_CHUNGHWA_CLAA) += panel-chunghwa-claa.o
obj-$(CONFIG_DRM_PANEL_LG_LC) += panel-lg-lc.o
obj-$(CONFIG_DRM_PANEL_LVDS_SEQUENCED) += panel-lvds-sequenced.o
obj-$(CONFIG_DRM_PANEL_SAMSUNG_LSC) += panel-samsung-lsc.o
