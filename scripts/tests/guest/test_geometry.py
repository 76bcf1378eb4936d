# SPDX-License-Identifier: GPL-2.0-only
"""The picture is whole and in its place on any glass."""

import fcntl
import random

from PIL import Image

from oledsim import CHIPS, Glass, PanelTest, frames, glasses

I2C_SLAVE = 0x0703

# With A1h and C8h: DAh's parameter and the column offset.
COMMON_SETTINGS = {
    "ssd1306-128x64": (0x12, 0), "ssd1306-128x32": (0x02, 0), "ssd1306-96x16": (0x02, 0),
    "ssd1306-64x48": (0x12, 32), "ssd1306-64x32": (0x12, 32), "ssd1306-72x40": (0x12, 28),
    "ssd1305-128x32": (0x12, 4), "sh1106-128x64": (0x12, 2),
}
WITH_COM_SWAP = ("ssd1305", "ssd1306", "ssd1309", "ssd1315", "ssd1353")
FLIPS = {"flip-horizontal": Image.Transpose.FLIP_LEFT_RIGHT,
         "flip-vertical": Image.Transpose.FLIP_TOP_BOTTOM}


def random_glass(name, generator):
    chip = CHIPS[name]
    width, height = generator.randint(1, chip.columns), generator.randint(1, chip.rows)
    mirror_x, mirror_y, sequential, com_swap = (generator.random() < 0.5 for _ in range(4))
    return Glass(width, height, generator.randint(0, chip.columns - width),
                 generator.randint(0, chip.rows - height), mirror_x, mirror_y, sequential,
                 com_swap and name in WITH_COM_SWAP)


class Geometry(PanelTest):
    def test_common_glass_with_and_without_a_reset_line(self):
        for name, (com_pins, column) in COMMON_SETTINGS.items():
            for reset in (True, False):
                with self.subTest(name, reset=reset), self.plugged(
                        name.split("-")[0], "i2c", glass=glasses.COMMON[name], reset=reset,
                        props={"solomon,col-offset": column}) as panel:
                    self.assertDraws(panel)
                    state = panel.sim.state()
                    self.assertEqual((state["com_pins"], state["segment_remap"],
                                      state["scan_reversed"]), (com_pins, 1, 1))

    def test_off_centre_glass_mounted_upside_down(self):
        for chip, glass in (("ssd1306", Glass(96, 16, 32, sequential=True)),
                            ("ssd1305", Glass(128, 32)), ("ssd1305", Glass(128, 32, 4))):
            with self.subTest(glass=glass), self.plugged(chip, "i2c", glass=glass) as panel:
                self.assertDraws(panel)

    def test_a_chip_without_reset_keeps_nothing_of_its_last_user(self):
        panel = self.panel("ssd1306", "i2c", reset=False, attach=False)
        with open(f"/dev/i2c-{panel.host[3:]}", "wb", buffering=0) as bus:
            fcntl.ioctl(bus, I2C_SLAVE, panel.address)
            # Start line, offset, multiplex, vertical mode, inverse, zoom, and half a command.
            bus.write(bytes.fromhex("00 55 d3 11 a8 1f 20 01 a7 d6 01 81"))
        panel.attach()
        self.assertDraws(panel)
        self.assertEqual(panel.sim.state()["zoom"], 0)

    def test_the_smallest_and_the_largest_glass(self):
        for name in ("ssd1306", "sh1106", "ssd1351", "ssd1353"):
            chip = CHIPS[name]
            for glass in (Glass(1, 1, chip.columns - 1, chip.rows - 1),
                          Glass(chip.columns, chip.rows)):
                with (self.subTest(name, glass=glass),
                      self.plugged(name, "spi4", glass=glass) as panel):
                    self.assertDraws(panel)

    def test_random_sizes_offsets_and_flips(self):
        heights = set()
        for seed, name in enumerate(4 * list(CHIPS)):
            generator, chip = random.Random(seed), CHIPS[name]
            glass = random_glass(name, generator)
            heights.add(glass.height % 8)
            props = {"rotation": generator.choice((0, 0, 90, 180, 270)),
                     "solomon,page-offset": generator.randint(0, (chip.rows - glass.height) // 8)}
            if generator.random() < 0.3:
                props["solomon,multiplex"] = generator.randint(max(glass.height, 16), chip.rows)

            # On colour chips the node has these already, for glass that is mirrored.
            flips = [flip for flip in FLIPS if chip.mono and generator.random() < 0.5]
            props.update(dict.fromkeys(flips, True))

            with (self.subTest(name, glass=glass, props=props),
                  self.plugged(name, "spi4", glass=glass, props=props,
                               reset=generator.random() < 0.5) as panel):
                self.assertEqual(panel.fb.size, panel.size)
                first = panel.noise(seed)
                edited, _ = frames.edit(first, seed, chip.mono)
                for picture in (first, edited, frames.scroll(edited, generator.randint(-9, 9))):
                    panel.fb.show(picture)
                    panel.sync()
                    expected = panel.expected(picture)
                    for flip in flips:
                        expected = expected.transpose(FLIPS[flip])
                    self.assertGlass(panel, expected)
        self.assertGreater(len(heights), 6, "too few kinds of last page were tried")

    def test_the_size_in_millimetres_turns_with_the_mode(self):
        panel = self.panel("ssd1306", "i2c",
                           props={"width-mm": 22, "height-mm": 11, "rotation": 90})
        self.assertEqual((panel.card.size, panel.card.size_mm), ((64, 128), (11, 22)))
