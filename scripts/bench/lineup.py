# SPDX-License-Identifier: GPL-2.0-only
"""The panels, and who drives each of them in which way."""

from dataclasses import dataclass

from oledsim import CHIPS, frames

from . import cover

OURS = "oled"
I2C_HZ, SPI_HZ = 400_000, 4_000_000


@dataclass(frozen=True)
class Contender:
    driver: str
    way: str

    def __str__(self) -> str:
        return f"{self.driver} {self.way}"


WRITE, FLIP, FLIP32, ACCEL = (Contender(OURS, way) for way in ("write", "flip", "flip32", "accel"))
SSD130X, SSD130X_DAMAGE = Contender("ssd130x", "write"), Contender("ssd130x", "damage")
FBTFT, FBTFT_DAMAGE = Contender("fbtft", "write"), Contender("fbtft", "damage")
SSD1307FB = Contender("ssd1307fb", "write")
LUMA = Contender("luma", "display")


@dataclass(frozen=True)
class Setup:
    chip: str
    bus: str
    others: tuple[Contender, ...]
    rotation: int = 0

    @property
    def name(self) -> str:
        return f"{self.chip}-{self.bus[:3]}" + (f"-{self.rotation}" if self.rotation else "")

    @property
    def title(self) -> str:
        bus = f"I2C at {I2C_HZ // 1000} kHz" if self.bus == "i2c" else \
            f"SPI at {SPI_HZ // 1_000_000} MHz"
        return f"{self.chip.upper()}, {bus}" + \
            (f", turned by {self.rotation}°" if self.rotation else "")

    @property
    def contenders(self) -> tuple[Contender, ...]:
        return (WRITE, FLIP, *self.others)

    @property
    def mono(self) -> bool:
        return CHIPS[self.chip].mono

    @property
    def glass_size(self) -> frames.Size:
        return CHIPS[self.chip].glass.width, CHIPS[self.chip].glass.height

    @property
    def picture_size(self) -> frames.Size:
        width, height = self.glass_size
        return (height, width) if self.rotation % 180 else (width, height)

    @property
    def ram_rows(self) -> int:
        return CHIPS[self.chip].rows

    @property
    def ram_bytes(self) -> int:
        cells = CHIPS[self.chip].columns * self.ram_rows // self.tariff.line_rows
        return cells if self.mono else 2 * cells

    @property
    def tariff(self) -> cover.Tariff:
        if self.bus == "i2c":
            # Each transfer starts with the address and the control byte.
            byte_ns = 9 * 10**9 // I2C_HZ
            return cover.tariff(self.mono, byte_ns, 2 * byte_ns)
        return cover.tariff(self.mono, 8 * 10**9 // SPI_HZ, 10_000)

    @property
    def whole_frame_ns(self) -> int:
        width, height = self.glass_size
        return self.tariff.window + width * height // self.tariff.line_rows * self.tariff.cell


SETUPS = {setup.name: setup for setup in (
    Setup("ssd1306", "i2c", (SSD130X, SSD130X_DAMAGE, SSD1307FB, LUMA)),
    Setup("ssd1306", "spi4", (SSD130X, SSD130X_DAMAGE, FBTFT, LUMA)),
    Setup("ssd1351", "spi4", (FLIP32, FBTFT, FBTFT_DAMAGE, LUMA)),
    Setup("ssd1306", "i2c", (SSD130X, SSD130X_DAMAGE), rotation=90),
    Setup("ssd1353", "spi4", (ACCEL,)),
)}
MAPPED = "ssd1306-spi"  # the panel on which no bus would hold the rate of mmap() back
DRIVERS = list(dict.fromkeys(each.driver for setup in SETUPS.values() for each in setup.contenders))
