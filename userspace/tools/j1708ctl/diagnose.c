// SPDX-License-Identifier: MIT
/* From what check saw to what is wrong. */
#include "survey.h"

/* A bus that goes low gives one break. More than a few bytes is somebody talking. */
#define MOST_BREAK_BYTES	3

/* Collisions damage some frames on any bus, but seldom one in this many. */
#define NOISY_ONE_IN		10
#define FEWEST_TO_JUDGE		3

static const struct verdict healthy = { "healthy", "the bus is healthy", NULL };

static const struct verdict quiet = {
	"healthy", "the port is healthy, and no other node is talking", NULL
};

static const struct verdict silent = {
	"silent", "the bus is silent",
	"Is the ignition on, and are A and B connected? Add --echo to test this port's own side."
};

static const struct verdict silent_or_low = {
	"silent", "the bus is silent, or held low: without a sense pin they look the same",
	"Is the ignition on, and are A and B connected? Add --echo to test this port's own side."
};

static const struct verdict held_low = {
	"held-low", "the bus is held low",
	"Look for a short, or unplug nodes until it rises. On a silent bus, swapped A and B wires look the same."
};

static const struct verdict swapped = {
	"swapped", "the wires are probably swapped: bytes arrive, upside down",
	"Exchange A and B at the transceiver."
};

static const struct verdict garbled = {
	"swapped", "the wires are probably swapped: bytes arrive, but hardly a good frame",
	"Exchange A and B at the transceiver. If that fails, this may not be a J1708 bus."
};

static const struct verdict jammed = {
	"jammed", "the bus is jammed: a node sends without a pause", "Unplug nodes until it stops."
};

static const struct verdict pin_dead = {
	"sense-pin", "the sense pin is dead or noisy, so timing is best effort",
	"Check the jumper from the transceiver's RX output to the pin that the device tree names."
};

static const struct verdict uart_deaf = {
	"uart-deaf", "the sense pin sees traffic, but the UART receives none",
	"Check the wire from the transceiver's RX output to the UART, and the UART's pin settings. On a silent bus, noise on the sense pin looks the same."
};

static const struct verdict no_echo = {
	"no-echo", "the port does not hear its own frames: there is no echo",
	"Check the transceiver's power, the TX and RX wires, and that its receiver is always on. An adapter that cannot hear itself needs attach --no-echo."
};

static const struct verdict cannot_send = {
	"cannot-send", "the test frame could not be sent",
	"The line on the echo, above, gives the cause."
};

static const struct verdict noisy = {
	"noisy", "the bus is noisy: many frames are damaged",
	"Check the bias resistors and the ground, remove any terminator, and look for a node that does not arbitrate."
};

const struct verdict ctl_bad_timing = {
	"timing", "this board cannot keep the link rules",
	"j1708ctl check --timing names the figure that is out of bounds, and the cure."
};

const struct verdict ctl_coarse_timer = {
	"coarse-timer",
	"the kernel has no high-resolution timers, so the port uses its UART only and timing is best effort",
	"Boot without highres=off, on a kernel with CONFIG_HIGH_RES_TIMERS and a high-resolution clock."
};

/* What the frames alone say. */
static const struct verdict *judge_traffic(const struct survey *survey)
{
	unsigned long damaged = survey->bad - survey->lone;

	/* One run of garbage in 256 sums to zero. */
	if (survey->bad_bytes > MOST_BREAK_BYTES &&
	    survey->good_bytes * NOISY_ONE_IN < survey->bad_bytes)
		return survey->status.mode == J1708_MODE_SENSED ? &noisy : &garbled;
	if (damaged >= FEWEST_TO_JUDGE && damaged * NOISY_ONE_IN > damaged + survey->good)
		return &noisy;
	if (survey->good)
		return &healthy;
	if (survey->echo_tried)
		return &quiet;
	return survey->status.mode == J1708_MODE_SENSED ? &silent : &silent_or_low;
}

const struct verdict *ctl_diagnose(const struct survey *survey)
{
	const struct verdict *traffic = judge_traffic(survey);

	if (survey->faults & J1708_FAULT_HELD_LOW) {
		if (traffic == &noisy)
			return &swapped;
		return &held_low;
	}
	if (survey->faults & J1708_FAULT_JAMMED)
		return &jammed;
	/* The driver blames the pin for this too. */
	if (survey->unheard && !survey->good && !survey->bad)
		return &uart_deaf;
	if (survey->status.faults & J1708_FAULT_SENSE)
		return &pin_dead;
	if (traffic == &garbled)
		return traffic;
	if (survey->status.faults & J1708_FAULT_NO_ECHO)
		return &no_echo;
	if (survey->echo_error)
		return &cannot_send;
	if (survey->status.faults & J1708_FAULT_TIMING)
		return &ctl_bad_timing;
	/* Last, for it lasts until a reboot and would hide every fault of the bus. */
	if (!traffic->advice && survey->status.flags & J1708_PORT_COARSE_TIMER)
		return &ctl_coarse_timer;
	return traffic;
}
