# SPDX-License-Identifier: GPL-2.0-only
"""fbi, fbset and con2fbmap."""

from desk import Colour, Desk, Mono
from oledsim import console


class Tools:
    def geometry(self):
        width, height = self.screen.size
        return f"geometry {width} {height} {width} {height} {32 if self.screen.mono else 16}\n"

    def test_fbi(self):
        picture = self.picture(seed=1)
        self.assertDrawn(self.start("fbi"), picture)

    def test_fbset_reports_the_mode(self):
        output = self.start("fbset").finish()
        self.assertIn(self.geometry(), output)
        self.assertIn("rgba 8/16,8/8,8/0,0/0" if self.screen.mono else "rgba 5/11,6/5,5/0,0/0",
                      output)

    def test_fbset_cannot_change_the_format(self):
        for seed, change in enumerate(("-depth 8", "-depth 16", "-depth 32", "-xres 640")):
            with self.subTest(change):
                self.start("fbset", lambda text: text.replace(" -i", f" {change} || :")).finish()
                self.assertIn(self.geometry(), self.start("fbset").finish())
                picture = self.screen.noise(seed)
                self.screen.fb.show(picture)
                self.assertShows(self.screen, picture)

    def test_con2fbmap_moves_the_console(self):
        other = self.plug(self.MODEL, self.BUS)
        other.fb.bind_console()
        console.show("\033[1mHello\r\nconsole")
        other.sync()
        text = other.sim.glass()
        self.assertIsNotNone(text.getbbox())
        self.assertDark(self.screen)

        self.start("con2fbmap").finish()
        self.assertGlass(self.screen, text, within=30)
        console.show("")
        self.assertDark(self.screen, within=30)
        self.assertGlass(other, text)


class OnMono(Tools, Mono, Desk):
    pass


class OnColour(Tools, Colour, Desk):
    pass
