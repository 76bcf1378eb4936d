# SPDX-License-Identifier: GPL-2.0-only
"""Files in sysfs and debugfs, with one system call for each write."""

import os
from typing import Union

Value = Union[str, int, bytes]


def read_bytes(path: str) -> bytes:
    fd = os.open(path, os.O_RDONLY)
    try:
        return b"".join(iter(lambda: os.read(fd, 1 << 16), b""))
    finally:
        os.close(fd)


def read(path: str) -> str:
    return read_bytes(path).decode().strip()


def write(path: str, value: Value) -> None:
    if isinstance(value, int):
        value = str(int(value))
    fd = os.open(path, os.O_WRONLY)
    try:
        os.write(fd, value if isinstance(value, bytes) else value.encode())
    except OSError as error:
        error.filename = path
        raise
    finally:
        os.close(fd)


def settings(**values: Union[str, int]) -> str:
    """The simulator's "name=value" form."""
    return " ".join(f"{name}={value if isinstance(value, str) else int(value)}"
                    for name, value in values.items())


def read_numbers(path: str) -> dict[str, tuple[int, ...]]:
    """Parse lines that each have a name and then numbers."""
    rows = (line.split() for line in read(path).splitlines())
    return {row[0]: tuple(map(int, row[1:])) for row in rows}


class Attributes:
    """A sysfs directory, indexed by file name."""

    def __init__(self, path: str) -> None:
        self.path = path

    def __getitem__(self, name: str) -> str:
        return read(f"{self.path}/{name}")

    def __setitem__(self, name: str, value: Value) -> None:
        write(f"{self.path}/{name}", value)

    def __contains__(self, name: str) -> bool:
        return os.path.exists(f"{self.path}/{name}")

    def number(self, name: str) -> int:
        return int(self[name])

    def choices(self, name: str) -> list[str]:
        """All the words of a file such as "a [b] c"."""
        return [word.strip("[]") for word in self[name].split()]

    def choice(self, name: str) -> str:
        """The word in brackets."""
        return self[name].split("[")[1].split("]")[0]
