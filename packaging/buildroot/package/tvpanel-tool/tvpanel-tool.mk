################################################################################
#
# tvpanel-tool
#
################################################################################

# SPDX-License-Identifier: GPL-2.0

TVPANEL_TOOL_VERSION = $(shell cat $(TVPANEL_CHECKOUT)/VERSION)
TVPANEL_TOOL_SITE = $(TVPANEL_CHECKOUT)
TVPANEL_TOOL_SITE_METHOD = local
TVPANEL_TOOL_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = $(TVPANEL_NOT_COPIED)
HOST_TVPANEL_TOOL_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = $(TVPANEL_NOT_COPIED)
TVPANEL_TOOL_LICENSE = GPL-2.0
TVPANEL_TOOL_LICENSE_FILES = LICENSE
TVPANEL_TOOL_DEPENDENCIES = dtc zlib
HOST_TVPANEL_TOOL_DEPENDENCIES = host-dtc host-zlib

define TVPANEL_TOOL_BUILD_CMDS
	$(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) tool
endef

define TVPANEL_TOOL_INSTALL_TARGET_CMDS
	$(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) PREFIX=/usr DESTDIR=$(TARGET_DIR) install
endef

ifeq ($(BR2_PACKAGE_PYTHON3),)
define TVPANEL_TOOL_REMOVE_TRACE_REPORT
	rm -rf $(TARGET_DIR)/usr/bin/trace-report $(TARGET_DIR)/usr/share/tvpanel
endef
TVPANEL_TOOL_POST_INSTALL_TARGET_HOOKS += TVPANEL_TOOL_REMOVE_TRACE_REPORT
endif

# host-dtc keeps its headers in a folder of their own.
define HOST_TVPANEL_TOOL_BUILD_CMDS
	$(HOST_CONFIGURE_OPTS) $(MAKE) -C $(@D) \
		CPPFLAGS="$(HOST_CPPFLAGS) -I$(HOST_DIR)/include/libfdt" tool
endef

define HOST_TVPANEL_TOOL_INSTALL_CMDS
	$(HOST_CONFIGURE_OPTS) $(MAKE) -C $(@D) PREFIX=$(HOST_DIR) install
endef

$(eval $(generic-package))
$(eval $(host-generic-package))
