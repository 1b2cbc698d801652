# SPDX-License-Identifier: GPL-2.0
# The entry for make M=. In a kernel tree, drivers/Makefile is used directly.

obj-m += drivers/
