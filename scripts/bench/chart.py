# SPDX-License-Identifier: GPL-2.0-only
"""An SVG chart of the wire time: ours, the best peer's and the cover."""

from statistics import mean

from . import lineup, scenes
from .results import Results

SERIES = (("this driver, no damage given", "#0b6bcb"), ("cover", "#9fc5ea"),
          ("best peer, exact damage given where it takes any", "#d9822b"))
LABELS, BARS, VALUES, BAR, ROW, TOP = 84, 190, 48, 9, 36, 58


def _bars(results: Results, setup: lineup.Setup, scene: str) -> list[float]:
    runs = [run for run in results.runs if (run.setup, run.scene) == (setup, scene)]
    return [max(mean(run.wire_ns) for run in runs if run.contender.driver == lineup.OURS),
            mean(results.covers[setup, scene]),
            min(mean(run.wire_ns) for run in runs if run.contender.driver != lineup.OURS)]


def svg(results: Results) -> str:
    """Needs a whole run."""
    setups = [setup for setup in results.setups if lineup.LUMA in setup.others]
    names = [name for name in scenes.NAMES if name not in scenes.AWKWARD]
    column = LABELS + BARS + VALUES
    width, height = column * len(setups), TOP + ROW * len(names)
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
             'font-family="sans-serif" font-size="12">',
             f'<rect width="{width}" height="{height}" fill="white"/>',
             '<text x="8" y="18">Wire milliseconds a frame:</text>']

    for x, (label, colour) in zip((190, 400, 480), SERIES):
        parts += [f'<rect x="{x}" y="8" width="12" height="12" fill="{colour}"/>',
                  f'<text x="{x + 16}" y="18">{label}</text>']

    for index, setup in enumerate(setups):
        x = index * column + LABELS
        parts.append(f'<text x="{x}" y="{TOP - 12}" font-weight="bold">{setup.title}</text>')
        for row, scene in enumerate(names):
            if scene not in results.scenes(setup):
                continue
            y = TOP + row * ROW
            parts.append(f'<text x="{x - 6}" y="{y + 2 * BAR}" text-anchor="end">{scene}</text>')
            for (_, colour), wire_ns in zip(SERIES, _bars(results, setup, scene)):
                length = BARS * wire_ns / setup.whole_frame_ns
                parts += [f'<rect x="{x}" y="{y}" width="{length:.1f}" height="{BAR}" '
                          f'fill="{colour}"/>',
                          f'<text x="{x + length + 3:.1f}" y="{y + BAR - 1}" font-size="9">'
                          f'{wire_ns / 1e6:.2f}</text>']
                y += BAR + 1

    return "\n".join([*parts, "</svg>\n"])
