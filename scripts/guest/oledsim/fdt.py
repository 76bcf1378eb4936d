# SPDX-License-Identifier: GPL-2.0-only
"""Device-tree overlays. Simple ones are written here, as starting dtc takes long in the guest."""

import functools
import struct
import subprocess
from typing import Mapping, Sequence, Union

from . import sysfs

TREE = "/sys/firmware/devicetree/base"
MAGIC, BEGIN_NODE, END_NODE, PROPERTY, END = 0xd00dfeed, 1, 2, 3, 9
VERSION, OLDEST_VERSION = 17, 16
HEADER_SIZE, RESERVATIONS_SIZE = 40, 16

# True is an empty property; numbers are cells.
Property = Union[bool, int, bytes, str, Sequence[int], Sequence[str]]


@functools.lru_cache(maxsize=None)
def path_of(label: str) -> str:
    return sysfs.read(f"{TREE}/__symbols__/{label}").rstrip("\0")


@functools.lru_cache(maxsize=None)
def phandle_of(label: str) -> int:
    return int.from_bytes(sysfs.read_bytes(f"{TREE}{path_of(label)}/phandle"), "big")


def _encode(value: Property) -> bytes:
    if value is True:
        return b""
    if isinstance(value, bytes):
        return value
    if isinstance(value, str):
        return value.encode() + b"\0"
    if isinstance(value, int):
        return value.to_bytes(4, "big")
    return b"".join(_encode(item) for item in value)


def _padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def overlay(parent: str, name: str, properties: Mapping[str, Property]) -> bytes:
    """An overlay that adds one node under the node at the path `parent`."""
    strings = bytearray()

    def node(node_name: str, values: Mapping[str, Property], child: bytes = b"") -> bytes:
        data = struct.pack(">I", BEGIN_NODE) + _padded(_encode(node_name))
        for key, value in values.items():
            encoded = _encode(value)
            data += struct.pack(">III", PROPERTY, len(encoded), len(strings)) + _padded(encoded)
            strings.extend(_encode(key))
        return data + child + struct.pack(">I", END_NODE)

    added = node("__overlay__", {}, node(name, properties))
    body = node("", {}, node("fragment@0", {"target-path": parent}, added))
    body += struct.pack(">I", END)
    start = HEADER_SIZE + RESERVATIONS_SIZE
    header = struct.pack(">10I", MAGIC, start + len(body) + len(strings), start,
                         start + len(body), HEADER_SIZE, VERSION, OLDEST_VERSION, 0,
                         len(strings), len(body))
    return header + bytes(RESERVATIONS_SIZE) + body + strings


def compile_overlay(source: str) -> bytes:
    return subprocess.run(["dtc", "-q", "-I", "dts", "-O", "dtb"], input=source.encode(),
                          stdout=subprocess.PIPE, check=True).stdout
