# SPDX-License-Identifier: GPL-2.0-only
"""Finds a panel its place on the board: a bus, an address, lines and supplies."""

import threading
from typing import Iterator, Optional, Union

from .spec import Spec

LINES_PER_CHIP = 64
SWITCHED_SUPPLIES = 31
# Bus 0 comes last, or never: spi0 has spidev nodes on its chip selects.
PLACES = {
    "i2c": [(f"i2c{bus}", address) for address in (0x3c, 0x3d) for bus in (1, 2, 3, 4, 5, 0)],
    "spi": [(f"spi{bus}", select) for select in range(4) for bus in range(1, 6)],
}

_lock = threading.Lock()
_in_use: list["Wiring"] = []


def _pin_names(spec: Spec) -> list[str]:
    names = {"spi4": ["dc"], "8080": ["data", "dc", "wr"], "6800": ["data", "dc", "e"]}
    wanted = names.get(spec.bus, [])
    if spec.parallel and spec.optional_pins:
        wanted += ["rd" if spec.bus == "8080" else "rw", "cs"]
    return wanted + ["reset"] * spec.reset + ["enable"] * spec.enable


def _flatten(pins: dict[str, Union[int, tuple[int, ...]]]) -> dict[str, int]:
    lines = {}
    for name, value in pins.items():
        if isinstance(value, int):
            lines[name] = value
        else:
            lines.update({f"d{bit}": line for bit, line in enumerate(value)})
    return lines


class Wiring:
    def __init__(self, spec: Spec) -> None:
        self.host: Optional[str] = None
        self.address = 0
        self.pins = dict(spec.pins)
        with _lock:
            if not spec.parallel:
                self._take_place(spec)
            free = self._free_lines(spec.expander)
            for name in _pin_names(spec):
                if name not in self.pins:
                    lines = tuple(next(free) for _ in range(8 if name == "data" else 1))
                    self.pins[name] = lines if name == "data" else lines[0]
            taken = {supply for other in _in_use for supply in other.supplies.values()}
            spare = (supply for supply in range(SWITCHED_SUPPLIES) if supply not in taken)
            self.supplies: dict[str, int] = {name: next(spare) for name in spec.rails}
            self._rails = spec.rails
            _in_use.append(self)

    def _take_place(self, spec: Spec) -> None:
        taken = {(other.host, other.address) for other in _in_use}
        places = PLACES[spec.bus[:3]]
        for host, address in places:
            place = (spec.host or host, address if spec.address is None else spec.address)
            if place not in taken:
                self.host, self.address = place
                return
        raise ValueError(f"no free place for host={spec.host} address={spec.address}")

    def _free_lines(self, expander: bool) -> Iterator[int]:
        taken = {line for each in (*_in_use, self) for line in _flatten(each.pins).values()}
        first = LINES_PER_CHIP * expander
        return (line for line in range(first, first + LINES_PER_CHIP) if line not in taken)

    def settings(self) -> dict[str, Union[str, int]]:
        """The simulator's settings for this wiring."""
        values: dict[str, Union[str, int]] = dict(_flatten(self.pins))
        values.update({self._rails[name]: supply for name, supply in self.supplies.items()})
        if self.host:
            values.update(host=self.host, address=self.address)
        return values

    def release(self) -> None:
        with _lock:
            _in_use.remove(self)
