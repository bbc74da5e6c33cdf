/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The SAE J1708 character device, /dev/j1708-N.
 *
 * One write() sends one frame and one read() returns one: the MID and the
 * data, without the checksum. The ioctls do the same with detail.
 *
 * Every structure has one layout for 32- and 64-bit programs. Reserved fields
 * and unknown flags must be zero going in, or the call fails with EINVAL. They
 * are zero coming out, until a later release gives them a meaning. All times
 * are on CLOCK_MONOTONIC.
 */
#ifndef _UAPI_LINUX_J1708_H
#define _UAPI_LINUX_J1708_H

#include <linux/const.h>
#include <linux/ioctl.h>
#include <linux/types.h>

/* Most bytes of MID and data in a normal frame, and in a long one. */
#define J1708_MAX_LEN		20
#define J1708_MAX_LONG_LEN	254

/* Room for the bytes of any frame, good or bad. */
#define J1708_DATA_SIZE		256

#define J1708_PRIORITY_HIGHEST	1
#define J1708_PRIORITY_LOWEST	8

/* Upper bounds of the limits in &struct j1708_options. */
#define J1708_MAX_ATTEMPTS	255
#define J1708_MAX_TIMEOUT_MS	3600000

/**
 * enum j1708_send_flag - values for &j1708_send.flags
 * @J1708_SEND_LONG: allow up to %J1708_MAX_LONG_LEN bytes, which is lawful
 *	only with the engine off and the vehicle still
 * @J1708_SEND_NOWAIT: queue the frame and return, as with O_NONBLOCK
 * @J1708_SEND_REPORT: leave a &struct j1708_result even though the call waits
 */
enum j1708_send_flag {
	J1708_SEND_LONG		= _BITUL(0),
	J1708_SEND_NOWAIT	= _BITUL(1),
	J1708_SEND_REPORT	= _BITUL(2),
};

/**
 * struct j1708_send - a frame to send, for %J1708_IOC_SEND
 * @cookie: any value; comes back in &j1708_result.cookie
 * @deadline_ns: the frame fails with ETIME rather than start after this time;
 *	0 for none. The file's own limits apply as well.
 * @flags: a set of &enum j1708_send_flag
 * @len: number of bytes in @data, at least 1
 * @priority: 1 (most urgent) to 8, or 0 for the file's priority
 * @reserved: must be zero
 * @data: the MID and the data; the driver adds the checksum
 */
struct j1708_send {
	__aligned_u64 cookie;
	__aligned_u64 deadline_ns;
	__u32 flags;
	__u16 len;
	__u16 priority;
	__u32 reserved[6];
	__u8 data[J1708_DATA_SIZE];
};

/**
 * struct j1708_result - how a queued frame ended, from %J1708_IOC_GET_RESULT
 * @cookie: from &j1708_send.cookie; 0 for a frame from write()
 * @id: which frame: the first that this open file queued or waited for is 1
 * @timestamp_ns: time of the start bit if the frame was sent, else 0
 * @error: 0 if the frame was sent, else the positive errno that a blocking
 *	write() would have set
 * @attempts: number of times that the frame was started
 * @lost: number of results before this one that were overwritten unread
 * @reserved: zero
 *
 * A period that ends by itself leaves a result too, with 0 in @id and @attempts.
 * Its own id is in @cookie, and the rest is as in &struct j1708_period_status.
 */
struct j1708_result {
	__aligned_u64 cookie;
	__aligned_u64 id;
	__aligned_u64 timestamp_ns;
	__u32 error;
	__u32 attempts;
	__u32 lost;
	__u32 reserved[3];
};

/* The bounds of &j1708_period.interval_ns: 10 ms and a day. */
#define J1708_MIN_PERIOD_NS	10000000LL
#define J1708_MAX_PERIOD_NS	86400000000000LL

