# SPDX-License-Identifier: GPL-2.0-only
"""Two panels on one bus: nothing that one of them does disturbs the other."""

import time

from oledsim import PanelTest, board

RESET, DC = 25, 24


class TwoPanels:
    def plug(self, index, **options):
        return self.panel(self.models[index], self.bus, host=self.host, pins=self.pins, **options)

    def assertUndisturbed(self, panel, picture):
        self.assertShows(panel, picture)
        counters = panel.sim.counters()
        self.assertEqual((counters.resets, counters.bytes), (0, 0))

    def test_starting_blanking_and_removing_one_leaves_the_other_alone(self):
        first, second = self.plug(0), self.plug(1, attach=False)
        picture = self.assertDraws(first)
        first.sim.clear()

        second.attach()
        other = self.assertDraws(second, seed=1)
        self.assertUndisturbed(first, picture)

        second.fb.blank(True)
        second.sync()
        self.assertDark(second)
        self.assertUndisturbed(first, picture)

        second.fb.blank(False)
        self.assertShows(second, other)
        self.assertUndisturbed(first, picture)

        # The panel that took the lines goes first.
        second.sim.clear()
        self.remove(first)
        self.assertUndisturbed(second, other)
        self.assertDraws(second, seed=2)

        self.remove(second)
        self.assertEqual(board.lines_requested(), set())

    def test_one_heals_without_disturbing_the_other(self):
        first, second = self.plug(0), self.plug(1)
        picture = self.assertDraws(first, edits=0)
        second.sync()
        first.sim.clear()

        second.sim.break_transfer(1, "inside")
        second.fb.show(second.noise(1))
        self.assertShows(second, second.noise(1), within=20)
        self.assertEqual(second.sim.counters().failed, 1)
        self.assertUndisturbed(first, picture)

    def test_both_wake_together(self):
        panels = self.plug(0), self.plug(1)
        pictures = [self.assertDraws(panel, seed, edits=0) for seed, panel in enumerate(panels)]
        for panel in panels:
            panel.fb.blank(True)
            panel.sync()
        for panel in reversed(panels):
            panel.fb.blank(False)
        for panel, picture in zip(panels, pictures):
            self.assertShows(panel, picture)

    def test_one_waits_while_the_other_has_the_wire(self):
        first, second = self.plug(0), self.plug(1)
        first.sync()
        second.sync()
        with first.sim.stalled():
            first.fb.show(first.noise(0))
            first.sim.wait_transfer()
            second.fb.show(second.noise(1))
            # Time for a driver that does not wait to move D/C.
            time.sleep(0.2)
        self.assertShows(first, first.noise(0))
        self.assertShows(second, second.noise(1))

        for panel in (first, second):
            panel.sim.realtime()
        for seed in range(2, 6):
            first.fb.show(first.noise(seed))
            second.fb.show(second.noise(10 + seed))
        self.assertShows(first, first.noise(seed))
        self.assertShows(second, second.noise(10 + seed))


class I2cWithOneResetLine(TwoPanels, PanelTest):
    models, bus, host, pins = ("ssd1306", "sh1106"), "i2c", "i2c1", {"reset": RESET}


class SpiWithOneResetAndOneDcLine(TwoPanels, PanelTest):
    models, bus, host, pins = ("ssd1306", "ssd1351"), "spi4", "spi1", {"reset": RESET, "dc": DC}
