# SPDX-License-Identifier: GPL-2.0-only
"""Choosing test suites and running them, each in a machine of its own."""

import json
import shlex
import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Callable, Sequence

from . import host, kernels, ktap, rootfs, unit, vm
from .host import CHECKOUT, LabError
from .outcome import FAILED, SKIPPED, Outcome, shown

TESTS = CHECKOUT / "scripts/tests"
DEFAULT_GROUPS = ("kunit", "guest", "host")
GROUPS = (*DEFAULT_GROUPS, "clients")


@dataclass(frozen=True)
class Suite:
    group: str
    name: str
    pattern: str = ""   # a part of the names of the tests to run

    @property
    def file(self) -> Path:
        return TESTS / self.group / f"test_{self.name}.py"


@dataclass(frozen=True)
class Settings:
    kernel: str = "6.12"
    timeout: float = 900        # for a suite; 0 lifts that of a test too
    kmemleak: bool = True
    arguments: Sequence[str] = ()


def available() -> list[Suite]:
    return [Suite("kunit", "kunit")] + [
        Suite(group, path.stem.removeprefix("test_")) for group in GROUPS
        for path in sorted((TESTS / group).glob("test_*.py"))]


def select(choices: Sequence[str]) -> list[Suite]:
    """The suites for words such as "guest", "picture" or "picture.mmap"."""
    chosen = []
    for choice in choices or DEFAULT_GROUPS:
        name, _, pattern = choice.partition(".")
        matches = [replace(suite, pattern=pattern) for suite in available()
                   if name in (suite.group, suite.name)]
        if choices and not matches:
            names = {word for suite in available()
                     for word in (suite.group, suite.name)}
            raise LabError(f"no suite {name}: choose from "
                           f"{', '.join(sorted(names))}")
        chosen += matches
    return chosen


class Listener:
    """Collects the outcomes from the output of lab.unit."""

    def __init__(self, suite: str) -> None:
        self.running = self.suite = suite
        self.finished = False
        self.outcomes: list[Outcome] = []

    def __call__(self, line: str) -> None:
        if unit.STARTED in line:
            self.running = line.partition(unit.STARTED)[2]
        elif unit.ENDED in line:
            fields = json.loads(line.partition(unit.ENDED)[2])
            self.outcomes.append(shown(Outcome(**fields)))
            self.running = self.suite
        elif line.endswith(unit.FINISHED):
            self.finished = True
        else:
            vm.echo(line)

    def conclude(self) -> list[Outcome]:
        if not self.finished:
            self.outcomes.append(shown(Outcome(
                FAILED, self.running, "hung, or its process died")))
        elif not self.outcomes:
            self.outcomes.append(shown(Outcome(
                FAILED, self.suite, "no test has been run")))
        return self.outcomes


def _boot(suite: Suite, settings: Settings, command: str,
          on_line: Callable[[str], None],
          arguments: Sequence[str] = ()) -> tuple[vm.Result, list[Outcome]]:
    """The result, and a failure if the machine was in trouble."""
    kernel = kernels.get(settings.kernel)
    out = vm.OUT / "test" / kernel.name / suite.name
    shutil.rmtree(out, ignore_errors=True)
    machine = vm.Machine(
        kernel, out=out, arguments=[*arguments, *settings.arguments],
        packages=rootfs.read_packages(TESTS / suite.group / "packages.txt"),
        kmemleak=settings.kmemleak and kernel.has("DEBUG_KMEMLEAK"),
        autoload=suite.group != "kunit")
    result = machine.run(command, settings.timeout, on_line)
    if not result.trouble:
        return result, []
    return result, [shown(Outcome(
        FAILED, f"{suite.name} (kernel)",
        f"{result.trouble}\nsee {out.relative_to(CHECKOUT)}/kernel.log"))]


def _run_kunit(suite: Suite, settings: Settings) -> list[Outcome]:
    if not kernels.get(settings.kernel).has("KUNIT"):
        return [shown(Outcome(SKIPPED, "kunit", "the kernel has no KUnit"))]
    arguments = [f"kunit.filter_glob={suite.pattern}"] if suite.pattern else []
    result, trouble = _boot(suite, settings,
                            "modprobe oled-kunit && rmmod oled-kunit",
                            vm.echo, arguments)
    outcomes = ktap.parse(result.log)
    if result.status or not outcomes:
        outcomes.append(Outcome(
            FAILED, "kunit", result.output or "no test has been run"))
    return [*map(shown, outcomes), *trouble]


def _run_python(suite: Suite, settings: Settings) -> list[Outcome]:
    listener = Listener(suite.name)
    command = ["/usr/bin/python3", "-u", "-m", "lab.unit",
               str(suite.file.relative_to(CHECKOUT)), suite.pattern]
    if not settings.timeout:
        command = ["env", "OLED_TEST_TIMEOUT=0", *command]
    if suite.group == "host":
        host.follow(command, settings.timeout, listener,
                    {"PYTHONPATH": str(CHECKOUT / "scripts"),
                     "OLED_KERNEL": settings.kernel})
        return listener.conclude()
    _, trouble = _boot(suite, settings, shlex.join(command), listener)
    return listener.conclude() + trouble


def run_one(suite: Suite, settings: Settings) -> list[Outcome]:
    runner = _run_kunit if suite.group == "kunit" else _run_python
    began = time.monotonic()
    try:
        outcomes = runner(suite, settings)
    except LabError as error:
        outcomes = [shown(Outcome(FAILED, suite.name, str(error)))]
    host.say(f"{suite.name} took {time.monotonic() - began:.0f} s")
    return outcomes


def run(suites: Sequence[Suite], settings: Settings,
        jobs: int = 1) -> list[Outcome]:
    with ThreadPoolExecutor(jobs) as pool:
        try:
            return [outcome for outcomes in
                    pool.map(lambda suite: run_one(suite, settings), suites)
                    for outcome in outcomes]
        finally:
            pool.shutdown(cancel_futures=True)
