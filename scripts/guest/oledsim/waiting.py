# SPDX-License-Identifier: GPL-2.0-only
"""Polling with a deadline."""

import time
from typing import Callable, TypeVar

T = TypeVar("T")


def wait_for(predicate: Callable[[], T], timeout: float = 10, what: str = "the condition") -> T:
    """Return the predicate's first true value. It is asked once more after the deadline."""
    deadline = time.monotonic() + timeout
    while True:
        late = time.monotonic() > deadline
        value = predicate()
        if value:
            return value
        if late:
            raise AssertionError(f"waited {timeout} s in vain for {what}")
        time.sleep(0.02)
