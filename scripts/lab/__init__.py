# SPDX-License-Identifier: GPL-2.0-only
"""Kernels, a guest root and a virtual machine to run the driver in."""
