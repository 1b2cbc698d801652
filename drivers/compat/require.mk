# SPDX-License-Identifier: GPL-2.0
# Stops an out-of-tree build with a one-line error if the kernel cannot support these drivers.
# "make clean" does not read the kernel's configuration, so CONFIG_MODULES is unset and it skips
# the checks.

ifdef CONFIG_MODULES
ifneq ($(filter 2.% 3.% 4.% $(addprefix 5.,0 1 2 3 4 5 6 7 8 9),$(VERSION).$(PATCHLEVEL)),)
$(error tvpanel: the kernel is $(VERSION).$(PATCHLEVEL), but the drivers need 5.10 or later)
endif
ifndef CONFIG_DRM_PANEL
$(error tvpanel: the kernel has no DRM panel support; use one with CONFIG_DRM and CONFIG_DRM_PANEL)
endif
endif
