#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""show.py FB PICTURE: shows a picture, cropped to fit."""

import sys
from pathlib import Path

from PIL import Image, ImageChops, ImageOps


def rgb565(image: Image.Image) -> bytes:
    r, g, b = image.split()
    low = ImageChops.add(g.point(lambda v: v << 3 & 0xe0), b.point(lambda v: v >> 3))
    high = ImageChops.add(r.point(lambda v: v & 0xf8), g.point(lambda v: v >> 5))
    return bytes(Image.merge("LA", (low, high)).tobytes())


def show(fb: Path, image: Image.Image) -> None:
    info = Path("/sys/class/graphics", fb.resolve(strict=True).name)
    width, height = map(int, (info / "virtual_size").read_text().split(","))
    depth = int((info / "bits_per_pixel").read_text())
    stride = int((info / "stride").read_text())

    image = ImageOps.fit(image.convert("RGB"), (width, height))
    image = image.crop((0, 0, stride * 8 // depth, height))  # rows may be padded
    fb.write_bytes(rgb565(image) if depth == 16 else image.tobytes("raw", "BGRX"))


if __name__ == "__main__":
    show(Path(sys.argv[1]), Image.open(sys.argv[2]))
