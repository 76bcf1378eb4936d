# SPDX-License-Identifier: GPL-2.0-only
"""Exact comparison of the glass with a picture."""

import os
import re
from typing import Optional

from PIL import Image, ImageChops

SCALE, GAP = 3, 4


def difference(glass: Image.Image, expected: Image.Image, name: str) -> Optional[str]:
    """None if they are equal. Else saves both and what differs as one PNG, and says so."""
    if glass.size != expected.size:
        return f"the glass is {glass.size}, the picture {expected.size}"
    if glass.tobytes() == expected.tobytes():
        return None

    red, green, blue = ImageChops.difference(glass, expected).split()
    wrong = ImageChops.lighter(ImageChops.lighter(red, green), blue).point([0] + [255] * 255)
    sheet = Image.new("RGB", (3 * glass.width + 2 * GAP, glass.height), (255, 0, 255))
    for index, image in enumerate((expected, glass, wrong)):
        sheet.paste(image, (index * (glass.width + GAP), 0))
    path = os.path.join(os.environ.get("OLED_OUT", "."), re.sub(r"[^\w.-]+", "_", name) + ".png")
    sheet.resize((sheet.width * SCALE, sheet.height * SCALE), Image.Resampling.NEAREST).save(path)

    y, x = divmod(wrong.tobytes().index(255), glass.width)
    return (f"{wrong.histogram()[255]} pixels differ within {wrong.getbbox()}; at ({x}, {y}) is "
            f"{glass.getpixel((x, y))}, not {expected.getpixel((x, y))}; "
            f"{path} has the expected, the actual and the wrong pixels")
