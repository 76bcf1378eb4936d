# SPDX-License-Identifier: GPL-2.0-only
"""All that one run of the benchmark has found."""

from dataclasses import dataclass, field
from typing import Optional

from .job import Footprint, Pace, Run
from .lineup import Contender, Setup


@dataclass
class Results:
    runs: list[Run]
    covers: dict[tuple[Setup, str], list[int]]  # none for awkward scenes, where it takes long
    footprints: list[Footprint]
    paces: list[Pace] = field(default_factory=list)

    @property
    def setups(self) -> list[Setup]:
        return list(dict.fromkeys(run.setup for run in self.runs))

    def scenes(self, setup: Setup) -> list[str]:
        return list(dict.fromkeys(run.scene for run in self.runs if run.setup == setup))

    def contenders(self, setup: Setup) -> list[Contender]:
        return list(dict.fromkeys(run.contender for run in self.runs if run.setup == setup))

    def find(self, setup: Setup, contender: Contender, scene: str) -> Optional[Run]:
        return next((run for run in self.runs
                     if (run.setup, run.contender, run.scene) == (setup, contender, scene)), None)
