# SPDX-License-Identifier: GPL-2.0
"""Judges a panel's power sequence from a capture of its pins."""
