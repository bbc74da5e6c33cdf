# SPDX-License-Identifier: MIT
# shellcheck shell=dash
# What the guest's tests share.

engine='send ecu=0 priority=3 every=50000000 data=8054002c'
brakes='send ecu=1 priority=6 every=100000000 data=88310047'

sim() {
	echo "$*" >/sys/kernel/debug/j1708-sim/control
}

start_ecus() {
	sim "$engine"
	sim "$brakes"
}

# json ARGUMENT...: j1708ctl's JSON also goes to /out, for the host to parse.
json() {
	j1708ctl "$@" --json | tee -a /out/j1708ctl.json
}

as_user() {
	mkdir -p /etc
	echo 'user:x:1000:1000::/:/bin/sh' >/etc/passwd
	su -s /bin/sh user -c "$*"
}
