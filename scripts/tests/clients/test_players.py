# SPDX-License-Identifier: GPL-2.0-only
"""mpv, and pygame on SDL's KMS backend."""

from desk import Colour, Desk, Mono


class Players:
    def test_mpv(self):
        last_frame = self.video()
        client = self.start("mpv")
        self.assertDrawn(client, last_frame)
        self.assertFramebufferReturns(client)

    def test_pygame(self):
        picture = self.picture(seed=1)
        client = self.start("pygame")
        self.assertDrawn(client, picture)
        self.assertFramebufferReturns(client)


class OnMono(Players, Mono, Desk):
    pass


class OnColour(Players, Colour, Desk):
    pass
