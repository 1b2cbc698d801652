# SPDX-License-Identifier: GPL-2.0

tvpanel-src := $(dir $(lastword $(MAKEFILE_LIST)))
include $(tvpanel-src)compat/features.mk

# The file VERSION is at the top of the project, and beside this Makefile in a kernel's tree.
tvpanel-version := $(firstword $(wildcard $(tvpanel-src)VERSION $(tvpanel-src)../VERSION))
ccflags-y += -DTVPANEL_VERSION=\"$(shell cat $(tvpanel-version) </dev/null)\"

# An out-of-tree build makes every driver a module, whatever the kernel's own .config says.
ifneq ($(KBUILD_EXTMOD),)
include $(tvpanel-src)compat/require.mk
include $(tvpanel-src)compat/parts.mk
CONFIG_DRM_PANEL_TVPANEL := m
CONFIG_DRM_PANEL_CHUNGHWA_CLAA := m
CONFIG_DRM_PANEL_LG_LC := m
CONFIG_DRM_PANEL_LVDS_SEQUENCED := m
CONFIG_DRM_PANEL_SAMSUNG_LSC := m
else
obj-$(CONFIG_DRM_PANEL_TVPANEL_RULES_KUNIT_TEST) += tests/
endif

tvpanel-core-y += $(addprefix core/rules/,format.o mode.o solve.o)
tvpanel-core-y += $(addprefix core/rules/,recovery.o sequence.o)
tvpanel-core-y += $(addprefix core/node/,modes.o names.o node.o power.o properties.o reader.o)
tvpanel-core-y += $(addprefix core/power/,backlight.o clock.o gate.o good.o options.o pin.o)
tvpanel-core-y += $(addprefix core/power/,stopwatch.o suppliers.o supply.o trace.o)
tvpanel-core-y += $(addprefix core/power/,executor.o faults.o health.o measure.o outputs.o)
tvpanel-core-y += $(addprefix core/power/,power.o setup.o)
tvpanel-core-y += $(addprefix core/drm/,debugfs.o link.o modes.o panel.o pipeline.o sysfs.o)
tvpanel-core-$(CONFIG_DRM_PANEL_TVPANEL_INVERTER) += $(addprefix inverter/,dimmer.o inverter.o)
tvpanel-core-$(CONFIG_DRM_PANEL_TVPANEL_INVERTER) += $(addprefix inverter/,lamp.o pins.o)
tvpanel-core-$(CONFIG_DRM_PANEL_TVPANEL_RESTART) += restart/restart.o
tvpanel-core-$(CONFIG_DRM_PANEL_TVPANEL_UNBIND) += unbind/unbind.o

# The kernel's trace/define_trace.h includes our trace.h again, through the include path.
CFLAGS_core/power/trace.o := -I$(tvpanel-src)core/power

obj-$(CONFIG_DRM_PANEL_TVPANEL) += tvpanel-core.o
obj-$(CONFIG_DRM_PANEL_CHUNGHWA_CLAA) += panel-chunghwa-claa.o
obj-$(CONFIG_DRM_PANEL_LG_LC) += panel-lg-lc.o
obj-$(CONFIG_DRM_PANEL_LVDS_SEQUENCED) += panel-lvds-sequenced.o
obj-$(CONFIG_DRM_PANEL_SAMSUNG_LSC) += panel-samsung-lsc.o
