// SPDX-License-Identifier: MIT
/* j1708send: frames from the arguments, standard input or a log. */
#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "common/log.h"

/* Ends the sending, and is no failure. */
#define STOPPED		(-1)
#define MAX_COMPLAINTS	20
/* Enough of the shortest frames to fill a UART's FIFO, which holds their echoes back. */
#define MAX_QUEUED	16

static const char help[] =
	"Usage: j1708send [OPTION]... FRAME...\n"
	"  or:  j1708send [OPTION]... -\n"
	"  or:  j1708send [OPTION]... --replay=FILE\n"
	"Send frames on a J1708 bus.\n"
	"\n"
	"A FRAME is the MID and the data in hex, with no checksum: 80540a, '80 54 0A',\n"
	"80,54,0a, 80#540a or 0x80,0x54,0x0a. With - they are lines of standard input.\n"
	"All are checked before the first is sent.\n"
	"\n"
	"Options:\n"
	"  -d, --device=DEVICE     the port (default " J1708_DEFAULT_DEVICE ")\n"
	"  -p, --priority=P        1 (urgent) to 8; by default, the port's\n"
	"  -i, --interval=SECONDS  send the frames again this often, until interrupted\n"
	"  -n, --count=N           send them N times\n"
	"  -r, --replay=FILE       send a log or a pcap, with its timing\n"
	"      --checksums=WHEN    whether the input has them: yes, no or auto\n"
	"      --format=FORM       overrides the guess: hex, decimal, ms-hex, ms-decimal,\n"
	"                          rp1210 or raw\n"
	"  -t, --timeout=SECONDS   give a frame up after this wait\n"
	"  -l, --long              allow frames of over 21 bytes; only with the engine off\n"
	"  -h, --help              print this\n"
	"  -V, --version           print the version\n"
	"\n"
	"Exit status:\n"
	"  0 is success, 1 a failure or a bad frame, 2 bad usage.\n"
	"\n"
	"Examples:\n"
	"  j1708send ac00ed\n"
	"  j1708send --priority 3 --interval 0.1 --count 50 '80 54 0A'\n"
	"  j1708send --device /dev/j1708-1 --replay engine.log\n";

struct sender {
	const char *device_path;
	const char *replay_path;
	struct j1708_options options;
	int interval_ms;
	unsigned long count;
	const char *checksums;
	struct j1708_log_options log_options;

	struct j1708_device *device;
	struct j1708_log *log;
	size_t most;
	unsigned long frames;
	unsigned int queued;
	unsigned long bad_lines;
	int64_t due_ns;
	int64_t logged_ns;
};

static int take_option(int option, char *value, void *context)
{
	struct sender *sender = context;
	unsigned long priority;
	int ms;

	switch (option) {
	case 'd':
		sender->device_path = value;
		return 0;
	case 'r':
		sender->replay_path = value;
		return 0;
	case 'c':
		sender->checksums = value;
		return 0;
	case 'f':
		return parse_format(value, &sender->log_options);
	case 'i':
		return parse_seconds("--interval", value, &sender->interval_ms);
	case 'n':
		return parse_number("--count", value, 1, LONG_MAX, &sender->count);
	case 'p':
		if (parse_number("--priority", value, 1, J1708_PRIORITY_LOWEST, &priority))
			return EXIT_USAGE;
		sender->options.priority = priority;
		return 0;
	case 't':
		if (parse_seconds("--timeout", value, &ms))
			return EXIT_USAGE;
		sender->options.timeout_ms = ms;
		return ms > J1708_MAX_TIMEOUT_MS ? bad_usage("--timeout must be at most an hour") : 0;
	default:
		sender->options.flags |= J1708_OPT_SEND_LONG;
		sender->most = J1708_MAX_LONG_LEN;
		return 0;
	}
}

static const char *check_len(const struct sender *sender, size_t len)
{
	if (len <= sender->most)
		return NULL;
	return len > J1708_MAX_LONG_LEN ? "it is over 254 bytes" : "it is over 20 bytes, which needs --long";
}

/* A blocking send also waits for its echo, and so cannot keep up with a busy log. */
static bool queues(const struct sender *sender)
{
	return sender->replay_path || (sender->count && !sender->interval_ms);
}

static int not_sent(const struct sender *sender, unsigned long number, int error)
{
	return failure("%s: frame %lu was not sent: %s", sender->device_path, number,
		       j1708_send_strerror(error));
}

