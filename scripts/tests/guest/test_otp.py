# SPDX-License-Identifier: GPL-2.0-only
"""The SSD1353's C0h writes its one-time memory, so no path may send it as a command."""

import itertools

from oledsim import Glass, PanelTest, frames, glasses, wait_for

OTP_WRITE = 0xc0

# Both bytes of this 5-6-5 pixel are C0h, and so are four parameters of the set-up.
BAIT = (0xc0, 0x18, 0x00)
BAITED = {"glass": glasses.colour(24, 16),
          "props": {"solomon,contrast": (0xc0, 0xc0, 0xc0), "solomon,dclk-frq": 0xc}}


class OneTimeMemory(PanelTest):
    def assertUnharmed(self, panel):
        opcodes = panel.sim.opcodes()
        self.assertIn(0x5c, opcodes)
        self.assertNotIn(OTP_WRITE, opcodes)

    def show_bait(self, panel):
        picture = frames.solid(panel.size, BAIT)
        self.assertEqual(set(panel.fb.pack(picture)), {OTP_WRITE})
        panel.fb.show(picture)
        self.assertShows(panel, picture)
        return picture

    def test_no_setting_sends_it_on_any_bus(self):
        for bus in ("spi4", "8080", "6800"):
            with self.subTest(bus), self.plugged("ssd1353", bus, reset=False, **BAITED) as panel:
                self.show_bait(panel)
                settings = [("hw_accel", 1), ("test_pattern", 1), ("test_pattern", 0),
                            *(("effect", effect) for effect in panel.oled.choices("effect")),
                            ("effect", "none")]
                for name, value in settings:
                    panel.oled[name] = value
                    panel.sync()
                for brightness in (OTP_WRITE, 0, 255):
                    panel.backlight["brightness"] = brightness
                    panel.sync()
                self.assertDraws(panel)
                self.show_bait(panel)
                panel.unbind()
                self.assertUnharmed(panel)

    def test_no_broken_transfer_leaves_it_as_a_stray_byte(self):
        panel = self.panel("ssd1353", "spi4", reset=False, **BAITED)
        picture = self.show_bait(panel)

        # Every transfer of a stop and a start fails in turn.
        for number in itertools.count(1):
            panel.sim.break_transfer(number, "inside")
            for dark in (True, False):
                panel.fb.blank(dark)
                wait_for(lambda: panel.oled["link"] == ("off" if dark else "up"), what="the link")
            self.assertShows(panel, picture)
            if panel.sim.break_pending:
                break
        panel.sim.break_transfer(0)
        self.assertGreater(number, 20)
        self.assertUnharmed(panel)

    def test_a_neighbour_on_the_same_dc_line_cannot_turn_pixels_into_it(self):
        shared = {"host": "spi1", "pins": {"dc": 24}}
        panel = self.panel("ssd1353", "spi4", **shared, **BAITED)
        neighbour = self.panel("ssd1306", "spi4", glass=Glass(128, 64), **shared)
        panel.sim.realtime()
        neighbour.sim.realtime()
        for seed in range(5):
            panel.fb.show(panel.noise(seed))
            neighbour.fb.blank(True)
            neighbour.fb.blank(False)
            self.show_bait(panel)

        # To the neighbour, C0h means a forward scan.
        neighbour.sync()
        self.assertIn(OTP_WRITE, neighbour.sim.opcodes())
        self.assertUnharmed(panel)
