# SPDX-License-Identifier: GPL-2.0-only
"""System suspend and resume."""

from oledsim import PanelTest, health
from oledsim.sleep import suspend_and_resume

DISPLAY_OFF = 0xae


class Suspend(PanelTest):
    def showing(self, chip="ssd1306", bus="i2c", wiring=health.bare):
        panel = self.panel(chip, bus, **wiring(chip))
        panel.sim.lose_power_in_suspend()
        picture = panel.noise(seed=1)
        panel.fb.show(picture)
        self.assertShows(panel, picture)
        return panel, picture

    def test_picture_and_settings_come_back_after_a_loss_of_power(self):
        panels = [self.showing(*build)[0] for build in (
            ("ssd1306", "i2c", health.bare), ("ssd1306", "spi3", health.wired),
            ("ssd1305", "6800", health.wired), ("ssd1351", "spi4", health.wired),
            ("ssd1353", "8080", health.small))]
        before = []
        for panel in panels:
            panel.backlight["brightness"] = 40
            panel.oled["effect"] = "invert"
            panel.sync()
            before.append((panel.sim.glass(), health.set_up(panel)))
            panel.sim.clear()

        suspend_and_resume()

        for panel, (glass, registers) in zip(panels, before):
            with self.subTest(panel.spec.model, bus=panel.spec.bus):
                self.assertGlass(panel, glass, within=10)
                self.assertEqual(health.set_up(panel), registers)
                self.assertEqual(panel.oled["errors"], "0")

                events = panel.sim.events()
                awake = events[:[event.text for event in events].index("power lost")]
                self.assertIn(DISPLAY_OFF, [event.opcode for event in awake])
                self.assertEqual({event.text for event in awake if event.kind == "power"},
                                 {f"{name} off" for name in panel.supplies})

    def test_a_blanked_panel_stays_dark(self):
        panel, picture = self.showing(wiring=health.wired)
        panel.fb.blank(True)
        panel.sync()
        panel.sim.clear()
        suspend_and_resume()
        panel.sync()
        self.assertEqual((panel.sim.counters().transfers, health.supplies_on(panel)), (0, set()))
        panel.fb.blank(False)
        self.assertShows(panel, picture)

    def test_the_test_pattern_is_put_out_and_comes_back(self):
        panel, _ = self.showing(wiring=health.wired)
        panel.fb.blank(True)
        panel.oled["test_pattern"] = 1
        panel.sync()
        pattern = panel.sim.glass()
        self.assertTrue(pattern.getbbox())
        suspend_and_resume()
        self.assertGlass(panel, pattern, within=10)

    def test_a_flip_in_flight_gets_its_event(self):
        panel, _ = self.showing()
        panel.sim.realtime()
        card, picture = panel.card, panel.noise(seed=2)
        card.set_crtc(card.buffer())
        card.flip(card.buffer(picture), user_data=7)
        suspend_and_resume()
        self.assertEqual(card.wait_event().user_data, 7)
        self.assertShows(panel, picture)
        self.assertFalse(card.has_event())

    def test_a_dead_bus_holds_up_neither_suspend_nor_resume(self):
        panel, _ = self.showing()
        panel.sim.lose_power_in_suspend(False)
        panel.sim.dead()
        panel.fb.show(picture := panel.noise(seed=2))
        health.wait_link(panel, "down")
        suspend_and_resume()
        panel.sim.revive()
        self.assertShows(panel, picture, within=3)
