# SPDX-License-Identifier: GPL-2.0

tvpanel-src := $(dir $(lastword $(MAKEFILE_LIST)))
include $(tvpanel-src)compat/features.mk

# Out of tree every driver is a module, whatever the kernel's own .config says.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_DRM_PANEL_TVPANEL := m
CONFIG_DRM_PANEL_CHUNGHWA_CLAA := m
CONFIG_DRM_PANEL_LG_LC := m
CONFIG_DRM_PANEL_LVDS_SEQUENCED := m
CONFIG_DRM_PANEL_SAMSUNG_LSC := m
else
obj-$(CONFIG_DRM_PANEL_TVPANEL_KUNIT_TEST) += tests/
endif

tvpanel-core-y := \
	core/debug.o \
	core/drm-mode.o \
	core/format.o \
	core/host.o \
	core/inverter.o \
	core/lamp.o \
	core/mode.o \
	core/node.o \
	core/node-modes.o \
	core/node-power.o \
	core/panel.o \
	core/pin.o \
	core/resources.o \
	core/sequence.o \
	core/solve.o \
	core/stopwatch.o \
	core/supply.o

# Nothing here is hot: the time goes on waiting for the panel.
ccflags-y += -Os

# For trace/define_trace.h
CFLAGS_core/debug.o := -I$(tvpanel-src)

obj-$(CONFIG_DRM_PANEL_TVPANEL) += tvpanel-core.o
obj-$(CONFIG_DRM_PANEL_CHUNGHWA_CLAA) += panel-chunghwa-claa.o
obj-$(CONFIG_DRM_PANEL_LG_LC) += panel-lg-lc.o
obj-$(CONFIG_DRM_PANEL_LVDS_SEQUENCED) += panel-lvds-sequenced.o
obj-$(CONFIG_DRM_PANEL_SAMSUNG_LSC) += panel-samsung-lsc.o
