// SPDX-License-Identifier: GPL-2.0-only
/*
 * J1708 from userspace on a tty, as well as it can be done without a sense pin.
 *
 * It runs at SCHED_FIFO in locked memory, and it knows that the UART is a PL011.
 * A read that is not a whole number of FIFO triggers came from the receive
 * timeout, so the bus was idle for longer than any access time just before:
 * that is the best moment to start. It compares each echo, and retries by the
 * rules. It frames by checksum and J1587 lengths, looking one frame ahead.
 */

#include <termios.h>

#include "bench.h"

#define TTY		"/dev/ttySIM0"

#define FIFO_TRIGGER	16
#define FIFO_TIMEOUT	(32 * BIT_NS)

/* With no byte for this long, no FIFO can be hiding a frame. */
#define SURE_SILENCE	(FIFO_TRIGGER * 12 * BIT_NS + FIFO_TIMEOUT)

/* How long the tty layer may take over an echo on a busy system. */
#define ECHO_PATIENCE	(100 * MS)

#define MAX_FRAME	(J1708_MAX_LEN + 1)
#define MAX_ATTEMPTS	32
#define BACKLOG		4096
#define NEVER		INT64_MAX

/* Bytes that are not yet in a frame, each with a guess at its start bit. */
struct receiver {
	uint8_t bytes[BACKLOG];
	int64_t starts[BACKLOG];
	size_t len;
	int64_t last_read;
	bool timed_out;
};

/* @heard holds what came back since the frame was written. */
struct sender {
	struct frame *frame;
	int64_t taken_at;
	unsigned int collisions;
	unsigned int priority;
	int64_t echo_due;
	uint8_t heard[BACKLOG];
	size_t heard_len;
};

static int open_tty(void)
{
	int fd = open(TTY, O_RDWR | O_NOCTTY | O_NONBLOCK);
	struct termios settings;

	if (fd < 0 || tcgetattr(fd, &settings))
		give_up(TTY ": %m");

	cfmakeraw(&settings);
	cfsetspeed(&settings, B9600);
	settings.c_cflag = (settings.c_cflag | CLOCAL | CREAD) & ~CRTSCTS;
	if (tcsetattr(fd, TCSAFLUSH, &settings))
		give_up(TTY ": %m");

	return fd;
}

/* The shortest J1587 frame at @bytes that is longer than @longer_than, or 0. */
static size_t frame_length(const uint8_t *bytes, size_t len, size_t longer_than)
{
	size_t boundary = len > 1 && bytes[1] == 255 ? 2 : 1;
	bool anywhere = false;
	uint8_t sum = bytes[0];

	for (size_t at = 1; at < len && at < MAX_FRAME; at++) {
		sum += bytes[at];
		if (!sum && (anywhere || at == boundary) && at >= longer_than)
			return at + 1;
		if (at != boundary)
			continue;

		if (bytes[at] < 192)
			boundary += bytes[at] < 128 ? 2 : 3;
		else if (bytes[at] >= 254)
			anywhere = true;
		else if (at + 1 < len)
			boundary += 2 + bytes[at + 1];
	}

	return 0;
}

/* Prefer an end that the silence or another frame follows. */
static size_t best_length(const struct receiver *receiver)
{
	size_t end = 0;

	while ((end = frame_length(receiver->bytes, receiver->len, end)))
		if (end == receiver->len ||
		    frame_length(receiver->bytes + end, receiver->len - end, 0))
			return end;

	return frame_length(receiver->bytes, receiver->len, 0);
}

static void cut_frames(struct receiver *receiver, bool silent, struct job *job)
{
	while (receiver->len > (silent ? 0 : 2 * MAX_FRAME)) {
		size_t len = best_length(receiver);

		if (len) {
			struct frame frame = { .start = receiver->starts[0], .len = len };

			memcpy(frame.data, receiver->bytes, len);
			note_frame(job, &frame);
		}

		len = len ?: 1;
		receiver->len -= len;
		memmove(receiver->bytes, receiver->bytes + len, receiver->len);
		memmove(receiver->starts, receiver->starts + len, receiver->len * sizeof(int64_t));
	}
}

