# SPDX-License-Identifier: GPL-2.0
"""The benchmarks of make bench, and the peer that they are measured beside."""