/* The most periods that an open file can hold, and that can run on a port. */
#define J1708_MAX_FILE_PERIODS	64
#define J1708_MAX_PORT_PERIODS	256

/**
 * enum j1708_period_flag - values for &j1708_period.flags
 * @J1708_PERIOD_LONG: as %J1708_SEND_LONG, for this data and any later
 * @J1708_PERIOD_STOP_ON_ERROR: end when an instance fails, rather than go on
 */
enum j1708_period_flag {
	J1708_PERIOD_LONG		= _BITUL(0),
	J1708_PERIOD_STOP_ON_ERROR	= _BITUL(1),
};

/**
 * struct j1708_period - a frame to send again and again, for %J1708_IOC_START_PERIOD
 * @interval_ns: from the start of one instance of the frame to that of the next
 * @start_ns: when the first is due, or 0 for at once. After a time that has
 *	passed, it is due a whole number of intervals later.
 * @count: end once this many instances have been sent or have failed; 0 for
 *	never. Those that are replaced do not count.
 * @id: any value; it names the period on this open file
 * @flags: a set of &enum j1708_period_flag
 * @len: number of bytes in @data, at least 1
 * @priority: 1 (most urgent) to 8, or 0 for the file's priority
 * @reserved: must be zero
 * @data: the MID and the data; the driver adds the checksum
 */
struct j1708_period {
	__aligned_u64 interval_ns;
	__aligned_u64 start_ns;
	__aligned_u64 count;
	__u32 id;
	__u32 flags;
	__u16 len;
	__u16 priority;
	__u32 reserved[7];
	__u8 data[J1708_DATA_SIZE];
};

/**
 * struct j1708_period_status - for %J1708_IOC_GET_PERIOD and %J1708_IOC_STOP_PERIOD
 * @id: going in, the period. The other fields come out.
 * @running: 1, or 0 once it has ended
 * @sent: instances that went out
 * @failed: instances that ended in an error
 * @replaced: instances that had not gone out when the next was due, and never will
 * @timestamp_ns: time of the start bit of the last that went out, or 0
 * @error: the positive errno of the last that failed, as a blocking write()
 *	would have set it; ENODEV if the period ended with its port; else 0
 * @reserved: must be zero
 */
struct j1708_period_status {
	__u32 id;
	__u32 running;
	__aligned_u64 sent;
	__aligned_u64 failed;
	__aligned_u64 replaced;
	__aligned_u64 timestamp_ns;
	__u32 error;
	__u32 reserved[5];
};

/**
 * enum j1708_frame_flag - values in &j1708_frame.flags
 * @J1708_FRAME_LONG: more than 21 bytes on the wire
 * @J1708_FRAME_LOCAL: sent through this port
 * @J1708_FRAME_OWN: sent through this open file
 * @J1708_FRAME_INFERRED: the boundaries were worked out from the bytes, not
 *	seen on the wire, and the timestamp is an estimate
 * @J1708_FRAME_BAD: not a valid frame; one of the flags below says why
 * @J1708_FRAME_BAD_CHECKSUM: the bytes do not sum to zero
 * @J1708_FRAME_BAD_LENGTH: a lone byte, or part of a run of more than 255
 * @J1708_FRAME_BAD_FRAMING: bytes are missing, the line stayed low, the port
 *	joined the bus in mid-frame, or a tty reported an error on a byte
 */
enum j1708_frame_flag {
	J1708_FRAME_LONG		= _BITUL(0),
	J1708_FRAME_LOCAL		= _BITUL(1),
	J1708_FRAME_OWN			= _BITUL(2),
	J1708_FRAME_INFERRED		= _BITUL(3),
	J1708_FRAME_BAD			= _BITUL(4),
	J1708_FRAME_BAD_CHECKSUM	= _BITUL(5),
	J1708_FRAME_BAD_LENGTH		= _BITUL(6),
	J1708_FRAME_BAD_FRAMING		= _BITUL(7),
};

