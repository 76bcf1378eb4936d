# SPDX-License-Identifier: GPL-2.0-only
"""Fills in the job's items, as the argument says: speed, profile, mapping or memory."""

import gc
import pickle
import sys
from pathlib import Path

from ..job import ANSWER, JOB
from . import mapping, memory, speed

# A collection would be counted as some frame's instructions.
gc.disable()

items = pickle.loads(Path(JOB, "items").read_bytes())
if sys.argv[1] == "memory":
    memory.weigh(items)
elif sys.argv[1] == "mapping":
    mapping.measure(items)
else:
    speed.play(items, profile=sys.argv[1] == "profile")
Path("/out", ANSWER).write_bytes(pickle.dumps(items))
