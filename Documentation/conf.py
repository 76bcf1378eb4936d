# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx's settings for the manual; "make docs" builds it."""

project = "Solomon OLED driver for Linux"
html_title = project
html_show_copyright = False
highlight_language = "none"