/**
 * struct j1708_frame - a received frame, from %J1708_IOC_RECV
 * @timestamp_ns: time of the first start bit
 * @seq: the frame's number on this port, from 1. Every frame has one, so
 *	frames that this file did not ask for leave gaps.
 * @flags: a set of &enum j1708_frame_flag
 * @lost: number of frames that this file lost just before this one, because
 *	its queue was full
 * @len: number of bytes in @data
 * @reserved: zero
 * @data: the MID and the data. A bad frame has every byte that arrived, the
 *	last one included. The rest is zero.
 */
struct j1708_frame {
	__aligned_u64 timestamp_ns;
	__aligned_u64 seq;
	__u32 flags;
	__u32 lost;
	__u32 len;
	__u32 reserved[5];
	__u8 data[J1708_DATA_SIZE];
};

/**
 * enum j1708_option_flag - values for &j1708_options.flags
 * @J1708_OPT_RECV_BAD: %J1708_IOC_RECV also returns bad frames, whatever the
 *	filter says. read() passes over them.
 * @J1708_OPT_RECV_OWN: also receive the frames that this file sent
 * @J1708_OPT_SEND_LONG: as %J1708_SEND_LONG, for every frame and for write()
 */
enum j1708_option_flag {
	J1708_OPT_RECV_BAD	= _BITUL(0),
	J1708_OPT_RECV_OWN	= _BITUL(1),
	J1708_OPT_SEND_LONG	= _BITUL(2),
};

/**
 * struct j1708_options - the settings of one open file
 * @flags: a set of &enum j1708_option_flag
 * @priority: 1 (most urgent) to 8
 * @max_attempts: a frame fails with EBUSY once it has collided this often
 * @timeout_ms: a frame fails with ETIMEDOUT once it has waited this long. The
 *	wait begins anew when a frame ahead of it, of its priority, is sent.
 * @reserved: must be zero
 *
 * A new file has all zeroes. Zero in @priority, @max_attempts or @timeout_ms
 * stands for the port's value, which &struct j1708_status shows. Frames that
 * are already queued keep the values they had.
 */
struct j1708_options {
	__u32 flags;
	__u32 priority;
	__u32 max_attempts;
	__u32 timeout_ms;
	__u32 reserved[4];
};

/**
 * struct j1708_filter - the MIDs that one open file receives
 * @mids: MID m passes if bit m % 8 of byte m / 8 is set. A new file has all
 *	set. Frames that are already queued stay.
 * @reserved: must be zero
 */
struct j1708_filter {
	__u8 mids[32];
	__u32 reserved[4];
};

/**
 * enum j1708_mode - where a port gets its timing
 * @J1708_MODE_SENSED: from the sense pin; all link rules are kept
 * @J1708_MODE_UART_ONLY: from the UART's bytes; timing is best effort
 */
enum j1708_mode {
	J1708_MODE_SENSED	= 1,
	J1708_MODE_UART_ONLY	= 2,
};

/**
 * enum j1708_fault - values in &j1708_status.faults; each clears by itself
 * @J1708_FAULT_HELD_LOW: the line rests low: a short, or swapped wires
 * @J1708_FAULT_NO_ECHO: the port did not hear the last frame that it sent
 * @J1708_FAULT_JAMMED: a node has sent more than 255 bytes without a pause
 * @J1708_FAULT_SENSE: the sense pin is dead or noisy, and is not being used
 * @J1708_FAULT_TIMING: the board cannot keep the link rules. Netlink tells which
 *	&enum j1708_figure is out of its bound.
 */
enum j1708_fault {
	J1708_FAULT_HELD_LOW	= _BITUL(0),
	J1708_FAULT_NO_ECHO	= _BITUL(1),
	J1708_FAULT_JAMMED	= _BITUL(2),
	J1708_FAULT_SENSE	= _BITUL(3),
	J1708_FAULT_TIMING	= _BITUL(4),
};

