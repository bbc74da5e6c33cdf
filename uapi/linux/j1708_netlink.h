/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The j1708 generic netlink family: the state and settings of a port as a whole.
 * Frames go through the character device; see <linux/j1708.h>.
 *
 * A request with an attribute that its command does not take fails with EINVAL.
 * A later release may add attributes and events, so pass over unknown ones.
 */
#ifndef _UAPI_LINUX_J1708_NETLINK_H
#define _UAPI_LINUX_J1708_NETLINK_H

#include <linux/j1708.h>

#define J1708_GENL_NAME		"j1708"
#define J1708_GENL_VERSION	1

/* The multicast group. Anyone may join it. */
#define J1708_GENL_EVENTS	"events"

/* The value of %J1708_A_LOAD for a bus with no room left. */
#define J1708_FULL_LOAD		1000

/**
 * enum j1708_command - requests, and the events that the group gets
 * @J1708_CMD_UNSPEC: unused
 * @J1708_CMD_GET: get the port %J1708_A_PORT, or dump all, with no attribute.
 *	Each reply has this command.
 * @J1708_CMD_SET: change the given settings of %J1708_A_PORT, all or none of
 *	them. Needs CAP_NET_ADMIN.
 * @J1708_CMD_ADDED: event: a port has appeared
 * @J1708_CMD_REMOVED: event: it is going
 * @J1708_CMD_CHANGED: event: its settings have been set
 * @J1708_CMD_FAULT: event: %J1708_A_FAULT has begun
 * @J1708_CMD_RECOVERED: event: %J1708_A_FAULT has ended
 *
 * Every reply and every event describes the port in full, as it is afterwards.
 */
enum j1708_command {
	J1708_CMD_UNSPEC,
	J1708_CMD_GET,
	J1708_CMD_SET,
	J1708_CMD_ADDED,
	J1708_CMD_REMOVED,
	J1708_CMD_CHANGED,
	J1708_CMD_FAULT,
	J1708_CMD_RECOVERED,
};

/**
 * enum j1708_state - what a port is doing, in %J1708_A_STATE
 * @J1708_STATE_STOPPED: nothing, for it is suspended or going
 * @J1708_STATE_LISTENING: receiving, with nothing to send
 * @J1708_STATE_WAITING: a frame is waiting for the bus
 * @J1708_STATE_SENDING: a frame is going out, or its echo is awaited
 */
enum j1708_state {
	J1708_STATE_STOPPED,
	J1708_STATE_LISTENING,
	J1708_STATE_WAITING,
	J1708_STATE_SENDING,
};

/**
 * enum j1708_figure - what a port with a sense pin measures of its board
 * @J1708_FIGURE_LOOP_DELAY: ns, the least from deciding to send to the interrupt
 *	of the start bit
 * @J1708_FIGURE_START_DELAY: ns, the usual time from the last look at the bus to
 *	the start bit
 * @J1708_FIGURE_BIT_CLOCK: 1 if the UART starts only on the ticks of a free-running
 *	bit clock, else 0
 * @J1708_FIGURE_BAUD_ERROR: ppm by which the UART is fast; negative if it is slow
 * @J1708_FIGURE_PIN_DELAY: ns, the least from an edge to its interrupt
 * @J1708_FIGURE_EDGE_DELAY: ns, the most that an interrupt has lately come after that
 * @J1708_FIGURE_STRETCH: ns by which slow rises lengthen each low
 * @J1708_FIGURE_BYTE_DELAY: ns, the longest that a byte has lately taken from the
 *	wire to the driver, up to 2 s
 * @J1708_FIGURES: the number of figures. A later release may add more.
 *
 * The first five come from the port's own frames, and the rest from any.
 */
enum j1708_figure {
	J1708_FIGURE_LOOP_DELAY,
	J1708_FIGURE_START_DELAY,
	J1708_FIGURE_BIT_CLOCK,
	J1708_FIGURE_BAUD_ERROR,
	J1708_FIGURE_PIN_DELAY,
	J1708_FIGURE_EDGE_DELAY,
	J1708_FIGURE_STRETCH,
	J1708_FIGURE_BYTE_DELAY,
	J1708_FIGURES
};

