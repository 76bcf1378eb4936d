# SPDX-License-Identifier: GPL-2.0-only
"""The figures that the driver has to meet, each judged by its worst case."""

from dataclasses import dataclass
from typing import Callable, Iterator, Optional

from . import lineup, scenes
from .job import Run
from .results import Results

# A figure, and where it was found.
Cases = Iterator[tuple[float, str]]


def _ratio(ours: list[int], theirs: list[int]) -> float:
    if not sum(theirs):
        return float("inf") if sum(ours) else 0
    return sum(ours) / sum(theirs)


def _place(run: Run) -> str:
    return f"{run.setup.name}, {run.scene}, {run.contender}"


def _ours(results: Results) -> list[Run]:
    return [run for run in results.runs if run.contender.driver == lineup.OURS]


def _everyday(results: Results) -> list[Run]:
    return [run for run in _ours(results) if run.scene not in scenes.AWKWARD]


def wrong_runs(results: Results) -> Cases:
    return ((len(run.errors), _place(run)) for run in results.runs)


def unchanged_bytes(results: Results) -> Cases:
    return ((sum(run.sent_bytes), _place(run)) for run in _ours(results)
            if run.scene == "unchanged")


def to_cover(results: Results) -> Cases:
    return ((_ratio(run.wire_ns, results.covers[run.setup, run.scene]), _place(run))
            for run in _everyday(results))


def to_peers(results: Results) -> Cases:
    return ((_ratio(run.wire_ns, peer.wire_ns), f"{_place(run)} to {peer.contender}")
            for run in _everyday(results) for peer in results.runs
            if (peer.setup, peer.scene) == (run.setup, run.scene) and
            peer.contender.driver != lineup.OURS)


def mono_instructions(results: Results) -> Cases:
    """The console is no fb write, and ssd130x gets its frames dithered already."""
    for run in _everyday(results):
        peer = results.find(run.setup, lineup.SSD130X, run.scene)
        if peer and run.contender == lineup.WRITE and \
                run.scene not in (scenes.CONSOLE, scenes.DITHERED):
            yield _ratio(run.instructions, peer.instructions), _place(run)


def colour_instructions(results: Results) -> Cases:
    for run in _ours(results):
        peer = results.find(run.setup, lineup.FBTFT, run.scene)
        if peer and not run.setup.mono and run.scene == "noise" and run.contender != lineup.FLIP32:
            yield _ratio(run.instructions, peer.instructions), _place(run)


def to_whole_frame(results: Results) -> Cases:
    return ((max(run.wire_ns) / run.setup.whole_frame_ns, _place(run)) for run in _ours(results))


def most_instructions(results: Results) -> Cases:
    return ((max(run.instructions) / 1e6, _place(run)) for run in _ours(results))


def longest_i2c_ms(results: Results) -> Cases:
    return ((run.longest_transfer_ns / 1e6, _place(run)) for run in _ours(results)
            if run.setup.bus == "i2c")


def mapped_ms(results: Results) -> Cases:
    return ((1000 / each.per_second if each.per_second else float("inf"), each.setup.name)
            for each in results.paces if each.driver == lineup.OURS)


def spare_kib(results: Results) -> Cases:
    return (((each.buffers - 3 * each.setup.ram_bytes) / 1024, each.setup.name)
            for each in results.footprints if each.driver == lineup.OURS)


def flush_allocations(results: Results) -> Cases:
    return ((each.flush_allocations, each.setup.name) for each in results.footprints
            if each.flush_allocations is not None)


TARGETS: list[tuple[str, float, Callable[[Results], Cases]]] = [
    ("wrong pictures and faults", 0, wrong_runs),
    ("bytes for an unchanged frame", 0, unchanged_bytes),
    ("a scene's wire time, to the cover's", 1.1, to_cover),
    ("a scene's wire time, to the best peer's", 1.02, to_peers),
    ("a mono fb write's instructions, to ssd130x's", 0.5, mono_instructions),
    ("colour noise's instructions, to fbtft's", 1, colour_instructions),
    ("any frame's wire time, to a whole frame's", 1.02, to_whole_frame),
    ("any frame's instructions, in millions", 3, most_instructions),
    ("longest I2C transfer, in ms", 6, longest_i2c_ms),
    ("time between updates through mmap(), in ms", 16.7, mapped_ms),
    ("buffers beyond three copies of RAM, in KiB", 32, spare_kib),
    ("allocations in the flush", 0, flush_allocations),
]


@dataclass(frozen=True)
class Verdict:
    target: str
    limit: float
    worst: Optional[tuple[float, str]]  # None if the run left out what it takes
    misses: list[tuple[float, str]]

    @property
    def word(self) -> str:
        return "MISSED" if self.misses else "met" if self.worst else "not run"


def judge(results: Results) -> list[Verdict]:
    verdicts = []
    for target, limit, find in TARGETS:
        cases = sorted(find(results), key=lambda case: -case[0])
        verdicts.append(Verdict(target, limit, cases[0] if cases else None,
                                [case for case in cases if case[0] > limit]))
    return verdicts
