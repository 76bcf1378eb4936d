# SPDX-License-Identifier: GPL-2.0-only
"""Debian's kernel sources, and configuring and building them."""

import re
import shutil
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping, Union

from . import cache, debian
from .host import JOBS, LAB, LabError, environment, run, say, tail

TRIPLETS = {
    "arm64": "aarch64-linux-gnu",
    "arm": "arm-linux-gnueabihf",
    "x86_64": "x86_64-linux-gnu",
}
PROGRESS_INTERVAL = 30


def source(series: str) -> Path:
    """The unpacked source of a series such as "6.12", or of "newest"."""
    if series == "newest":
        archive = debian.backports()
        package = archive.newest("linux-source-[0-9.]+")
    else:
        archive = debian.stable()
        package = archive.newest(f"linux-source-{series}")

    def unpack(path: Path) -> None:
        archive.unpack(package, path / ".deb")
        say(f"unpacking {package.name}")
        run(["tar", "-C", path, "--strip-components=1", "--no-same-owner",
             "-I", "xz -T0", "-xf",
             path / f".deb/usr/src/{package.name}.tar.xz"])
        shutil.rmtree(path / ".deb")

    version = re.sub(r"[^\w.-]", "-", package.version)
    return cache.entry(f"sources/linux-{version}", unpack)


def parse_config(text: str) -> dict[str, str]:
    return dict(re.findall(r"^CONFIG_(\w+)=(.*)$", text, re.M))


def fragments(*names: str) -> dict[str, str]:
    """The options of the named files in config/; the last one wins."""
    return parse_config("".join((LAB / f"config/{name}.config").read_text()
                                for name in names))


def compiler_version(arch: str) -> str:
    return run([f"{TRIPLETS[arch]}-gcc", "--version"]).splitlines()[0]


def make_command(directory: Path, arch: str) -> list[Union[str, Path]]:
    return ["make", "--no-print-directory", f"-j{JOBS}", "-C", directory,
            f"ARCH={arch}", f"CROSS_COMPILE={TRIPLETS[arch]}-"]


@dataclass(frozen=True)
class Tree:
    """A kernel source and the directory that it is built in."""

    source: Path
    output: Path
    arch: str = "arm64"

    def command(self, *arguments: str) -> list[Union[str, Path]]:
        return [*make_command(self.source, self.arch), f"O={self.output}",
                "KBUILD_BUILD_USER=lab", "KBUILD_BUILD_HOST=lab", *arguments]

    def start_from_sibling(self, pattern: str) -> None:
        """Copy the latest build of the cache entries beside ours.

        After a change of options, most of its objects still hold.
        """
        earlier = [entry for entry in self.output.parents[1].glob(pattern)
                   if cache.is_complete(entry)]
        if earlier and not self.output.exists():
            latest = max(earlier, key=lambda entry: entry.stat().st_mtime)
            run(["cp", "-a", latest / self.output.name, self.output])
        self.output.mkdir(exist_ok=True)

    def configure(self, options: Mapping[str, str]) -> None:
        """Set `options` and as little else as can be, and check each."""
        wanted = self.output / "wanted.config"
        wanted.write_text("".join(f"CONFIG_{name}={value}\n"
                                  for name, value in options.items()))
        run(self.command(f"KCONFIG_ALLCONFIG={wanted}", "allnoconfig"))
        actual = parse_config((self.output / ".config").read_text())
        refused = [f"{name}={value}" for name, value in options.items()
                   if actual.get(name, "n") != value]
        if refused:
            raise LabError(f"{self.source.name} refuses {' '.join(refused)}")

    def build(self, title: str, objects: int, *targets: str) -> None:
        """Make `targets`, which compile about `objects` files."""
        say(f"building {title}: about {objects} files")
        log_path = self.output / "build.log"
        reported, done = time.monotonic(), 0
        with open(log_path, "w", buffering=1) as log, subprocess.Popen(
                self.command(*targets), env=environment(), text=True,
                stdout=subprocess.PIPE, stderr=subprocess.STDOUT) as make:
            for line in make.stdout or ():
                log.write(line)
                done += line.startswith("  CC ")
                if time.monotonic() - reported > PROGRESS_INTERVAL:
                    say(f"building {title}: {done} of about {objects} files")
                    reported = time.monotonic()
        if make.returncode:
            raise LabError(f"{title} does not build; {log_path} ends:\n"
                           f"{tail(log_path.read_text())}")