/**
 * enum j1708_attribute - the description of a port
 * @J1708_A_UNSPEC: unused
 * @J1708_A_PAD: aligns 64-bit values
 * @J1708_A_PORT: u32, the N of /dev/j1708-N
 * @J1708_A_PRIORITY: u32 setting, the default for &j1708_options.priority
 * @J1708_A_MAX_ATTEMPTS: u32 setting, the default for &j1708_options.max_attempts
 * @J1708_A_TIMEOUT_MS: u32 setting, the default for &j1708_options.timeout_ms
 * @J1708_A_LISTEN_ONLY: u8 setting, 0 or 1: %J1708_PORT_LISTEN_ONLY. Setting it
 *	ends queued frames with EPERM; an attempt that is under way is finished.
 *	Clearing it fails with EPERM on a port that has %J1708_A_NEVER_SEND.
 * @J1708_A_LONG_FRAMES: u8 setting, 0 or 1: %J1708_PORT_LONG_FRAMES
 * @J1708_A_UART: string, the name of the UART's device
 * @J1708_A_SENSE_PIN: flag, the port has a sense pin, working or not
 * @J1708_A_NO_ECHO: flag, %J1708_PORT_NO_ECHO
 * @J1708_A_MODE: u32, an &enum j1708_mode
 * @J1708_A_STATE: u32, an &enum j1708_state
 * @J1708_A_FAULTS: u32, the set of &enum j1708_fault that are present
 * @J1708_A_FAULT: u32, the one &enum j1708_fault that an event is about
 * @J1708_A_OPEN_FILES: u32, how many times the device is open
 * @J1708_A_TX_PENDING: u32, frames that have not ended yet
 * @J1708_A_LOAD: u32, thousandths of about the last second that frames took,
 *	each with the 12 bits of silence that must follow it
 * @J1708_A_COUNTERS: nest of &enum j1708_counter_attribute
 * @J1708_A_LATENESS: nest of &enum j1708_bucket_attribute, repeated in rising
 *	order: a histogram of how long after its time each attempt began, by the
 *	port's own clock. That time is the end of the access time, or the frame's
 *	arrival if later. Only a sense pin shows it, so only sensed starts count.
 * @J1708_A_COARSE_TIMER: flag, %J1708_PORT_COARSE_TIMER
 * @J1708_A_NEVER_SEND: flag, %J1708_PORT_NEVER_SEND
 * @J1708_A_DEEP_IDLE: u8 setting, 0 or 1. At 0, a port with a sense pin holds a CPU
 *	latency request while its device is open. At 1 it holds none, which saves
 *	power, and loses frames if the CPU is slow to wake.
 * @J1708_A_FIGURE: nest of &enum j1708_figure_attribute, repeated for each
 *	&enum j1708_figure, on a port that has %J1708_A_SENSE_PIN
 * @J1708_A_TTY: flag, the port has been attached to a tty, and %J1708_A_UART is
 *	that tty's name below /dev
 * @__J1708_A_MAX: private
 */
enum j1708_attribute {
	J1708_A_UNSPEC,
	J1708_A_PAD,
	J1708_A_PORT,
	J1708_A_PRIORITY,
	J1708_A_MAX_ATTEMPTS,
	J1708_A_TIMEOUT_MS,
	J1708_A_LISTEN_ONLY,
	J1708_A_LONG_FRAMES,
	J1708_A_UART,
	J1708_A_SENSE_PIN,
	J1708_A_NO_ECHO,
	J1708_A_MODE,
	J1708_A_STATE,
	J1708_A_FAULTS,
	J1708_A_FAULT,
	J1708_A_OPEN_FILES,
	J1708_A_TX_PENDING,
	J1708_A_LOAD,
	J1708_A_COUNTERS,
	J1708_A_LATENESS,
	J1708_A_COARSE_TIMER,
	J1708_A_NEVER_SEND,
	J1708_A_DEEP_IDLE,
	J1708_A_FIGURE,
	J1708_A_TTY,
	__J1708_A_MAX
};

#define J1708_A_MAX		(__J1708_A_MAX - 1)

/**
 * enum j1708_counter_attribute - the contents of %J1708_A_COUNTERS
 * @J1708_A_COUNTER_UNSPEC: unused
 * @J1708_A_COUNTER_PAD: aligns 64-bit values
 * @J1708_A_COUNTER_FIRST: u64, the first field of &struct j1708_counters. Each
 *	later field has the next number, which J1708_A_COUNTER() gives.
 */
enum j1708_counter_attribute {
	J1708_A_COUNTER_UNSPEC,
	J1708_A_COUNTER_PAD,
	J1708_A_COUNTER_FIRST,
};

#define J1708_A_COUNTER(field) \
	(J1708_A_COUNTER_FIRST + __builtin_offsetof(struct j1708_counters, field) / sizeof(__u64))

/**
 * enum j1708_bucket_attribute - the contents of one %J1708_A_LATENESS
 * @J1708_A_BUCKET_UNSPEC: unused
 * @J1708_A_BUCKET_PAD: aligns 64-bit values
 * @J1708_A_BUCKET_BELOW_NS: u32, the upper limit; the last bucket has none
 * @J1708_A_BUCKET_COUNT: u64, starts below that limit and not the one before
 * @__J1708_A_BUCKET_MAX: private
 */
enum j1708_bucket_attribute {
	J1708_A_BUCKET_UNSPEC,
	J1708_A_BUCKET_PAD,
	J1708_A_BUCKET_BELOW_NS,
	J1708_A_BUCKET_COUNT,
	__J1708_A_BUCKET_MAX
};

#define J1708_A_BUCKET_MAX	(__J1708_A_BUCKET_MAX - 1)

/**
 * enum j1708_figure_attribute - the contents of one %J1708_A_FIGURE
 * @J1708_A_FIGURE_UNSPEC: unused
 * @J1708_A_FIGURE_ID: u32, an &enum j1708_figure
 * @J1708_A_FIGURE_VALUE: s32; absent until there has been traffic to measure it by
 * @J1708_A_FIGURE_BOUND: u32, the greatest size of the value that keeps the link
 *	rules; absent if any does
 * @J1708_A_FIGURE_EXCEEDED: flag, it is out of its bound, which raises
 *	%J1708_FAULT_TIMING
 * @__J1708_A_FIGURE_MAX: private
 */
enum j1708_figure_attribute {
	J1708_A_FIGURE_UNSPEC,
	J1708_A_FIGURE_ID,
	J1708_A_FIGURE_VALUE,
	J1708_A_FIGURE_BOUND,
	J1708_A_FIGURE_EXCEEDED,
	__J1708_A_FIGURE_MAX
};

#define J1708_A_FIGURE_MAX	(__J1708_A_FIGURE_MAX - 1)

#endif /* _UAPI_LINUX_J1708_NETLINK_H */
