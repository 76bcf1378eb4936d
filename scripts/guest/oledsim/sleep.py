# SPDX-License-Identifier: GPL-2.0-only
"""System suspend."""

import os
import unittest

from . import sysfs


def suspend_and_resume() -> None:
    """Freeze all tasks, suspend every device, and come back without needing an alarm."""
    if not os.path.exists("/sys/power/pm_test"):
        raise unittest.SkipTest("this kernel has no suspend test mode")
    sysfs.write("/sys/module/suspend/parameters/pm_test_delay", 0)
    sysfs.write("/sys/power/sync_on_suspend", 0)
    sysfs.write("/sys/power/pm_test", "devices")
    sysfs.write("/sys/power/state", "freeze")