static size_t receive(int fd, struct receiver *receiver)
{
	ssize_t count = read(fd, receiver->bytes + receiver->len, BACKLOG / 2);
	int64_t end;

	if (count <= 0)
		return 0;

	receiver->last_read = now_ns();
	receiver->timed_out = count % FIFO_TRIGGER;
	end = receiver->last_read + BIT_NS / 2 - (receiver->timed_out ? FIFO_TIMEOUT : 0);
	for (ssize_t i = 0; i < count; i++)
		receiver->starts[receiver->len++] = end - (count - i) * CHAR_NS;

	return count;
}

static void take_next(struct sender *sender, struct job *job)
{
	/* A frame has been waiting for as long as the one before it was being sent. */
	sender->frame = has_more_to_send(job) ? queue_frame(job, sender->taken_at) : NULL;
	sender->taken_at = now_ns();
	sender->collisions = 0;
	sender->priority = PRIORITY;
}

static void check_echo(struct sender *sender, const struct receiver *receiver, struct job *job)
{
	const struct frame *frame = sender->frame;
	bool all_back = receiver->timed_out && sender->heard_len >= frame->len &&
			receiver->last_read > sender->echo_due - ECHO_PATIENCE;
	bool echoed = memmem(sender->heard, sender->heard_len, frame->data, frame->len);

	if (!echoed && !all_back && now_ns() < sender->echo_due)
		return;

	if (echoed || ++sender->collisions == MAX_ATTEMPTS) {
		end_frame(job, sender->frame, echoed ? 0 : EBUSY);
		take_next(sender, job);
	} else if (sender->collisions >= 2) {
		sender->priority = 1 + random_below(8);
	}
	sender->echo_due = 0;
}

static int64_t start_time(const struct sender *sender, const struct receiver *receiver)
{
	if (receiver->timed_out)
		return receiver->last_read;

	return receiver->last_read + SURE_SILENCE + (10 + 2 * sender->priority) * BIT_NS;
}

/* Return when to come back. */
static int64_t send_if_due(int fd, struct sender *sender, struct receiver *receiver)
{
	if (sender->echo_due || !sender->frame)
		return sender->echo_due ?: NEVER;
	if (now_ns() < start_time(sender, receiver))
		return start_time(sender, receiver);

	if (write(fd, sender->frame->data, sender->frame->len) != (ssize_t)sender->frame->len)
		give_up(TTY ": %m");
	receiver->timed_out = false;
	sender->heard_len = 0;
	sender->echo_due = now_ns() + sender->frame->len * CHAR_NS + ECHO_PATIENCE;

	return sender->echo_due;
}

static void wait_for_bytes(int fd, int64_t until)
{
	int64_t left = until > now_ns() ? until - now_ns() : 0;
	struct timespec timeout = { left / SECOND, left > 0 ? left % SECOND : 0 };

	ppoll(&(struct pollfd) { fd, POLLIN, 0 }, 1, until == NEVER ? NULL : &timeout, NULL);
}

void run_baseline(struct job *job)
{
	static struct receiver receiver;
	static struct sender sender;
	int fd = open_tty();

	become_realtime();
	receiver.last_read = now_ns();
	sender.taken_at = now_ns();
	take_next(&sender, job);
	job->ready = true;

	for (;;) {
		size_t count = receive(fd, &receiver);
		bool silent = receiver.timed_out || now_ns() >= receiver.last_read + SURE_SILENCE;
		int64_t due;

		if (sender.echo_due && sender.heard_len + count <= sizeof(sender.heard)) {
			memcpy(sender.heard + sender.heard_len,
			       receiver.bytes + receiver.len - count, count);
			sender.heard_len += count;
		}
		if (sender.frame && sender.echo_due)
			check_echo(&sender, &receiver, job);

		/* Sending cannot wait, and framing can. */
		due = send_if_due(fd, &sender, &receiver);
		cut_frames(&receiver, silent, job);
		if (receiver.len && receiver.last_read + SURE_SILENCE < due)
			due = receiver.last_read + SURE_SILENCE;
		wait_for_bytes(fd, due);
	}
}
