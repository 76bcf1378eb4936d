# SPDX-License-Identifier: GPL-2.0-only
"""The results as reST tables, which read well in a terminal too."""

from statistics import mean
from typing import Callable, Sequence

from .job import Run
from .lineup import Setup
from .results import Results
from .targets import Verdict

PROFILE_LINES = 14


def table(heading: Sequence[str], rows: Sequence[Sequence[str]], left: int = 1) -> str:
    """The first `left` columns hold words, and the others numbers."""
    widths = [max(map(len, column)) for column in zip(heading, *rows)]
    rule = ["=" * width for width in widths]
    return "".join(
        " ".join(cell.ljust(width) if index < left else cell.rjust(width)
                 for index, (cell, width) in enumerate(zip(row, widths))).rstrip() + "\n"
        for row in (rule, heading, rule, *rows, rule))


def _milliseconds(wire_ns: list[int]) -> str:
    return f"{mean(wire_ns) / 1e6:.2f}" if wire_ns else ""


def _rate(run: Run) -> str:
    """If the wire and a CPU that does an instruction a nanosecond took turns."""
    return f"{1e9 / (mean(run.wire_ns) + mean(run.instructions)):.0f}" if any(run.wire_ns) else ""


def _by_scene(results: Results, setup: Setup, cell: Callable[[Run], str]) -> list[list[str]]:
    return [[scene, *(cell(run) if (run := results.find(setup, contender, scene)) else ""
                      for contender in results.contenders(setup))]
            for scene in results.scenes(setup)]


def figures(results: Results, setup: Setup) -> str:
    names = [str(contender) for contender in results.contenders(setup)]
    wire = _by_scene(results, setup, lambda run: _milliseconds(run.wire_ns))
    return "\n".join((
        f"{setup.title}\n{'-' * len(setup.title)}\n",
        table(["Wire ms", "cover", *names],
              [[scene, _milliseconds(results.covers.get((setup, scene), [])), *cells]
               for scene, *cells in wire]),
        table(["Frames/s", *names], _by_scene(results, setup, _rate)),
        table(["1000 instr.", *names],
              _by_scene(results, setup, lambda run: f"{mean(run.instructions) / 1000:.0f}"))))


def paces(results: Results) -> str:
    return table(["Panel", "Driver", "Updates a second through mmap()"],
                 [[each.setup.name, each.driver, f"{each.per_second:.0f}"]
                  for each in results.paces], left=2)


def memory(results: Results) -> str:
    return table(["Panel", "Driver", "Buffers, KiB", "Framebuffer, KiB"],
                 [[each.setup.name, each.driver, f"{each.buffers / 1024:.1f}",
                   f"{each.framebuffer / 1024:.0f}"] for each in results.footprints], left=2)


def profile(run: Run) -> str:
    scale = mean(run.instructions) / max(sum(run.profile.values()), 1) / 1000
    top = sorted(run.profile.items(), key=lambda item: -item[1])[:PROFILE_LINES]
    return table([f"{run.setup.name}, {run.scene}, {run.contender}", "1000 instr."],
                 [[name, f"{samples * scale:.1f}"] for name, samples in top])


def verdicts(found: Sequence[Verdict]) -> str:
    return table(["Target", "Verdict", "Worst case", "Worst", "Limit"],
                 [[each.target, each.word, each.worst[1] if each.worst and each.worst[0] else "",
                   f"{round(each.worst[0], 3):g}" if each.worst else "", f"{each.limit:g}"]
                  for each in found], left=3)
