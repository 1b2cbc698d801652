# SPDX-License-Identifier: GPL-2.0

SUMMARY = "DRM drivers for large LVDS TV panels"
DESCRIPTION = "The Samsung, Chunghwa, LG and generic panel drivers, as kernel modules. This package \
installs them all, and each family also has a kernel-module-panel-* package of its own."
SECTION = "kernel/modules"

require tvpanel.inc

SRC_URI += "file://Kbuild"

inherit module

EXTRA_OEMAKE += "KDIR=${STAGING_KERNEL_DIR}"
