// SPDX-License-Identifier: MIT
#include <errno.h>
#include <signal.h>
#include <string.h>

#include "common/log.h"

#define MAX_COMPLAINTS	100
/* A signal that comes just before a wait is noticed this much later. */
#define LOOK_MS		250

int parse_checksums(const char *text, struct j1708_log_options *options)
{
	static const char *const words[] = { "auto", "yes", "no", "", "present", "absent" };

	for (size_t i = 0; *text && i < ARRAY_SIZE(words); i++) {
		if (!strcasecmp(text, words[i])) {
			options->checksums = i % J1708_LOG_TYPED;
			return 0;
		}
	}
	return bad_usage("--checksums is '%s'; it must be yes, no or auto", text);
}

int parse_format(const char *text, struct j1708_log_options *options)
{
	static const char *const names[] = {
		[J1708_LOG_GUESS] = "auto", [J1708_LOG_HEX] = "hex", [J1708_LOG_DECIMAL] = "decimal",
		[J1708_LOG_MS_HEX] = "ms-hex", [J1708_LOG_MS_DECIMAL] = "ms-decimal",
		[J1708_LOG_RP1210] = "rp1210", [J1708_LOG_RAW] = "raw",
	};

	for (options->format = 0; options->format < ARRAY_SIZE(names); options->format++)
		if (!strcasecmp(text, names[options->format]))
			return 0;
	return bad_usage("--format is '%s'; it must be hex, decimal, ms-hex, ms-decimal, rp1210, raw, "
			 "or auto, which also reads every other form", text);
}

int open_log(const char *path, const struct j1708_log_options *options, struct j1708_log **log)
{
	return j1708_log_open(path, options, log) ? failure("%s", j1708_log_message(*log)) : 0;
}

static void hold_broken_pipe(int how)
{
	sigset_t signals;

	sigemptyset(&signals);
	sigaddset(&signals, SIGPIPE);
	sigprocmask(how, &signals, NULL);
}

int open_listener(const char *path, struct j1708_device **device, struct j1708_log **tty)
{
	/* This comes first, since a tty may echo onto the bus each time that it is opened. */
	int ret = j1708_log_listen(path, tty);

	if (!ret) {
		outlive_stop_signals();
		hold_broken_pipe(SIG_BLOCK);
		complain(EXIT_SUCCESS, "%s is a plain tty, so the frames are inferred from its bytes", path);
		return 0;
	}
	if (ret != -ENOTTY && (ret != -ENOENT || strstr(path, "/tty")))
		return failure("%s", j1708_log_message(*tty));

	j1708_log_close(*tty);
	*tty = NULL;
	ret = j1708_open(path, O_RDONLY, device);
	if (ret == -ENOTTY)
		return failure("%s: not a J1708 device or a tty (for a log, use --read)", path);
	return ret ? failure("%s: %s", path, j1708_open_strerror(ret)) : 0;
}

void close_log(struct j1708_log *log)
{
	j1708_log_close(log);
	hold_broken_pipe(SIG_UNBLOCK);
}

struct reader {
	const struct log_reading *reading;
	struct j1708_log *log;
	int64_t taken_ns;
	bool has_frame;
	unsigned long bad_lines;
	unsigned long complaints;
};

/* Returns -EINTR if there is nothing yet. */
static int next_find(struct reader *reader, struct j1708_frame *frame)
{
	int64_t wait_ms = reader->reading->timeout_ms;
	int ret;

	if (stop_requested())
		j1708_log_stop(reader->log);
	/* Frames that are not wanted may come without a pause. */
	if (wait_ms) {
		wait_ms -= (monotonic_ns() - reader->taken_ns) / NS_PER_MS;
		if (wait_ms <= 0)
			return -ETIMEDOUT;
	}

	ret = j1708_log_read(reader->log, frame, 0);
	if (ret == -ETIMEDOUT && fflush(stdout))
		j1708_log_stop(reader->log);
	if (ret == -ETIMEDOUT)
		ret = j1708_log_read(reader->log, frame, wait_ms && wait_ms < LOOK_MS ? (int)wait_ms : LOOK_MS);
	return ret == -ETIMEDOUT ? -EINTR : ret;
}

static int pass_on(struct reader *reader, const struct j1708_frame *frame)
{
	const struct log_reading *reading = reader->reading;
	int status = reading->take(reading->context, frame);

	if (reading->timeout_ms)
		reader->taken_ns = monotonic_ns();
	return status;
}

static int take_find(struct reader *reader, int find, const struct j1708_frame *frame)
{
	const struct j1708_filter *wanted = reader->reading->wanted;

	if (find == J1708_LOG_FRAME) {
		reader->has_frame = true;
		return !wanted || lets_through(wanted, frame) ? pass_on(reader, frame) : 0;
	}
	if (find == J1708_LOG_DAMAGE && reader->reading->wants_damage)
		return pass_on(reader, frame);

	if (find == J1708_LOG_WARNING || ++reader->complaints <= MAX_COMPLAINTS)
		complain(EXIT_SUCCESS, "%s", j1708_log_message(reader->log));
	reader->bad_lines += find == J1708_LOG_BAD_LINE;
	/* Whatever this is, it is not a log. */
	if (!reader->has_frame && reader->bad_lines > MAX_COMPLAINTS)
		j1708_log_stop(reader->log);
	return 0;
}

int read_log(struct j1708_log *log, const struct log_reading *reading)
{
	struct reader reader = { reading, log, .taken_ns = monotonic_ns() };
	struct j1708_frame frame;
	int find, status = 0;

	do {
		find = next_find(&reader, &frame);
		if (find > 0)
			status = take_find(&reader, find, &frame);
	} while (!status && (find > 0 || find == -EINTR));

	if (reader.complaints > MAX_COMPLAINTS)
		complain(EXIT_FAILURE, "and %lu more like these", reader.complaints - MAX_COMPLAINTS);
	if (find == -ETIMEDOUT)
		return failure("no frame came in %g s; check the ignition, and that wires A and B are not swapped",
			       reading->timeout_ms / 1000.0);
	if (find < 0)
		return failure("%s", j1708_log_message(log));
	return reader.bad_lines ? EXIT_FAILURE : status;
}
