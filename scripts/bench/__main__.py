# SPDX-License-Identifier: GPL-2.0-only
"""Measures the driver beside its peers. Fails on a missed target or a wrong pixel."""

import argparse
import pickle
import shutil
import sys
import tempfile
from pathlib import Path
from typing import Sequence, TypeVar

from lab import kernels, vm
from lab.host import CHECKOUT, LabError, say
from oledsim import frames
from PIL import Image

from . import chart, cover, job, lineup, report, scenes, targets
from .job import Footprint, Pace, Run
from .lineup import Contender, Setup
from .results import Results

OUT = vm.OUT / "bench"
LUMA_PACKAGES = ("python3-luma.oled",)
TIMEOUT = 3600

Item = TypeVar("Item", Run, Footprint, Pace)


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="make bench ARGS=", description=__doc__)
    for name, choices in (("panel", list(lineup.SETUPS)), ("driver", lineup.DRIVERS),
                          ("scene", scenes.NAMES)):
        parser.add_argument(f"--{name}", nargs="+", choices=choices, default=choices,
                            metavar=name.upper(), help=f"only these of {', '.join(choices)}")
    parser.add_argument("--no-memory", action="store_true", help="leave out the memory figures")
    parser.add_argument("--profile", action="store_true",
                        help="list the functions that take our driver's instructions")
    return parser.parse_args()


def plays(setup: Setup, contender: Contender, scene: str) -> bool:
    ours = contender.driver == lineup.OURS
    if scene == scenes.CONSOLE:
        # No peer turns the console.
        return contender.way in ("write", "accel") and (ours or not setup.rotation)
    if scene == scenes.DITHERED:
        return setup.mono
    return ours or scene not in scenes.AWKWARD


def pack(picture: Image.Image, layout: str) -> bytes:
    if layout == "1":
        return bytes(picture.convert("1").tobytes("raw", "1;R"))
    return bytes(picture.tobytes()) if layout == "RGB" else frames.pack(picture, layout)


def write_frames(directory: Path, setup: Setup, scene: str, film: Sequence[scenes.Frame]) -> None:
    """In every layout that a client may need, since the emulated CPU is slow to convert."""
    for kind, layout in (("drawn", "XR24"), ("drawn", "RG16"), ("shown", "RGB"), ("shown", "RG16"),
                         *((("shown", "XR24"), ("shown", "1")) if setup.mono else ())):
        (directory / job.frames_file(setup, scene, kind, layout)).write_bytes(
            b"".join(pack(getattr(frame, kind), layout) for frame in film))


def in_guest(task: str, items: list[Item], directory: Path, packages: Sequence[str] = (),
             arguments: Sequence[str] = ()) -> list[Item]:
    (directory / "items").write_bytes(pickle.dumps(items))
    machine = vm.Machine(kernels.get("bench"), packages=packages, arguments=arguments, out=OUT,
                         files={job.JOB: directory}, cpus=1, icount=True)
    machine.run(f"python3 -m bench.guest {task}", TIMEOUT,
                on_line=lambda line: print(line, file=sys.stderr, flush=True),
                log=OUT / f"kernel-{task}.log").check()
    answer: list[Item] = pickle.loads((OUT / job.ANSWER).read_bytes())
    (OUT / job.ANSWER).unlink()
    return answer


def measure(args: argparse.Namespace) -> Results:
    setups = [setup for setup in lineup.SETUPS.values() if setup.name in args.panel]
    runs = [Run(setup, contender, scene) for setup in setups for contender in setup.contenders
            for scene in scenes.NAMES
            if contender.driver in args.driver and scene in args.scene and
            plays(setup, contender, scene)]
    if not runs:
        raise LabError("none of those drivers plays those scenes on those panels")

    shown: dict[tuple[Setup, str], list[Image.Image]] = {}
    with tempfile.TemporaryDirectory() as directory:
        for setup, scene in dict.fromkeys((run.setup, run.scene) for run in runs):
            film = scenes.render(setup, scene) if scene in scenes.DRAWN else []
            write_frames(Path(directory), setup, scene, film)
            shown[setup, scene] = [frame.shown for frame in film]
        with_luma = any(run.contender == lineup.LUMA for run in runs)
        runs = in_guest("profile" if args.profile else "speed", runs, Path(directory),
                        LUMA_PACKAGES if with_luma else (), ["fbcon=font:6x8"])

    for run in runs:
        if run.console:
            pictures = [Image.frombytes("RGB", run.setup.glass_size, data) for data in run.console]
            if pictures != (shown[run.setup, run.scene] or pictures):
                run.errors.append("the console drew other pictures than on the first driver")
            shown[run.setup, run.scene] = shown[run.setup, run.scene] or pictures

    footprints = [Footprint(setup, driver) for setup, driver in dict.fromkeys(
        (run.setup, run.contender.driver) for run in runs
        if run.contender != lineup.LUMA and not run.setup.rotation and not args.no_memory)]
    if footprints:
        with tempfile.TemporaryDirectory() as directory:
            footprints = in_guest("memory", footprints, Path(directory), (), ["slab_debug=U"])

    # Not ssd130x: on 6.12, unbinding it after mmap() hangs the kernel.
    paces = [Pace(setup, driver) for setup, driver in dict.fromkeys(
        (run.setup, run.contender.driver) for run in runs
        if run.setup.name == lineup.MAPPED and run.contender in (lineup.WRITE, lineup.FBTFT))]
    if paces:
        with tempfile.TemporaryDirectory() as directory:
            paces = in_guest("mapping", paces, Path(directory))

    say("working out the covers")
    return Results(runs, {(setup, scene): cover.covers(pictures, setup.ram_rows, setup.tariff)
                          for (setup, scene), pictures in shown.items()
                          if scene not in scenes.AWKWARD}, footprints, paces)


def main() -> int:
    args = parse()
    shutil.rmtree(OUT, ignore_errors=True)
    results = measure(args)
    verdicts = targets.judge(results)

    sections = [report.figures(results, setup) for setup in results.setups]
    sections += [report.profile(run) for run in results.runs if run.profile]
    if results.paces:
        sections.append(report.paces(results))
    if results.footprints:
        sections.append(report.memory(results))
    sections.append(report.verdicts(verdicts))
    print("", *sections, sep="\n")
    (OUT / "results.rst").write_text("\n".join(sections))
    if all(verdict.worst for verdict in verdicts) and len(results.runs) == sum(
            plays(setup, contender, scene) for setup in lineup.SETUPS.values()
            for contender in setup.contenders for scene in scenes.NAMES):
        (OUT / "benchmark.svg").write_text(chart.svg(results))

    for verdict in verdicts:
        for value, place in verdict.misses:
            print(f"missed: {verdict.target}: {value:.3f} ({place})")
    for run in results.runs:
        for error in run.errors:
            print(f"wrong: {run.setup.name}, {run.scene}, {run.contender}: {error}")
    say(f"the results are in {OUT.relative_to(CHECKOUT)}/")
    return int(any(verdict.misses for verdict in verdicts))


if __name__ == "__main__":
    try:
        sys.exit(main())
    except LabError as failure:
        say(str(failure))
        sys.exit(1)
    except KeyboardInterrupt:
        sys.exit(130)
