# SPDX-License-Identifier: GPL-2.0
"""What only the tests need: records of the datasheets, fixtures, further kernels, the sweep."""
