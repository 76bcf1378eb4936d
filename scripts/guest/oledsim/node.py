# SPDX-License-Identifier: GPL-2.0-only
"""The device-tree node that a user would write for a panel, following the bindings."""

from typing import Optional

from . import fdt
from .catalogue import CHIPS, MODULES
from .spec import Spec
from .wiring import LINES_PER_CHIP, Wiring

ACTIVE_LOW_PINS = ("reset", "wr", "rd", "cs")

Properties = dict[str, Optional[fdt.Property]]


def gpio(line: int, active_low: bool = False) -> list[int]:
    """The cells that name a line."""
    chip = "expander" if line >= LINES_PER_CHIP else "gpio"
    return [fdt.phandle_of(chip), line % LINES_PER_CHIP, int(active_low)]


def _geometry(spec: Spec) -> Properties:
    chip, glass = CHIPS[spec.chip], spec.fitted_glass
    column = glass.first_segment
    if spec.mono and glass.mirror_x:
        column = chip.columns - glass.first_segment - glass.width
    com = glass.first_com if glass.mirror_y or not spec.mono else -glass.first_com % chip.rows
    values: Properties = {
        "solomon,width": glass.width,
        "solomon,height": glass.height,
        "solomon,col-offset": column or None,
        "solomon,com-offset": com or None,
        "solomon,com-seq": glass.sequential,
        "solomon,com-lrremap": glass.com_swap,
        "solomon,swap-rb": glass.swap_rb,
        "solomon,internal-iref": glass.internal_iref,
    }
    if spec.mono:
        values["solomon,segment-no-remap"] = not glass.mirror_x
        values["solomon,com-invdir"] = glass.mirror_y
    else:
        values["flip-horizontal"] = glass.mirror_x
        values["flip-vertical"] = not glass.mirror_y
    return values


def properties(spec: Spec, wiring: Wiring) -> dict[str, fdt.Property]:
    module = MODULES.get(spec.model)
    named = [module.compatible] if module and module.compatible else []
    values: Properties = {"compatible": spec.compatible or [*named, CHIPS[spec.chip].compatible]}

    # A named module, and a colour chip with its usual glass, need only their pins.
    if spec.glass or (spec.mono and not named):
        values.update(_geometry(spec))
    if wiring.host:
        values["reg"] = wiring.address
    if spec.bus.startswith("spi"):
        values["spi-max-frequency"] = spec.hz
    for name, lines in wiring.pins.items():
        values[f"{name}-gpios"] = [cell for line in ([lines] if isinstance(lines, int) else lines)
                                   for cell in gpio(line, name in ACTIVE_LOW_PINS)]
    for name, supply in wiring.supplies.items():
        values[f"{name}-supply"] = fdt.phandle_of(f"supply{supply}")
    values["solomon,external-vcc"] = spec.mono and spec.has_external_vcc
    values["solomon,page-mode"] = spec.page_only

    values.update(spec.props)
    return {name: value for name, value in values.items()
            if value is not None and value is not False}
