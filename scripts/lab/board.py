# SPDX-License-Identifier: GPL-2.0-only
"""The device tree of the virtual machine: QEMU's own, and overlays."""

from pathlib import Path
from typing import Sequence, Union

from .host import CHECKOUT, Command, run

BOARD = CHECKOUT / "dts/qemu/board.dtso"

# Source text, or the path of a source or of a .dtbo.
Overlay = Union[str, Path]


def _compile(overlay: Overlay, blob: Path) -> Path:
    if isinstance(overlay, str):
        blob.with_suffix(".dtso").write_text(overlay)
        overlay = blob.with_suffix(".dtso")
    if overlay.suffix == ".dtbo":
        return overlay
    run(["dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", blob, overlay])
    return blob


def device_tree(machine: Command, overlays: Sequence[Overlay],
                scratch: Path) -> Path:
    """The tree of the QEMU command `machine`, with the board and overlays."""
    tree = scratch / "board.dtb"
    run([*machine, "-machine", f"dumpdtb={scratch}/virt.dtb"])
    blobs = [_compile(overlay, scratch / f"overlay-{index}.dtbo")
             for index, overlay in enumerate([BOARD, *overlays])]
    run(["fdtoverlay", "-i", scratch / "virt.dtb", "-o", tree, *blobs])
    return tree
