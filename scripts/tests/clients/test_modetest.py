# SPDX-License-Identifier: GPL-2.0-only
"""libdrm's modetest, through the legacy and the atomic interface."""

import mmap
import re

from PIL import Image

from desk import Colour, Desk, Mono
from oledsim import drm_abi as drm

GetFb = drm.structure("I fb_id width height pitch bpp depth handle", 0xad)
RAW_MODES = {16: "BGR;16", 32: "BGRX"}


class Modetest:
    def listing(self):
        """What a reader takes from the tool's list for the atomic command."""
        text = self.start("modetest-legacy", lambda text: text.removesuffix(" -r")).finish()
        found = {name: re.search(rf"^{title}:\n.*\n(\d+)", text, re.M)[1] for name, title in
                 (("CONNECTOR", "Connectors"), ("CRTC", "CRTCs"), ("PLANE", "Planes"))}
        found["SIZE"] = re.search(r"#0 (\d+x\d+) 60\.00 ", text)[1]
        return found

    def scanout(self):
        """The buffer on the plane, which root may read whoever made it."""
        card = self.screen.card
        fb = card.call(GetFb, fb_id=card.properties(card.plane)["FB_ID"])
        offset = card.call(drm.MapDumb, handle=fb.handle).offset
        with mmap.mmap(card.fd, fb.pitch * fb.height, offset=offset) as memory:
            picture = Image.frombytes("RGB", (fb.width, fb.height), memory[:], "raw",
                                      RAW_MODES[fb.bpp], fb.pitch)
        card.close()
        return picture

    def assertBars(self, client):
        client.wait_until(lambda: self.screen.sim.glass().getbbox(), "the bars")
        picture = self.scanout()
        self.assertGreater(len(picture.getcolors()), 7)
        self.assertDrawn(client, picture)
        client.finish()

    def test_legacy(self):
        self.assertBars(self.start("modetest-legacy"))

    def test_atomic(self):
        self.assertBars(self.start("modetest-atomic", **self.listing()))

    def test_atomic_rgb565(self):
        self.assertBars(self.start("modetest-atomic", lambda text: text + "@RG16",
                                   **self.listing()))

    def test_flips(self):
        """It prints the rate after every 60 flip events."""
        client = self.start("modetest-legacy",
                            lambda text: text.replace(" -r", " -v -s $CONNECTOR:$SIZE"),
                            **self.listing())
        client.wait_until(lambda: "freq:" in client.output, "60 flips")
        self.assertNotRegex(client.finish(), "failed to page flip|timed out")


class OnMono(Modetest, Mono, Desk):
    pass


class OnColour(Modetest, Colour, Desk):
    pass
