# SPDX-License-Identifier: GPL-2.0-only
"""Remakes the pictures of Documentation/picture.rst, which says how to run it."""

from pathlib import Path

from lab import pictures
from oledsim import Panel, Spec, console, glasses
from PIL import Image, ImageOps

OUT = Path("/out/images")

CONSOLE = ("\033[1;32mpi@oled\033[0m:\033[1;34m~ $\033[0m ls\n"
           "\033[1;34mdocs\033[0m \033[31mold.tar\n"
           "\033[36mlink \033[35mcat.png\n"
           "\033[0mnotes \033[1;33mtty1")


def glass(panel: Panel) -> Image.Image:
    panel.sync()
    return panel.sim.glass()


def in_every_mode(panel: Panel) -> list[Image.Image]:
    row = []
    for mode in panel.oled.choices("mono_mode"):
        panel.oled["mono_mode"] = mode
        row.append(glass(panel))
    return row


def scenes(spec: Spec) -> list[list[Image.Image]]:
    """A row for the console and one for a picture, in each way that the panel can show them."""
    with Panel(spec) as panel:
        def row() -> list[Image.Image]:
            return in_every_mode(panel) if panel.mono else [glass(panel)]

        panel.attach()
        panel.fb.bind_console()
        console.show(CONSOLE)
        text = row()
        console.allow_drawing(False)
        panel.fb.show(ImageOps.fit(pictures.sunset(), panel.size, Image.Resampling.LANCZOS))
        return [text, row()]


def pattern(spec: Spec) -> Image.Image:
    with Panel(spec) as panel:
        panel.attach()
        panel.oled["test_pattern"] = 1
        return glass(panel)


def main() -> None:
    OUT.mkdir(exist_ok=True)
    colour = glasses.colour(128, 64)

    drawn = scenes(Spec("ssd1351", "spi4", colour, console=True))
    shown = scenes(Spec("ssd1306", "spi4", console=True))
    pictures.sheet([first + rest for first, rest in zip(drawn, shown)]).save(
        OUT / "mono-modes.png", optimize=True)

    pictures.sheet([[pattern(spec) for spec in (
        Spec("ssd1306", "spi4"),
        Spec("ssd1306", "spi4", props={"rotation": 90}),
        Spec("sh1106", "spi4", props={"solomon,col-offset": 0}),
        Spec("ssd1351", "spi4", colour),
    )]]).save(OUT / "test-pattern.png", optimize=True)


if __name__ == "__main__":
    main()
