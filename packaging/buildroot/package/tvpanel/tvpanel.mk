################################################################################
#
# tvpanel
#
################################################################################

# SPDX-License-Identifier: GPL-2.0

TVPANEL_VERSION = $(shell cat $(TVPANEL_CHECKOUT)/VERSION)
TVPANEL_SITE = $(TVPANEL_CHECKOUT)
TVPANEL_SITE_METHOD = local
TVPANEL_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = $(TVPANEL_NOT_COPIED)
TVPANEL_LICENSE = GPL-2.0
TVPANEL_LICENSE_FILES = LICENSE

TVPANEL_MODULE_MAKE_OPTS = \
	$(foreach family,CHUNGHWA_CLAA LG_LC LVDS_SEQUENCED SAMSUNG_LSC, \
		CONFIG_DRM_PANEL_$(family)=$(if $(BR2_PACKAGE_TVPANEL_$(family)),m,n))

# What the drivers need, and the drivers of the nodes that "tvpanel add" writes
define TVPANEL_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_OF)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_HIGH_RES_TIMERS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_GPIOLIB)
	$(call KCONFIG_ENABLE_OPT,CONFIG_PWM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR)
	$(call KCONFIG_SET_OPT,CONFIG_REGULATOR_FIXED_VOLTAGE,y)
	$(call KCONFIG_SET_OPT,CONFIG_BACKLIGHT_CLASS_DEVICE,y)
	$(call KCONFIG_SET_OPT,CONFIG_BACKLIGHT_GPIO,y)
	$(call KCONFIG_SET_OPT,CONFIG_BACKLIGHT_PWM,y)
endef

define TVPANEL_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 755 $(TVPANEL_PKGDIR)/S10tvpanel $(TARGET_DIR)/etc/init.d/S10tvpanel
endef

$(eval $(kernel-module))
$(eval $(generic-package))
