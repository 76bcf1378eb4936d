# SPDX-License-Identifier: GPL-2.0-only
"""Kernels, a guest root and a virtual machine to run the driver in."""

import sys
from pathlib import Path

# The simulator's library, which knows the panels.
sys.path.append(str(Path(__file__).resolve().parents[1] / "guest"))
