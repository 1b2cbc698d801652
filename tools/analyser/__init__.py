# SPDX-License-Identifier: GPL-2.0
"""Judges a panel's power sequence from the ftrace events of its pins."""
