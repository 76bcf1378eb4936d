# SPDX-License-Identifier: GPL-2.0-only
"""What each driver keeps allocated, and whether our flush allocates. Needs slab_debug=U."""

import contextlib
import mmap
import re
import time
from pathlib import Path

from oledsim import Panel, frames

from ..job import Footprint
from ..lineup import OURS
from . import clients, perf

MODULES = re.compile(r"\[(oled_core|oled_ssd\w+|ssd130\w+|fbtft|fb_ssd\w+)\]")
# Functions that allocate on their caller's behalf.
ALLOCATORS = re.compile(r"k[mzc]alloc|kmemdup|kstrdup|(devres|drm_dev|^framebuffer)_alloc")
FBTFT_FRAMEBUFFER = "fbtft_framebuffer_alloc"

# With slab debugging, every allocation passes through one of these.
GATES = ("alloc_debug_processing", "__alloc_pages_noprof")
FLUSH = "oled_link_run"


def _slab_bytes() -> int:
    total = 0
    for traces in Path("/sys/kernel/debug/slab").glob("kmalloc-*/alloc_traces"):
        size = int(Path("/sys/kernel/slab", traces.parent.name, "object_size").read_text())
        for entry in filter(MODULES.search, traces.read_text().split("\n\n")):
            heading, *chain = (line.strip() for line in entry.strip().splitlines())
            caller = next(frame for frame in chain if not ALLOCATORS.search(frame))
            if MODULES.search(caller):
                total += int(heading.split()[0]) * size
    return total


def _vmalloc_bytes() -> int:
    return mmap.PAGESIZE * sum(
        int(pages) for line in Path("/proc/vmallocinfo").read_text().splitlines()
        if MODULES.search(line) and FBTFT_FRAMEBUFFER not in line
        for pages in re.findall(r"pages=(\d+)", line))


def _large_kmalloc_bytes() -> int:
    """Of the whole kernel. They count as slab memory, but belong to no cache."""
    time.sleep(3)   # for the CPU's share of the counters to be added in
    counters = re.findall(r"^nr_slab_\w+ (\d+)", Path("/proc/vmstat").read_text(), re.M)
    caches = [line.split() for line in Path("/proc/slabinfo").read_text().splitlines()[2:]]
    return mmap.PAGESIZE * (sum(map(int, counters)) -
                            sum(int(cache[5]) * int(cache[14]) for cache in caches))


def _draw(panel: Panel) -> None:
    picture = panel.noise(seed=1)
    scrolled = frames.scroll(picture, 11)
    for frame in (picture, scrolled, frames.edit(scrolled, 2, panel.mono)[0],
                  frames.solid(panel.size)):
        panel.fb.show(frame)
        time.sleep(0.2)


def _flush_allocations(panel: Panel) -> int:
    symbols = perf.Symbols()
    symbols.address(FLUSH)  # raises if the function has gone
    if "hw_accel" in panel.oled:
        panel.oled["hw_accel"] = 1

    chains = []
    for gate in GATES:
        with contextlib.closing(perf.Sampler.at(symbols.address(gate))) as sampler:
            with sampler:
                _draw(panel)
            chains += [set(map(symbols.name, chain)) for chain in sampler.take()]
    if not any("drm_atomic_helper_dirtyfb" in chain for chain in chains):
        raise RuntimeError("the breakpoints missed even the allocations of DRM's commits")
    return sum(FLUSH in chain for chain in chains)


def weigh(footprints: list[Footprint]) -> None:
    for footprint in footprints:
        print(f"[bench] {footprint.setup.name}: memory of {footprint.driver}", flush=True)
        with clients.plug_in(footprint.setup, footprint.driver) as panel:
            _draw(panel)
            footprint.framebuffer = panel.fb.length
            footprint.buffers = _slab_bytes() + _vmalloc_bytes()
            if footprint.driver == OURS:
                footprint.flush_allocations = _flush_allocations(panel)
            panel.close_clients()
            large = _large_kmalloc_bytes()
            panel.detach()
            footprint.buffers += max(large - _large_kmalloc_bytes(), 0)
