# SPDX-License-Identifier: GPL-2.0-only
"""What is kept between runs, outside the checkout and named by its inputs."""

import fcntl
import hashlib
import os
import shutil
from contextlib import contextmanager
from pathlib import Path
from typing import Callable, Iterator, Union

from .host import say

_USER_CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
ROOT = Path(os.environ.get("OLED_CACHE") or _USER_CACHE / "oled-lab").resolve()


def digest(*inputs: Union[str, Path]) -> str:
    """A short name for the given strings and the contents of the files."""
    sha = hashlib.sha256()
    for item in inputs:
        data = item.read_bytes() if isinstance(item, Path) else item.encode()
        sha.update(hashlib.sha256(data).digest())
    return sha.hexdigest()[:10]


@contextmanager
def locked(path: Path) -> Iterator[None]:
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f"{path}.lock", "w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            say(f"waiting for another job to finish {path.name}")
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def is_complete(path: Path) -> bool:
    return (path / ".complete").exists()


def entry(name: str, fill: Callable[[Path], None],
          resume: bool = False) -> Path:
    """The directory `name`, which `fill` makes once and nothing then changes.

    With `resume`, `fill` gets what an interrupted run has left.
    """
    path = ROOT / name
    if not is_complete(path):
        with locked(path):
            if not is_complete(path):
                if path.exists() and not resume:
                    shutil.rmtree(path)
                path.mkdir(exist_ok=True)
                fill(path)
                (path / ".complete").touch()
    return path
