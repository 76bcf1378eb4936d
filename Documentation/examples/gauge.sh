#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# gauge.sh FB PERCENT: lights that share of the panel, from the bottom up.
set -eu

info=/sys/class/graphics/$(basename "$(realpath "$1")")
stride=$(cat "$info/stride")
rows=$(cut -d, -f2 "$info/virtual_size")
lit=$((rows * $2 / 100))

# Bytes of all ones are white in both formats.
{
	head -c $((stride * (rows - lit))) /dev/zero
	head -c $((stride * lit)) /dev/zero | tr '\0' '\377'
} >"$1"
echo 1 >"$info/device/oled/sync"
