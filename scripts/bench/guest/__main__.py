# SPDX-License-Identifier: GPL-2.0-only
"""Fills in the job's runs or footprints, as the argument says: speed, profile or memory."""

import gc
import pickle
import sys
from pathlib import Path

from ..job import ANSWER, JOB
from . import memory, speed

# A collection would be counted as some frame's instructions.
gc.disable()

items = pickle.loads(Path(JOB, "items").read_bytes())
if sys.argv[1] == "memory":
    memory.weigh(items)
else:
    speed.play(items, profile=sys.argv[1] == "profile")
Path("/out", ANSWER).write_bytes(pickle.dumps(items))
