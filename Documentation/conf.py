# SPDX-License-Identifier: GPL-2.0
"""For building this manual outside a kernel tree."""

project = "tvpanel"
highlight_language = "none"
html_show_copyright = False
