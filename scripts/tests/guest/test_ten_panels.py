# SPDX-License-Identifier: GPL-2.0-only
"""Ten panels at once."""

from oledsim import PanelTest, health

PANELS = (("ssd1306", "i2c", "i2c1"), ("ssd1305", "i2c", "i2c2"), ("sh1106", "i2c", "i2c2"),
          ("ssd1309", "i2c", "i2c3"), ("ssd1303", "spi4", "spi1"), ("ssd1315", "spi3", "spi1"),
          ("ssd1351", "spi4", "spi2"), ("ssd1351", "spi3", "spi2"), ("ssd1353", "spi4", "spi3"),
          ("ssd1306", "8080", None))


class TenPanels(PanelTest):
    def animate(self, panel, seeds):
        for seed in seeds:
            picture = panel.noise(seed + 100 * self.panels.index(panel))
            panel.fb.show(picture)
            self.assertShows(panel, picture)

    def test_all_run_and_a_dead_one_holds_up_no_other(self):
        self.panels = [self.panel(chip, bus, host=host, **health.small(chip))
                       for chip, bus, host in PANELS]
        health.together(lambda panel: self.animate(panel, range(3)), self.panels)

        # A dead panel first hangs in a transfer, and then fails each one.
        dead, *others = self.panels
        with dead.sim.stalled():
            dead.fb.show(picture := dead.noise(seed=50))
            dead.sim.wait_transfer()
            health.together(lambda panel: self.animate(panel, range(3, 6)), others)
            dead.sim.dead()
        health.wait_link(dead, "down")
        health.together(lambda panel: self.animate(panel, range(6, 8)), others)
        self.assertEqual({panel.oled["errors"] for panel in others}, {"0"})

        dead.sim.revive()
        self.assertShows(dead, picture, within=3)
