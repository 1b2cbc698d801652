# SPDX-License-Identifier: GPL-2.0

# The packages are built from the checkout that this tree is in, so its commit pins them.
TVPANEL_CHECKOUT = $(abspath $(BR2_EXTERNAL_TVPANEL_PATH)/../..)
TVPANEL_NOT_COPIED = $(addprefix --exclude=,/build '*.o' '*.ko' '*.mod' '*.mod.c' '.*.cmd')

include $(sort $(wildcard $(BR2_EXTERNAL_TVPANEL_PATH)/package/*/*.mk))
