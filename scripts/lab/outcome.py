# SPDX-License-Identifier: GPL-2.0-only
"""The outcome of one test, and the summary of many."""

import sys
import time
from collections import Counter
from dataclasses import dataclass
from typing import Callable, Iterable

from .host import LabError

PASSED, FAILED, SKIPPED = "ok", "FAIL", "skip"


@dataclass(frozen=True)
class Outcome:
    verdict: str
    name: str
    detail: str = ""    # why it failed or was skipped
    seconds: float = 0

    def __str__(self) -> str:
        line = f"{self.verdict:4} {self.name}"
        if self.seconds >= 1:
            line += f" ({self.seconds:.0f} s)"
        if self.verdict == SKIPPED:
            return f"{line}: {self.detail}"
        return "\n    ".join([line, *self.detail.splitlines()])


def shown(outcome: Outcome) -> Outcome:
    sys.stdout.write(f"{outcome}\n")
    sys.stdout.flush()
    return outcome


def check(name: str, find_problems: Callable[[], str]) -> Outcome:
    """Run a check that passes by finding nothing to say."""
    began = time.monotonic()
    try:
        problems = find_problems().strip()
    except LabError as error:
        problems = str(error)
    return shown(Outcome(FAILED if problems else PASSED, name, problems,
                         time.monotonic() - began))


def summarise(outcomes: Iterable[Outcome]) -> bool:
    """Print the totals. Only a run in which a test passed can succeed."""
    counts: Counter[str] = Counter()
    print()
    for outcome in outcomes:
        counts[outcome.verdict] += 1
        if outcome.verdict == FAILED:
            print(f"{FAILED} {outcome.name}")
    if counts[SKIPPED]:
        print(f"{counts[SKIPPED]} skipped")
    print(f"{counts[PASSED]} passed, {counts[FAILED]} failed", flush=True)
    return counts[PASSED] > 0 and counts[FAILED] == 0
