# SPDX-License-Identifier: GPL-2.0-only
"""The 8080 and 6800 buses on GPIOs. The simulator checks the edges of every byte."""

import itertools

from oledsim import PanelTest, board, glasses

BUSES = ("8080", "6800")

# Before and after each run of commands or of data: the strobe, D/C, and CS# twice.
CALLS_AROUND_A_RUN = 4


class Parallel(PanelTest):
    def check_calls(self, panel):
        panel.sync()
        panel.sim.clear()
        self.assertDraws(panel, edits=0)
        counters = panel.sim.counters()
        runs = 2 * counters.commands
        self.assertLessEqual(counters.gpio_calls, 3 * counters.bytes + CALLS_AROUND_A_RUN * runs)

    def test_a_byte_takes_at_most_three_gpio_calls(self):
        for bus, chip in itertools.product(BUSES, ("ssd1306", "ssd1353")):
            glass = glasses.colour(40, 16) if chip == "ssd1353" else None
            with self.subTest(chip=chip, bus=bus), self.plugged(chip, bus, glass=glass) as panel:
                self.check_calls(panel)

    def test_on_an_expander_that_sleeps(self):
        for bus in BUSES:
            with self.subTest(bus), self.plugged("ssd1306", bus, expander=True) as panel:
                self.check_calls(panel)

    def test_data_lines_in_any_order(self):
        self.check_calls(self.panel("ssd1305", "8080",
                                    pins={"data": (40, 3, 17, 16, 63, 0, 22, 9)}))

    def test_data_lines_on_two_chips(self):
        self.assertDraws(self.panel("ssd1305", "6800", pins={"data": (0, 70, 1, 71, 2, 3, 72, 4)}))

    def test_chip_select_and_the_read_pin_may_be_tied(self):
        for bus, reset in itertools.product(BUSES, (True, False)):
            with (self.subTest(bus, reset=reset),
                  self.plugged("ssd1303", bus, optional_pins=False, reset=reset) as panel):
                self.assertDraws(panel)

    def test_the_bus_idles_between_frames_and_is_given_back(self):
        for bus, idle in (("8080", {"cs": 1, "wr": 1, "rd": 1}),
                          ("6800", {"cs": 1, "e": 0, "rw": 0})):
            with self.subTest(bus):
                with self.plugged("ssd1306", bus) as panel:
                    self.assertDraws(panel, edits=0)
                    self.assertEqual({pin: board.level(panel.pins[pin]) for pin in idle}, idle)
                self.assertEqual(board.lines_requested(), set())
