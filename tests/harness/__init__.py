# SPDX-License-Identifier: GPL-2.0
"""Builds kernels and runs the virtual board, for the top-level make targets."""