/**
 * enum j1708_port_flag - values in &j1708_status.flags
 * @J1708_PORT_LISTEN_ONLY: sending fails with EPERM
 * @J1708_PORT_NO_ECHO: the transceiver cannot hear itself, so collisions go
 *	unnoticed and success means only that the UART sent the frame
 * @J1708_PORT_LONG_FRAMES: every file may send as with %J1708_OPT_SEND_LONG
 * @J1708_PORT_COARSE_TIMER: the kernel has no high-resolution timers, so the
 *	mode is %J1708_MODE_UART_ONLY even if there is a sense pin
 * @J1708_PORT_NEVER_SEND: the device tree forbids sending, so
 *	%J1708_PORT_LISTEN_ONLY is set and cannot be cleared
 */
enum j1708_port_flag {
	J1708_PORT_LISTEN_ONLY	= _BITUL(0),
	J1708_PORT_NO_ECHO	= _BITUL(1),
	J1708_PORT_LONG_FRAMES	= _BITUL(2),
	J1708_PORT_COARSE_TIMER	= _BITUL(3),
	J1708_PORT_NEVER_SEND	= _BITUL(4),
};

/**
 * struct j1708_status - the port and this file, from %J1708_IOC_GET_STATUS
 * @rx_lost: frames that this file has lost because its queue was full
 * @tx_pending: frames from this file that have not ended yet
 * @mode: an &enum j1708_mode
 * @faults: a set of &enum j1708_fault
 * @flags: a set of &enum j1708_port_flag
 * @priority: the port's default for &j1708_options.priority
 * @max_attempts: the port's default for &j1708_options.max_attempts
 * @timeout_ms: the port's default for &j1708_options.timeout_ms
 * @reserved: zero
 */
struct j1708_status {
	__aligned_u64 rx_lost;
	__u32 tx_pending;
	__u32 mode;
	__u32 faults;
	__u32 flags;
	__u32 priority;
	__u32 max_attempts;
	__u32 timeout_ms;
	__u32 reserved[7];
};

/**
 * struct j1708_counters - a port's totals, from %J1708_IOC_GET_COUNTERS
 * @rx_frames: good frames on the bus, this port's included
 * @rx_bytes: bytes in those frames, with checksums
 * @rx_long: those frames that had %J1708_FRAME_LONG
 * @rx_inferred: those frames that had %J1708_FRAME_INFERRED
 * @rx_bad_checksum: bad frames with %J1708_FRAME_BAD_CHECKSUM
 * @rx_bad_length: bad frames with %J1708_FRAME_BAD_LENGTH
 * @rx_bad_framing: bad frames with %J1708_FRAME_BAD_FRAMING
 * @rx_bad_bytes: bytes in all bad frames
 * @rx_missed: stretches of traffic seen on the sense pin that the UART never
 *	delivered, as after an overrun
 * @rx_lost: frames lost to full queues, summed over all open files
 * @tx_frames: frames sent
 * @tx_bytes: bytes in those frames, with checksums
 * @tx_collisions: attempts that ended in a collision
 * @tx_failed: frames that were accepted and ended in an error
 * @faults: times that a fault in &enum j1708_fault began
 * @tx_retries: attempts after the first, of frames that have ended
 * @tx_refused: frames that were not accepted, other than with EAGAIN or EFAULT
 * @tx_gave_up: those of @tx_failed that ran out of attempts
 * @tx_timed_out: those of @tx_failed that ran out of time
 * @tx_replaced: the sum of &j1708_period_status.replaced, over all periods so far
 * @reserved: zero
 */
