# SPDX-License-Identifier: GPL-2.0-only
"""The package and its helpers. "make test-install" installs it for real."""

import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[3]
PACKAGING = CHECKOUT / "scripts/packaging"
DKMS_CONF = (CHECKOUT / "dkms.conf").read_text()
OVERLAYS = ["oled-6800.dtbo", "oled-8080.dtbo", "oled-i2c.dtbo", "oled-spi.dtbo"]


class PackagingTest(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def run_ok(self, *command, status=0):
        done = subprocess.run(command, env={**os.environ, "DESTDIR": str(self.root)}, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(done.returncode, status, done.stdout)
        return done.stdout


class Package(PackagingTest):
    def test_builds_clean_under_lintian(self):
        self.run_ok(PACKAGING / "build-deb.sh", self.root)
        self.run_ok("lintian", "--fail-on", "error,warning", *self.root.glob("*.changes"))

        version = re.search(r'PACKAGE_VERSION="(.*)"', DKMS_CONF)[1]
        self.run_ok("dpkg-deb", "-x", self.root / f"oled-drm-dkms_{version}_all.deb",
                    self.root / "files")
        source = self.root / f"files/usr/src/oled-drm-{version}"
        needed = self.run_ok("git", "-C", CHECKOUT, "ls-files", "Kbuild", "drivers").split()
        self.assertEqual([name for name in needed if not name.endswith("Kconfig") and
                          not (source / name).exists()], [])


class KernelCheck(PackagingTest):
    def check(self, kernel, status):
        return self.run_ok(PACKAGING / "system/check-kernel", kernel, status=status)

    def test_agrees_with_dkms_on_what_is_too_old(self):
        pattern = re.search(r'BUILD_EXCLUSIVE_KERNEL="(.*)"', DKMS_CONF)[1]
        for kernel in ("5.15.0", "6.1.0-40-arm64", "6.6.74+rpt-rpi-v8", "6.9.0", "6.11.11"):
            self.assertEqual(self.check(kernel, 1),
                             f"oled-drm: Linux {kernel} is too old: install 6.12 or later\n")
            self.assertNotRegex(kernel, pattern)
        for kernel in ("6.12.0", "6.12.47+rpt-rpi-2712", "6.18.1", "7.0.0-rc1", "10.1.0"):
            headers = self.root / "lib/modules" / kernel / "build"
            headers.mkdir(parents=True)
            (headers / "Makefile").touch()
            self.assertEqual(self.check(kernel, 0), "")
            self.assertRegex(kernel, pattern)

    def test_missing_headers_get_one_line(self):
        self.assertEqual(self.check("6.12.1", 1), "oled-drm: the headers of Linux 6.12.1 are "
                         "missing: apt install linux-headers-6.12.1\n")


class BootOverlays(PackagingTest):
    def setUp(self):
        super().setUp()
        self.run_ok(PACKAGING / "build-overlays.sh", self.root / "usr/share/oled-drm/overlays")

    def helper(self, action):
        return self.run_ok(PACKAGING / "system/boot-overlays", action)

    def test_come_and_go_in_either_boot_directory(self):
        for name in ("boot/overlays", "boot/firmware/overlays"):
            boot = self.root / name
            boot.mkdir(parents=True)
            self.assertEqual(self.helper("install") + self.helper("install"), "")
            self.assertEqual(sorted(os.listdir(boot)), OVERLAYS)
            self.helper("remove")
            self.assertEqual(os.listdir(boot), [])

    def test_a_file_of_the_same_name_is_neither_overwritten_nor_removed(self):
        theirs = self.root / "boot/firmware/overlays/oled-spi.dtbo"
        theirs.parent.mkdir(parents=True)
        theirs.write_text("theirs")
        self.assertIn("oled-spi.dtbo is not ours", self.helper("install"))
        self.helper("remove")
        self.assertEqual([path.read_text() for path in theirs.parent.iterdir()], ["theirs"])

    def test_no_boot_partition(self):
        self.assertIn("no Raspberry Pi boot partition", self.helper("install"))
        self.assertFalse((self.root / "boot").exists())
