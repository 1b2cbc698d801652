# SPDX-License-Identifier: GPL-2.0
# An out-of-tree build has each optional part, unless make's command line sets its symbol to n.

define tvpanel-part
CONFIG_DRM_PANEL_TVPANEL_$(1) := y
ifeq ($$(CONFIG_DRM_PANEL_TVPANEL_$(1)),y)
ccflags-y += -DTVPANEL_WITH_$(1)
else ifneq ($$(CONFIG_DRM_PANEL_TVPANEL_$(1)),n)
$$(error tvpanel: CONFIG_DRM_PANEL_TVPANEL_$(1) is "$$(CONFIG_DRM_PANEL_TVPANEL_$(1))", but must be y or n)
endif
endef

$(foreach part,INVERTER RESTART UNBIND,$(eval $(call tvpanel-part,$(part))))
ccflags-y += -include $(tvpanel-src)compat/parts.h