struct j1708_counters {
	__aligned_u64 rx_frames;
	__aligned_u64 rx_bytes;
	__aligned_u64 rx_long;
	__aligned_u64 rx_inferred;
	__aligned_u64 rx_bad_checksum;
	__aligned_u64 rx_bad_length;
	__aligned_u64 rx_bad_framing;
	__aligned_u64 rx_bad_bytes;
	__aligned_u64 rx_missed;
	__aligned_u64 rx_lost;
	__aligned_u64 tx_frames;
	__aligned_u64 tx_bytes;
	__aligned_u64 tx_collisions;
	__aligned_u64 tx_failed;
	__aligned_u64 faults;
	__aligned_u64 tx_retries;
	__aligned_u64 tx_refused;
	__aligned_u64 tx_gave_up;
	__aligned_u64 tx_timed_out;
	__aligned_u64 tx_replaced;
	__aligned_u64 reserved[12];
};

/**
 * enum j1708_tap_type - values of &j1708_tap_event.type
 * @J1708_TAP_START: the tap has begun, or the port listens again after a suspend.
 *	The value is the port's &enum j1708_mode.
 * @J1708_TAP_EDGE: the sense pin interrupted
 * @J1708_TAP_BYTE: the UART delivered the value. Bytes that came together have
 *	the same time, which can be seconds after they were on the wire.
 * @J1708_TAP_LOST_EDGES: the tap was read too late, and lacks the next edges.
 *	The value is their number. The port itself has lost nothing.
 * @J1708_TAP_LOST_BYTES: the same for bytes
 */
enum j1708_tap_type {
	J1708_TAP_START		= 1,
	J1708_TAP_EDGE		= 2,
	J1708_TAP_BYTE		= 3,
	J1708_TAP_LOST_EDGES	= 4,
	J1708_TAP_LOST_BYTES	= 5,
};

/**
 * enum j1708_tap_flag - values in &j1708_tap_event.flags
 * @J1708_TAP_HIGH: at a start or an edge, the pin was read as high. A late
 *	interrupt can read the level of a later edge.
 * @J1708_TAP_FALLS_ONLY: at an edge, rises were not interrupting
 * @J1708_TAP_NO_PIN: at a start, the port uses no sense pin, so no edges follow
 */
enum j1708_tap_flag {
	J1708_TAP_HIGH		= _BITUL(0),
	J1708_TAP_FALLS_ONLY	= _BITUL(1),
	J1708_TAP_NO_PIN	= _BITUL(2),
};

/**
 * struct j1708_tap_event - something that a port heard
 * @timestamp_ns: when the driver learned of it
 * @type: an &enum j1708_tap_type. Pass over any that is unknown.
 * @flags: a set of &enum j1708_tap_flag
 * @value: as @type says, or zero
 */
struct j1708_tap_event {
	__aligned_u64 timestamp_ns;
	__u16 type;
	__u16 flags;
	__u32 value;
};

#define J1708_TAP_EVENTS	254

/**
 * struct j1708_tap - the next events of one open file, from %J1708_IOC_TAP
 * @count: number of @events, at least 1. The rest is zero.
 * @reserved: zero
 * @events: oldest first. Edges are in the order of their times, and so are bytes,
 *	but one kind can follow an event of the other that is slightly later.
 */
struct j1708_tap {
	__u32 count;
	__u32 reserved[7];
	struct j1708_tap_event events[J1708_TAP_EVENTS];
};

/* Holds the number of the line discipline, in decimal; 0 if it is turned off. */
#define J1708_LDISC_PARAMETER	"/sys/module/j1708/parameters/ldisc"

/**
 * struct j1708_attach - makes a port of a tty, for %J1708_IOC_ATTACH
 * @fd: the descriptor that the call is made on. The port keeps that file open.
 * @flags: %J1708_PORT_LISTEN_ONLY, %J1708_PORT_NO_ECHO, both or neither
 * @number: comes out as the N of /dev/j1708-N
 * @reserved: must be zero
 */
struct j1708_attach {
	__s32 fd;
	__u32 flags;
	__u32 number;
	__u32 reserved[5];
};

