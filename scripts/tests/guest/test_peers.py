# SPDX-License-Identifier: GPL-2.0-only
"""Proves the simulator with the kernel's own drivers, which were written for real panels."""

from oledsim import PanelTest, compile_overlay

FBTFT = {"buswidth": 8, "solomon,width": None, "solomon,height": None, "solomon,com-invdir": None}

# It sends its first frame ahead of the reset and the init, so in page mode. That leaves most of
# the RAM unwritten at display-on. To blank, it sets a contrast of 0.
SSD130X_FAULTS = {"power-order", "wrong-mode", "unwritten-ram", "bad-parameter"}

PI_STYLE_OVERLAY = """
/dts-v1/;
/plugin/;

&gpio {
    oled_pins: oled-pins {
        brcm,pins = <24 25>;
    };
};

&spi1 {
    oled@0 {
        compatible = "solomon,ssd1306";
        reg = <0>;
        pinctrl-names = "default";
        pinctrl-0 = <&oled_pins>;
        spi-max-frequency = <4000000>;
        dc-gpios = <&gpio 24 0>;
        reset-gpios = <&gpio 25 1>;
        solomon,height = <64>;
        solomon,width = <128>;
        solomon,page-offset = <0>;
        solomon,com-invdir;
    };
};
"""


class Peers(PanelTest):
    def check(self, panel, faults):
        """The pictures are exact, and the driver breaks just these rules."""
        panel.fb.set_mode()
        for seed in range(2):
            picture = panel.noise(seed)
            panel.fb.show(picture)
            self.assertShows(panel, picture, within=10)
        self.remove(panel, faults)

    def test_ssd130x_on_i2c(self):
        self.check(self.panel("ssd1306", "i2c", driver="ssd130x-i2c",
                              props={"solomon,page-offset": 0}), SSD130X_FAULTS)

    def test_ssd130x_on_spi_with_a_pin_state(self):
        # Each command byte lies right behind regmap's register byte, at an odd address.
        self.check(self.panel("ssd1306", "spi4", driver="ssd130x-spi", host="spi1", address=0,
                              pins={"dc": 24, "reset": 25},
                              overlay=compile_overlay(PI_STYLE_OVERLAY)), SSD130X_FAULTS | {"dma"})

    def test_ssd130x_with_an_sh1106(self):
        # It sends 20h, which this chip lacks.
        self.check(self.panel("sh1106", "i2c", driver="ssd130x-i2c",
                              props={"solomon,page-offset": 0}), {"power-order", "unknown-command"})

    def test_ssd1307fb(self):
        self.check(self.panel("ssd1306", "i2c", driver="ssd1307fb",
                              compatible="solomon,ssd1306fb-i2c",
                              props={"solomon,page-offset": 0}), set())

    def test_fbtft_ssd1306(self):
        # fbtft switches the display on before it writes the RAM. Here it also sends page
        # addressing in vertical mode.
        self.check(self.panel("ssd1306", "spi4", driver="fb_ssd1306", props=FBTFT),
                   {"unwritten-ram", "wrong-mode"})

    def test_fbtft_ssd1351(self):
        for rotate in (0, 90):
            with self.subTest(rotate=rotate):
                self.check(self.panel("ssd1351", "spi4", driver="fb_ssd1351",
                                      props={**FBTFT, "bgr": True, "rotate": rotate}),
                           {"unwritten-ram"})
