# SPDX-License-Identifier: GPL-2.0-only
"""The chips, and the five modules whose datasheets the project follows."""

from dataclasses import dataclass
from typing import Optional

from .glasses import Glass, breakout, colour

BASIC = ("spi4", "8080", "6800")
EVERY = ("i2c", "spi4", "spi3", "8080", "6800")


@dataclass(frozen=True)
class Chip:
    compatible: str
    columns: int
    rows: int
    buses: tuple[str, ...]
    glass: Glass  # the usual one
    mono: bool = True


@dataclass(frozen=True)
class Module:
    chip: str
    glass: Glass
    compatible: Optional[str] = None


CHIPS = {
    "ssd1303": Chip("solomon,ssd1303", 132, 64, BASIC, breakout(128, 64, 2)),
    "ssd1305": Chip("solomon,ssd1305", 132, 64, ("i2c", *BASIC), breakout(128, 64, 2)),
    "ssd1306": Chip("solomon,ssd1306", 128, 64, EVERY, breakout(128, 64)),
    "ssd1309": Chip("solomon,ssd1309", 128, 64, EVERY, breakout(128, 64)),
    "ssd1315": Chip("solomon,ssd1315", 128, 64, EVERY, breakout(128, 64)),
    "sh1106": Chip("sinowealth,sh1106", 132, 64, EVERY, breakout(128, 64, 2)),
    "ssd1351": Chip("solomon,ssd1351", 128, 128, ("spi3", *BASIC), colour(128, 128), mono=False),
    "ssd1353": Chip("solomon,ssd1353", 160, 132, BASIC, colour(160, 128), mono=False),
}

MODULES = {
    "ssd1303-128x64": Module("ssd1303", breakout(128, 64, 2)),
    "oel9m0072": Module("ssd1305", Glass(128, 64, 2), "truly,oel9m0072"),
    "truly-0.96": Module("ssd1306", Glass(128, 64)),
    "nhd-1.27-12896ugc3": Module("ssd1351", colour(128, 96), "newhaven,nhd-1.27-12896ugc3"),
    "nhd-1.8-160128b": Module("ssd1353", colour(160, 128), "newhaven,nhd-1.8-160128b"),
}

BUSES = {name: chip.buses for name, chip in CHIPS.items()}
PAIRS = [(name, bus) for name, module in MODULES.items() for bus in BUSES[module.chip]]
