# SPDX-License-Identifier: GPL-2.0-only
"""The driver beside its peers on simulated panels. Documentation/benchmark.rst has the method."""

import lab  # noqa: F401 (puts the simulator's library on the path)
