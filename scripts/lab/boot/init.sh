# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Loads modules for the devices, runs the host's command, and powers off.

export HOME=/root LANG=C.UTF-8 OLED_OUT=/out
export PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin:/src/scripts/lab/bin
export PYTHONPATH=/src/scripts/guest:/src/scripts PYTHONDONTWRITEBYTECODE=1

load_by_modalias() {
	cat "$@" 2>/dev/null | xargs -r /sbin/modprobe -abq
}

# kmemleak reports an object that is five seconds old and that two scans
# running have found unchanged.
report_leaks() {
	local kmemleak=/sys/kernel/debug/kmemleak

	echo scan >$kmemleak || echo "kmemleak: Cannot scan" >/dev/kmsg
	sleep 5
	echo scan >$kmemleak
	head -n 200 $kmemleak >/dev/console
}

# The simulator's buses are platform devices, and the panels sit on them.
if [ "${lab_autoload:-}" ]; then
	load_by_modalias /sys/bus/platform/devices/*/modalias
	load_by_modalias /sys/bus/i2c/devices/*/modalias \
		/sys/bus/spi/devices/*/modalias
fi

cd /src || exit
if [ "${lab_interactive:-}" ]; then
	/usr/bin/setsid -cw /bin/bash /run/lab/command <>/dev/hvc0 >&0 2>&0
else
	# The port's settings last only while it is open.
	exec 3>/dev/hvc0
	stty -onlcr <&3
	/bin/bash /run/lab/command </dev/null >&3 2>&3
fi
status=$?

[ -z "${lab_kmemleak:-}" ] || report_leaks
echo $status >/run/lab/status
poweroff -f
