# SPDX-License-Identifier: GPL-2.0
# Stable backports break version checks, so look for each feature in the headers.

# $(call tvpanel-have,MACRO,header,word)
tvpanel-have = $(shell grep -qw $(3) $(srctree)/include/$(2) && echo -DTVPANEL_HAVE_$(1))

tvpanel-features := \
	$(call tvpanel-have,FWNODE_CLEAR_FLAG,linux/fwnode.h,fwnode_clear_flag) \
	$(call tvpanel-have,OVERLAY_TARGET_BASE,linux/of.h,target_base) \
	$(call tvpanel-have,PWM_APPLY_MIGHT_SLEEP,linux/pwm.h,pwm_apply_might_sleep) \
	$(call tvpanel-have,PWMCHIP_ALLOC,linux/pwm.h,pwmchip_alloc) \
	$(call tvpanel-have,REMOVE_NEW,linux/platform_device.h,remove_new)

subdir-ccflags-y += $(tvpanel-features)
