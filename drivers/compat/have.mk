# SPDX-License-Identifier: GPL-2.0
# Detects a kernel feature by searching the kernel's headers. The version number would not tell,
# because features are backported to stable kernels.

tvpanel-compat := $(dir $(lastword $(MAKEFILE_LIST)))

# $(call tvpanel-have,NAME,header,pattern) gives -DTVPANEL_HAVE_NAME if the grep pattern matches
# whole words in include/header, and nothing otherwise.
tvpanel-have = $(shell grep -sqw '$(3)' $(srctree)/include/$(2) && echo -DTVPANEL_HAVE_$(1))
