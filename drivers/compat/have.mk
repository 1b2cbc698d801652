# SPDX-License-Identifier: GPL-2.0
# Stable backports break version checks, so look for each feature in the headers.

tvpanel-compat := $(dir $(lastword $(MAKEFILE_LIST)))

# $(call tvpanel-have,MACRO,header,word)
tvpanel-have = $(shell grep -sqw '$(3)' $(srctree)/include/$(2) && echo -DTVPANEL_HAVE_$(1))