/* Takes the results that have come, and waits until no more than @most frames are queued. */
static int settle(struct sender *sender, unsigned int most)
{
	struct pollfd port = { j1708_get_fd(sender->device), POLLPRI, 0 };
	struct j1708_result result;

	while (sender->queued) {
		if (!ioctl(port.fd, J1708_IOC_GET_RESULT, &result)) {
			sender->queued--;
			if (result.error)
				return not_sent(sender, result.id, -(int)result.error);
		} else if (errno != EAGAIN) {
			return not_sent(sender, sender->frames - sender->queued + 1, -errno);
		} else if (sender->queued <= most) {
			break;
		} else {
			poll(&port, 1, -1);
		}
	}
	return 0;
}

static int open_port(struct sender *sender)
{
	if (open_device(sender->device_path, O_WRONLY | (queues(sender) ? O_NONBLOCK : 0),
			&sender->device))
		return EXIT_FAILURE;
	catch_stop_signals();
	return j1708_set_options(sender->device, &sender->options) ?
	       failure("%s: cannot set its options", sender->device_path) : 0;
}

/* Sends it when it is due. */
static int send_frame(struct sender *sender, const struct j1708_frame *frame)
{
	const struct timespec due = { sender->due_ns / NS_PER_S, sender->due_ns % NS_PER_S };
	int ret = -EINTR;

	while (!stop_requested() && clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL) == EINTR)
		;
	while (!stop_requested() && ret == -EINTR)
		ret = j1708_send_frame(sender->device, frame->data, frame->len, 0);
	if (ret == -EINTR)
		return STOPPED;
	if (ret)
		return not_sent(sender, sender->frames + 1, ret);
	sender->frames++;
	sender->queued += queues(sender);
	return settle(sender, MAX_QUEUED);
}

/* It fails where the interval is too short, for one. Sending by hand then does it, or says why not. */
static bool start_period(struct sender *sender, const struct j1708_frame *frame)
{
	struct j1708_period period = {
		.interval_ns = sender->interval_ms * NS_PER_MS,
		.count = sender->count,
		.flags = J1708_PERIOD_STOP_ON_ERROR,
		.len = frame->len,
	};

	memcpy(period.data, frame->data, frame->len);
	return !j1708_start_period(sender->device, &period);
}

static int finish_period(struct sender *sender)
{
	struct pollfd ended = { j1708_get_fd(sender->device), POLLPRI, 0 };
	struct j1708_period_status period;
	int ret;

	wait_unless_stopped(&ended);
	ret = j1708_stop_period(sender->device, 0, &period);
	sender->frames = period.sent;
	if (ret || period.error)
		return not_sent(sender, sender->frames + 1, ret ? ret : -(int)period.error);
	return sender->count && sender->frames == sender->count ? 0 : STOPPED;
}

static int parse_arguments(const struct sender *sender, int count, char **texts,
			   struct j1708_frame *frames)
{
	int single_bytes = 0;

	for (int i = 0; i < count; i++) {
		size_t len;
		const char *fault = j1708_log_parse_hex(texts[i], frames[i].data, sizeof(frames[i].data),
							&len);

		fault = fault ? fault : check_len(sender, len);
		if (fault)
			return failure("frame %d: %s; nothing was sent", i + 1, fault);
		frames[i].len = len;
		single_bytes += len == 1;
	}
	/* Sent as they stand, these would pose as as many different nodes. */
	if (count > 1 && single_bytes == count)
		return bad_usage("each argument is one frame; quote a frame that has spaces");
	return 0;
}

static int send_rounds(struct sender *sender, int count, const struct j1708_frame *frames)
{
	unsigned long rounds = sender->count || sender->interval_ms ? sender->count : 1;
	int status = 0;

	if (count == 1 && sender->interval_ms && start_period(sender, frames))
		return finish_period(sender);

	sender->due_ns = monotonic_ns();
	for (unsigned long round = 0; !status && (!rounds || round < rounds); round++) {
		for (int i = 0; !status && i < count; i++)
			status = send_frame(sender, &frames[i]);

		/* After a delay, go on from now rather than catch up in a burst. */
		sender->due_ns += sender->interval_ms * NS_PER_MS;
		if (sender->due_ns < monotonic_ns())
			sender->due_ns = monotonic_ns();
	}
	return status;
}

static int send_arguments(struct sender *sender, int count, char **texts)
{
	struct j1708_frame *frames = calloc(count, sizeof(*frames));
	int status = frames ? parse_arguments(sender, count, texts, frames) : failure("out of memory");

	if (!status)
		status = open_port(sender);
	if (!status)
		status = send_rounds(sender, count, frames);
	free(frames);
	return status;
}

/* Once frames are going out, the first bad line is the last. */
static int count_bad_line(struct sender *sender)
{
	return ++sender->bad_lines >= MAX_COMPLAINTS || sender->device ? EXIT_FAILURE : 0;
}

