# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's perf events, on the guest's only CPU and for all its threads."""

import bisect
import ctypes
import fcntl
import functools
import mmap
import os
import struct
from typing import NamedTuple

SYS_PERF_EVENT_OPEN = 241
TYPE_HARDWARE, TYPE_SOFTWARE, TYPE_BREAKPOINT = 0, 1, 5
INSTRUCTIONS, CPU_CLOCK, BREAK_ON_EXECUTE = 1, 0, 4
SAMPLE_CALLCHAIN, SAMPLE_REGISTERS, RECORD_SAMPLE, X0 = 1 << 5, 1 << 18, 9, 1
DISABLED, EXCLUDE_IDLE, EXCLUDE_CALLCHAIN_USER = 1, 1 << 7, 1 << 22
ENABLE, DISABLE = 0x2400, 0x2401
FIRST_CONTEXT_MARK = (1 << 64) - 4095

ATTRIBUTES = struct.Struct("IIQQQQQIIQQ24xQ")
RING_POINTERS, RING_BYTES = 1024, 4 << 20


def _open(kind: int, config: int = 0, period: int = 0, address: int = 0) -> int:
    attributes = ATTRIBUTES.pack(
        kind, ATTRIBUTES.size, config, period, SAMPLE_CALLCHAIN | SAMPLE_REGISTERS, 0,
        DISABLED | EXCLUDE_IDLE | EXCLUDE_CALLCHAIN_USER if period else 0, 0,
        BREAK_ON_EXECUTE if address else 0, address, 4 if address else 0, X0)
    libc = ctypes.CDLL(None, use_errno=True)
    fd: int = libc.syscall(SYS_PERF_EVENT_OPEN, attributes, -1, 0, -1, 0)
    if fd < 0:
        raise OSError(ctypes.get_errno(), "perf_event_open")
    return fd


@functools.cache
def _counter() -> int:
    return _open(TYPE_HARDWARE, INSTRUCTIONS)


def instructions() -> int:
    """Retired so far. QEMU counts them only with -icount."""
    return int.from_bytes(os.read(_counter(), 8), "little")


class Symbols:
    """The functions of the kernel and of the modules that are loaded now."""

    def __init__(self) -> None:
        with open("/proc/kallsyms") as file:
            rows = sorted((int(line[:16], 16), line[19:].split()) for line in file
                          if line[17] in "tT" and line[19] != "$")
        self._starts = [start for start, _ in rows]
        self._names = [words[0] for _, words in rows]
        self._modules = [" ".join(words[1:]) for _, words in rows]

    def address(self, name: str) -> int:
        return self._starts[self._names.index(name)]

    def name(self, address: int) -> str:
        return self._names[bisect.bisect(self._starts, address) - 1].partition(".")[0]

    def place(self, address: int) -> str:
        """The function, and its module in brackets if it has one."""
        return f"{self.name(address)} {self._modules[bisect.bisect(self._starts, address) - 1]}"


class Sample(NamedTuple):
    chain: list[int]    # innermost first; empty in user space
    argument: int       # the function's first, at a breakpoint


class Sampler:
    """Takes the kernel's call chain at an event, inside a `with` block."""

    def __init__(self, fd: int) -> None:
        self._fd = fd
        self._ring = mmap.mmap(fd, mmap.PAGESIZE + RING_BYTES)

    @classmethod
    def every(cls, nanoseconds: int) -> "Sampler":
        """By the clock, since the guest hangs if the instruction counter is to interrupt it."""
        return cls(_open(TYPE_SOFTWARE, CPU_CLOCK, nanoseconds))

    @classmethod
    def at(cls, address: int) -> "Sampler":
        return cls(_open(TYPE_BREAKPOINT, period=1, address=address))

    def __enter__(self) -> None:
        fcntl.ioctl(self._fd, ENABLE, 0)

    def __exit__(self, *exception: object) -> None:
        fcntl.ioctl(self._fd, DISABLE, 0)

    def close(self) -> None:
        self._ring.close()
        os.close(self._fd)

    def take(self) -> list[Sample]:
        """The samples since the last call."""
        head, tail = struct.unpack_from("QQ", self._ring, RING_POINTERS)
        start = mmap.PAGESIZE + tail % RING_BYTES
        data = self._ring[start:start + head - tail]
        data += self._ring[mmap.PAGESIZE:mmap.PAGESIZE + head - tail - len(data)]
        struct.pack_into("Q", self._ring, RING_POINTERS + 8, head)

        samples, at = [], 0
        while at < len(data):
            kind, _, size = struct.unpack_from("IHH", data, at)
            if kind == RECORD_SAMPLE:
                depth, *words = struct.unpack_from(f"{size // 8 - 1}Q", data, at + 8)
                samples.append(Sample([address for address in words[:depth]
                                       if address < FIRST_CONTEXT_MARK], words[-1]))
            at += size
        return samples