/**
 * DOC: ioctls
 *
 * %J1708_IOC_SEND needs a file that is open for writing. It waits as write()
 * does, fails with the same errors, and returns 0.
 *
 * %J1708_IOC_RECV needs a file that is open for reading. It waits as read()
 * does, takes from the same queue, and returns 0.
 *
 * %J1708_IOC_GET_RESULT takes the oldest result, or fails with EAGAIN. It
 * never waits: poll() reports POLLPRI while there is one.
 *
 * %J1708_IOC_TAP needs a file that is open for reading. The first call starts a
 * tap, which lasts until the file is closed, and returns %J1708_TAP_START. Each
 * call takes the oldest events, or fails with EAGAIN. It never waits, and poll()
 * does not report events, since a wake-up for each edge would disturb the timing.
 * Call it until EAGAIN, at least five times a second.
 *
 * %J1708_IOC_START_PERIOD needs a file that is open for writing. The period has
 * the limits that the file has then, and lasts until it is stopped or the file
 * is closed. One that has ended by itself keeps its id and its status until it
 * is stopped, or another is started with that id.
 *
 * %J1708_IOC_UPDATE_PERIOD gives the running period &j1708_period.id new data,
 * and keeps its phase. It uses only @id, @len and @data.
 *
 * %J1708_IOC_STOP_PERIOD ends a period and frees its id. It waits for an attempt
 * that is under way, so the status that it gives is final. It works after the
 * port has gone, and so does %J1708_IOC_GET_PERIOD.
 *
 * %J1708_IOC_ATTACH is made on a tty that has been given the driver's line
 * discipline, and needs CAP_NET_ADMIN. It returns a new descriptor, and the
 * port lasts until that is closed. poll() on it reports POLLHUP if the port
 * has gone before then.
 *
 * The others get or set the structure that they name. None of them affects
 * another open file.
 */
#define J1708_IOC_MAGIC		0xBA

#define J1708_IOC_SEND		_IOW(J1708_IOC_MAGIC, 0x80, struct j1708_send)
#define J1708_IOC_RECV		_IOR(J1708_IOC_MAGIC, 0x81, struct j1708_frame)
#define J1708_IOC_GET_RESULT	_IOR(J1708_IOC_MAGIC, 0x82, struct j1708_result)
#define J1708_IOC_GET_OPTIONS	_IOR(J1708_IOC_MAGIC, 0x83, struct j1708_options)
#define J1708_IOC_SET_OPTIONS	_IOW(J1708_IOC_MAGIC, 0x84, struct j1708_options)
#define J1708_IOC_GET_FILTER	_IOR(J1708_IOC_MAGIC, 0x85, struct j1708_filter)
#define J1708_IOC_SET_FILTER	_IOW(J1708_IOC_MAGIC, 0x86, struct j1708_filter)
#define J1708_IOC_GET_STATUS	_IOR(J1708_IOC_MAGIC, 0x87, struct j1708_status)
#define J1708_IOC_GET_COUNTERS	_IOR(J1708_IOC_MAGIC, 0x88, struct j1708_counters)
#define J1708_IOC_TAP		_IOR(J1708_IOC_MAGIC, 0x89, struct j1708_tap)
#define J1708_IOC_START_PERIOD	_IOW(J1708_IOC_MAGIC, 0x8A, struct j1708_period)
#define J1708_IOC_UPDATE_PERIOD	_IOW(J1708_IOC_MAGIC, 0x8B, struct j1708_period)
#define J1708_IOC_GET_PERIOD	_IOWR(J1708_IOC_MAGIC, 0x8C, struct j1708_period_status)
#define J1708_IOC_STOP_PERIOD	_IOWR(J1708_IOC_MAGIC, 0x8D, struct j1708_period_status)
#define J1708_IOC_ATTACH	_IOWR(J1708_IOC_MAGIC, 0x8E, struct j1708_attach)

#endif /* _UAPI_LINUX_J1708_H */