static int take_frame(struct sender *sender, const struct j1708_frame *frame)
{
	int64_t logged_ns = (int64_t)frame->timestamp_ns;
	const char *fault = check_len(sender, frame->len);

	if (fault) {
		complain(EXIT_FAILURE, "%s: %s", j1708_log_place(sender->log), fault);
		return count_bad_line(sender);
	}
	if (!sender->device)
		return 0;

	if (!sender->frames)
		sender->due_ns = monotonic_ns();
	else if (sender->replay_path && logged_ns > sender->logged_ns)
		sender->due_ns += logged_ns - sender->logged_ns;
	sender->logged_ns = logged_ns;
	return send_frame(sender, frame);
}

/* Damage in a log is the bus's, and is left out. */
static int take_find(struct sender *sender, int find, const struct j1708_frame *frame)
{
	if (find == J1708_LOG_FRAME)
		return take_frame(sender, frame);
	if (find == J1708_LOG_DAMAGE && sender->replay_path) {
		if (sender->device)
			complain(EXIT_SUCCESS, "%s: a damaged frame was left out", j1708_log_place(sender->log));
		return 0;
	}
	if (find != J1708_LOG_WARNING || sender->device)
		complain(EXIT_FAILURE, "%s", j1708_log_message(sender->log));
	return find == J1708_LOG_WARNING ? 0 : count_bad_line(sender);
}

/* Until the port is open, frames are only checked. */
static int go_through_log(struct sender *sender)
{
	int find = j1708_log_rewind(sender->log, !sender->device), status = 0;
	struct j1708_frame frame;

	while (!status && (find >= 0 || find == -EINTR) && !stop_requested()) {
		find = j1708_log_read(sender->log, &frame, -1);
		if (find == J1708_LOG_END)
			break;
		if (find > 0)
			status = take_find(sender, find, &frame);
	}
	if (find < 0 && find != -EINTR)
		return failure("%s", j1708_log_message(sender->log));
	/* Waiting for a pipe is meant to be stopped. */
	return !status && find > 0 && stop_requested() ? STOPPED : status;
}

static int send_log(struct sender *sender)
{
	struct j1708_log_options *options = &sender->log_options;

	if (sender->interval_ms || sender->count)
		return bad_usage("--interval and --count are for frames given as arguments");
	if (!sender->replay_path) {
		options->checksums = J1708_LOG_TYPED;
		/* A slip in what was typed must not pass for some other form. */
		if (sender->checksums && !options->format)
			options->format = J1708_LOG_HEX;
	}
	if (sender->checksums && parse_checksums(sender->checksums, options))
		return EXIT_USAGE;
	if (open_log(sender->replay_path ? sender->replay_path : "-", options, &sender->log))
		return EXIT_FAILURE;

	if (go_through_log(sender) || sender->bad_lines)
		return failure("nothing was sent");
	return open_port(sender) ? EXIT_FAILURE : go_through_log(sender);
}

static bool has_input(void)
{
	struct stat input;

	return !fstat(STDIN_FILENO, &input) && !S_ISCHR(input.st_mode);
}

static int run(struct sender *sender, int count, char **arguments)
{
	if (sender->replay_path)
		return count ? bad_usage("--replay takes no frames beside its file") : send_log(sender);
	if (count ? count == 1 && !strcmp(arguments[0], "-") : has_input())
		return send_log(sender);
	if (!count)
		return bad_usage("give a frame, - for standard input, or --replay");
	if (sender->checksums)
		return bad_usage("--checksums is for a file; type frames without one");
	if (sender->log_options.format)
		return bad_usage("--format is for a file; type frames in hex");
	return send_arguments(sender, count, arguments);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "priority", required_argument, NULL, 'p' },
		{ "interval", required_argument, NULL, 'i' },
		{ "count", required_argument, NULL, 'n' },
		{ "replay", required_argument, NULL, 'r' },
		{ "checksums", required_argument, NULL, 'c' },
		{ "format", required_argument, NULL, 'f' },
		{ "timeout", required_argument, NULL, 't' },
		{ "long", no_argument, NULL, 'l' },
		COMMON_OPTIONS,
	};
	const struct syntax syntax = { help, "d:p:i:n:r:t:lhV", options, take_option };
	struct sender sender = { .device_path = J1708_DEFAULT_DEVICE, .most = J1708_MAX_LEN };
	int status;

	read_options(argc, argv, &syntax, &sender);
	status = run(&sender, argc - optind, argv + optind);
	if (sender.queued && status != EXIT_FAILURE && settle(&sender, 0))
		status = EXIT_FAILURE;
	/* An endless run is meant to be stopped; any other has been left unfinished. */
	if (status == STOPPED)
		status = sender.interval_ms && !sender.count ? EXIT_SUCCESS :
			 failure("interrupted after %lu frames", sender.frames);
	j1708_close(sender.device);
	j1708_log_close(sender.log);
	return finish(status);
}
