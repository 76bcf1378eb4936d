# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's log from a given moment on."""

import os
import re

TROUBLE = re.compile(r"WARNING: (CPU|possible|suspicious|\S+:\d+ at)|BUG:|UBSAN:|Oops|Call trace:")


class KernelLog:
    def __init__(self) -> None:
        self._fd = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        os.lseek(self._fd, 0, os.SEEK_END)
        self._lines: list[str] = []

    def close(self) -> None:
        os.close(self._fd)

    def lines(self, containing: str = "") -> list[str]:
        while True:
            try:
                record = os.read(self._fd, 8192).decode(errors="replace")
            except BlockingIOError:
                return [line for line in self._lines if containing in line]
            except BrokenPipeError:  # the ring buffer has overtaken us
                continue
            self._lines.append(record.split(";", 1)[1].split("\n")[0])

    def clear(self) -> None:
        """Forget the lines so far, but for signs of trouble."""
        self._lines = self.trouble()

    def trouble(self) -> list[str]:
        return [line for line in self.lines() if TROUBLE.search(line)]
