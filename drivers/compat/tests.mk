# SPDX-License-Identifier: GPL-2.0
# Handles the differences between kernels that affect only the KUnit fixture.

include $(dir $(lastword $(MAKEFILE_LIST)))have.mk

tvpanel-features := \
	$(call tvpanel-have,CREATE_STATE,drm/drm_crtc.h,atomic_create_state) \
	$(call tvpanel-have,FWNODE_CLEAR_FLAG,linux/fwnode.h,fwnode_clear_flag) \
	$(call tvpanel-have,OVERLAY_TARGET_BASE,linux/of.h,target_base) \
	$(call tvpanel-have,PWMCHIP_ALLOC,linux/pwm.h,pwmchip_alloc)

# No header shows whether of_drm_find_panel() takes a reference, so search the function's source.
ifneq ($(shell sed -n '/^struct drm_panel .of_drm_find_panel/,/^}/p' \
	$(srctree)/drivers/gpu/drm/drm_panel.c | grep -w drm_panel_get),)
tvpanel-features += -DTVPANEL_HAVE_COUNTED_FIND_PANEL
endif

ccflags-y += $(tvpanel-features) -include $(tvpanel-compat)tests.h
obj-y += ../../compat/tests-root.o

# Before 6.17, a GPIO chip's set callback returns void, but the one in parts.c returns int.
ifneq ($(call tvpanel-have,VOID_SET,linux/gpio/driver.h,void[[:space:]]*..set),)
CFLAGS_parts.o += -Wno-incompatible-pointer-types
endif

# Linux 6.1 has no make rules for linking a .dtso overlay into the kernel, so supply them.
ifeq ($(shell grep -sl dtso $(srctree)/scripts/Makefile.lib $(srctree)/scripts/Makefile.dtbs),)
$(obj)/%.dtbo: $(src)/%.dtso FORCE
	$(call if_changed_dep,dtc)

$(obj)/%.dtbo.S: $(obj)/%.dtbo $(tvpanel-compat)tests.mk
	$(Q)printf '%s\n' '.section .rodata' '.balign 8' '.global __dtbo_$*_begin' \
		'__dtbo_$*_begin: .incbin "$<"' '.section .note.GNU-stack,"",%progbits' >$@

targets += $(patsubst %.dtso,%.dtbo,$(notdir $(wildcard $(srctree)/$(src)/*.dtso)))
endif
