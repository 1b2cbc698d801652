# SPDX-License-Identifier: GPL-2.0
# An out-of-tree build (make M=...) starts here. An in-tree build uses drivers/Makefile directly.

obj-m += drivers/
