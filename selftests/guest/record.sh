#!/bin/sh
# SPDX-License-Identifier: MIT
# shellcheck shell=dash disable=SC2317
# j1708ctl record. Boot the assorted board. Recordings go to /out with the frames that
# their ports delivered, for the host to replay.
# shellcheck source=selftests/tap.sh
. ./tap.sh
# shellcheck source=selftests/guest/rig.sh
. ./rig.sh

# records NAME PORT PROFILE SIGNAL: three ECUs and port 0 send at each other meanwhile.
records() {
	sim reset "seed=${J1708_SEED:-1}"
	sim profile "$3"
	sleep 0.5
	j1708dump --device "/dev/j1708-$2" --errors >"/out/$1.log" &
	dump=$!
	j1708ctl record "/out/$1.rec" --device "$2" &
	recorder=$!
	sleep 0.5

	start_ecus
	sim send ecu=2 priority=8 every=40000000 data=8cbe00ff5bff5d
	for count in $(seq 20 39); do
		j1708send "ac54$count"
		sleep 0.05
	done
	for ecu in 0 1 2; do
		sim stop "ecu=$ecu"
	done

	sleep 1
	kill "$dump"
	kill "-$4" "$recorder"
	wait "$recorder" && wait "$dump" && [ "$(grep -c j1708 "/out/$1.log")" -ge 60 ]
}

# interrupted COMMAND...: it runs in the middle of a recording.
interrupted() {
	rm -f some.rec
	j1708ctl record some.rec --duration 10 &
	recorder=$!
	sleep 0.5
	"$@"
	wait "$recorder"
}

stall_recorder() {
	kill -STOP "$recorder"
	sleep 7
	kill -CONT "$recorder"
}

unbind() {
	echo serial0-0 >/sys/bus/serial/drivers/j1708/unbind
}

saved='*.rec: saved [1-9]* edges and [1-9]* bytes in * s, and missed nothing'
expect "a Raspberry Pi, until SIGINT" 0 "$saved" '' records pi 0 pi INT
# This board lets port 2 sleep deeply, which would put it out of bounds.
j1708ctl set 2 --deep-idle off
expect "a port that never sends, with DMA, until SIGTERM" 0 "$saved" '' records dma 2 imx-dma TERM
expect "a port with no pin" 0 '*saved 0 edges and [1-9]* bytes*no sense pin*' '' \
	records no-pin 1 pi TERM

sim reset
sim send ecu=0 priority=1 every=1 data=80545555552d
expect "a duration" 0 'timed.rec: saved * in 0.3 s, and missed nothing' '' \
	j1708ctl record timed.rec --duration 0.3
expect "a pipe" 0 'j1708-recording 1
* start sensed *edge *low*bytes*
end' '*standard output: saved*' j1708ctl record - --duration 0.1
expect "a file is never overwritten" 1 '' '*timed.rec: it already exists*' j1708ctl record timed.rec
expect "nor is a port" 1 '' '*already exists*' j1708ctl record /dev/j1708-0
expect "a missing folder" 1 '' '*none/a.rec: No such file*' j1708ctl record none/a.rec
expect "a missing port" 1 '' '*j1708-9: no such device*' j1708ctl record a.rec --device 9
check "leaves no file" test ! -e a.rec

mkdir small
mount -t tmpfs -o size=16k small small
expect "a full disk" 1 '' '*small/a.rec: No space left*cut off*' j1708ctl record small/a.rec

expect "a recorder that falls behind says so" 1 '*saved * s' '*missed [1-9]* edges and 0 bytes*' \
	interrupted stall_recorder
check "and so does its file" grep -q ' lost [0-9]* edges$' some.rec
check "the port is charged with no loss" matches "$(j1708ctl show --json)" '*"rx_lost":0,*'

expect "an unbind ends the recording" 1 '*saved*' '*the port is gone' interrupted unbind
check "and leaves it whole" matches "$(tail -n 1 some.rec)" end
finish
