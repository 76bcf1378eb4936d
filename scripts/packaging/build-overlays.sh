#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Compile dts/overlays/ into the given directory.
set -eu

mkdir -p "$1"
for source in "$(dirname "$0")"/../../dts/overlays/*.dtso; do
	# Dormant fragments have no reg, and a panel shares its address with its spidev.
	dtc -@ -I dts -O dtb -Wno-unit_address_vs_reg -Wno-unique_unit_address \
		-o "$1/$(basename "$source" .dtso).dtbo" "$source"
done
