# SPDX-License-Identifier: GPL-2.0
"""make test runs test_*.py, and make matrix runs matrix_*.py."""
