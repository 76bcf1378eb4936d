# SPDX-License-Identifier: GPL-2.0-only
"""The demo's side on the host: boots with panels, and shows what they showed."""

import shlex
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Sequence

from PIL import Image, ImageOps

from . import kernels, panels, pictures, scenes, vm
from .host import CHECKOUT, LabError, say

OUT = vm.OUT / "demo"
SCENES = {
    "modetest": "modetest, through /dev/dri",
    "picture": "a picture, written to /dev/fb",
    "console": "the console",
}


def _load(path: str) -> Image.Image:
    """Upright, over black, and small enough for the guest to scale quickly."""
    try:
        picture = ImageOps.exif_transpose(Image.open(path)).convert("RGBA")
    except (OSError, Image.DecompressionBombError) as error:
        raise LabError(f"cannot read the picture: {error}") from None
    picture.thumbnail((640, 640))
    black = Image.new("RGBA", picture.size, "black")
    return Image.alpha_composite(black, picture).convert("RGB")


def run(kernel: str, chosen: Sequence[panels.Panel], image: str) -> None:
    picture = _load(image) if image else pictures.sunset()
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        picture.save(file.name)
        shutil.rmtree(OUT, ignore_errors=True)
        machine = vm.Machine(kernels.get(kernel), out=OUT,
                             files={scenes.PICTURE: Path(file.name)})
        for panel in chosen:
            say(f"{panel.name}: dtoverlay={panel.line}")
        panels.plug_in(machine, chosen).run(shlex.join(
            ["python3", "-m", scenes.__name__,
             *(f"{panel.name}={panel.spec.chip}" for panel in chosen)])).check()

    rows = [[Image.open(OUT / f"{panel.name}-{scene}.png") for scene in SCENES]
            for panel in chosen]
    for panel, row in zip(chosen, rows):
        for caption, glass in zip(SCENES.values(), row):
            print(f"\n{panel.name}: {caption}")
            print(pictures.as_text(glass, sys.stdout.isatty()), flush=True)
    pictures.sheet(rows).save(OUT / "demo.png", optimize=True)
    say(f"each glass is a PNG file in {OUT.relative_to(CHECKOUT)}/, and demo.png has them all")
