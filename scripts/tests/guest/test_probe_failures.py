# SPDX-License-Identifier: GPL-2.0-only
"""Each allocation, line and supply of probe fails in turn. kmemleak then looks for leaks."""

import contextlib
import errno
import glob
import os

from oledsim import PanelTest, board, health, sysfs, wait_for

BUILDS = (("ssd1306", "i2c"), ("ssd1306", "spi3"), ("ssd1351", "spi4"), ("ssd1353", "8080"),
          ("ssd1305", "6800"))

FAILSLAB = "/sys/kernel/debug/failslab"
MOST_ALLOCATIONS = 1000

# drm_dev_init() oopses if the device of its minor cannot be allocated. So those few
# allocations are left out, which lie between the two whose failure logs these words.
BEFORE_MINOR, AFTER_MINOR = "anonymous inode", "graphics execution manager"
PAST_MINOR = 12

# The probe ends with DRM's fbdev emulation, which cannot fail it. That leaks its buffer
# or a lock if some of its own allocations fail, so the sweep stops at these words.
FBDEV_CLIENT = "Failed to register client"


def lines_of(panel):
    return [line for lines in panel.pins.values()
            for line in ([lines] if isinstance(lines, int) else lines)]


class ProbeTest(PanelTest):
    def unbound(self, chip, bus, **options):
        panel = self.panel(chip, bus, enable=True, **health.wired(chip), **options)
        panel.unbind()
        return panel

    def assertNothingHeld(self, panel):
        self.assertIsNone(panel.driver)
        self.assertEqual(health.supplies_on(panel), set())
        self.assertEqual(board.lines_requested() & set(lines_of(panel)), set())
        self.assertEqual({"oled", "backlight", "drm", "graphics"} & set(os.listdir(panel.path)),
                         set())

    def assertWorks(self, panel):
        panel.fb.show(picture := panel.noise(seed=1))
        self.assertShows(panel, picture, within=10)


class LinesAndSupplies(ProbeTest):
    def test_each_line(self):
        for chip, bus in BUILDS:
            panel = self.unbound(chip, bus)
            for line in lines_of(panel):
                with self.subTest(chip, bus=bus, line=line):
                    self.log.clear()
                    board.fail_line(line, errno.EIO)
                    with self.assertRaises(OSError) as caught:
                        panel.bind()
                    board.restore()
                    self.assertEqual(caught.exception.errno, errno.EIO)
                    self.assertEqual(len(self.log.lines("-gpios: cannot get the line")), 1)
                    self.assertNothingHeld(panel)
            panel.bind()
            self.assertWorks(panel)
            self.remove(panel)

    def test_each_supply_fails_to_come_on(self):
        for chip, bus in (("ssd1306", "i2c"), ("ssd1305", "spi4"), ("ssd1351", "spi4")):
            panel = self.unbound(chip, bus)
            for name, supply in panel.supplies.items():
                with self.subTest(chip, supply=name):
                    self.log.clear()
                    panel.sim.clear()
                    board.fail_supply(supply, errno.EIO)
                    panel.bind()
                    health.wait_link(panel, "down")
                    wait_for(lambda: not health.supplies_on(panel), what="the supplies to go off")
                    self.assertEqual(len(self.log.lines(f"link down: {name} failed")), 1)
                    self.assertEqual(panel.sim.counters().transfers, 0)
                    board.restore()
                    self.assertWorks(panel)
                    panel.close_clients()
                    panel.unbind()
                    self.assertNothingHeld(panel)
            self.remove(panel)

    def test_probe_waits_for_their_drivers(self):
        for provider in ("supplies", "expander"):
            with self.subTest(provider):
                panel = self.panel("ssd1351", "spi4", attach=False, expander=True,
                                   **health.wired("ssd1351"))
                with board.absent(provider):
                    panel.attach(bind=False)
                    self.assertNothingHeld(panel)
                panel.wait_bound()
                self.assertWorks(panel)
                self.remove(panel)


class Allocations(ProbeTest):
    def setUp(self):
        super().setUp()
        if not os.path.exists(FAILSLAB):
            self.skipTest("this kernel has no fault injection")

        # Other caches, and pages for new slabs, come in batches: the count would vary.
        caches = [*glob.glob("/sys/kernel/slab/kmalloc-*"), "/sys/kernel/slab/inode_cache"]
        settings = {f"{FAILSLAB}/ignore-gfp-wait": 0, f"{FAILSLAB}/verbose": 0,
                    f"{FAILSLAB}/cache-filter": 1, **{f"{cache}/failslab": 1 for cache in caches},
                    "/sys/kernel/debug/fail_page_alloc/min-order": 32}
        for path, value in settings.items():
            old = sysfs.read(path)
            try:
                sysfs.write(path, value)
            except OSError as error:
                if error.errno != errno.EINVAL:
                    raise
                self.skipTest("this kernel merges its slab caches; boot it with slab_nomerge")
            self.addCleanup(sysfs.write, path, old)

        # Keeps the console, whose allocations are not the probe's.
        self.panel("ssd1306", "spi4", console=True, **health.bare("ssd1306"))

    def bind_failing(self, panel, nth):
        with contextlib.ExitStack() as stack:
            countdown, bind = (os.open(path, flags) for path, flags in (
                ("/proc/thread-self/fail-nth", os.O_RDWR),
                (f"/sys/bus/{panel.bus_type}/drivers/{panel.module}/bind", os.O_WRONLY)))
            stack.callback(os.close, countdown)
            stack.callback(os.close, bind)
            name = panel.name.encode()
            os.write(countdown, b"%d" % nth)
            with contextlib.suppress(OSError):
                os.write(bind, name)
            left = int(os.pread(countdown, 16, 0))
            os.write(countdown, b"0")
        self.assertEqual(left, 0, "no allocation failed")

    def fail_one(self, panel, nth):
        """Returns what was logged."""
        self.log.clear()
        sysfs.write("/dev/kmsg", f"allocation {nth} of {panel.name}'s probe is to fail\n")
        self.bind_failing(panel, nth)
        if panel.driver:
            panel.unbind()
        self.assertNothingHeld(panel)
        return "\n".join(self.log.lines())

    def sweep(self, panel, numbers, until):
        for nth in numbers:
            if until in self.fail_one(panel, nth):
                return nth
        self.fail(f"no failure logged {until!r}")

    def sweep_start(self, panel):
        """The allocations of the bus and the node. Returns the number of the next."""
        before = self.sweep(panel, range(1, MOST_ALLOCATIONS), until=BEFORE_MINOR)
        self.sweep(panel, range(before + PAST_MINOR, before, -1), until=AFTER_MINOR)
        return before + PAST_MINOR + 1

    def test_a_whole_probe(self):
        panel = self.unbound("ssd1306", "i2c", console=True)
        self.sweep(panel, range(self.sweep_start(panel), MOST_ALLOCATIONS), until=FBDEV_CLIENT)
        panel.bind()
        self.assertWorks(panel)

    def test_what_other_buses_and_chips_add(self):
        fbtft = {"buswidth": 8, "gamma": "2 " * 63}
        for chip, bus, props in (("ssd1306", "spi3", {}), ("ssd1351", "spi4", fbtft),
                                 ("ssd1353", "8080", {})):
            with self.subTest(chip, bus=bus):
                panel = self.unbound(chip, bus, console=True, props=props)
                self.sweep_start(panel)
                panel.bind()
                health.wait_link(panel, "up")
                self.remove(panel)
