// SPDX-License-Identifier: MIT
/* j1708dump: frames from a device or a log, and which of them are shown. */
#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "j1708dump/dump.h"

static const char help[] =
	"Usage: j1708dump [OPTION]...\n"
	"Print the frames on a J1708 bus or in a log, without their checksums.\n"
	"\n"
	"Options:\n"
	"  -d, --device=DEVICE     the port (default " J1708_DEFAULT_DEVICE ")\n"
	"  -r, --read=FILE         a log in any known form, or a pcap; - is standard input\n"
	"      --checksums=WHEN    whether the log has them: yes, no or auto (default)\n"
	"  -m, --mid=LIST          only these MIDs, as in 128,0x88,192-194\n"
	"  -x, --exclude=LIST      not these MIDs\n"
	"  -n, --count=N           exit after N frames\n"
	"  -t, --timeout=SECONDS   fail if the next frame takes longer\n"
	"  -e, --errors            print damaged frames too, as comments\n"
	"  -D, --decode            add names, values, fault codes and sign packets\n"
	"  -u, --units=SYSTEM      metric (default), with temperatures in Fahrenheit;\n"
	"                          us; or si, which is metric with Celsius\n"
	"  -j, --json              print a line of JSON for each frame\n"
	"  -w, --pcap=FILE         also write a pcap; with -, write only that, to stdout\n"
	"  -h, --help              print this\n"
	"  -V, --version           print the version\n"
	"\n"
	"Exit status:\n"
	"  0 is success, 1 a failure or a line that could not be read, 2 bad usage.\n"
	"\n"
	"Examples:\n"
	"  j1708dump --decode --units us --mid 128\n"
	"  j1708dump --device /dev/j1708-1 --count 100 > engine.log\n"
	"  j1708dump --read analyser.csv --errors --pcap brakes.pcap\n";

struct dump {
	const char *device_path;
	const char *log_path;
	const char *pcap_path;
	enum log_checksums checksums;
	struct j1708_filter wanted;
	struct j1708_filter excluded;
	bool has_wanted;
	unsigned long count;
	int timeout_ms;
	bool errors;
	void (*print)(const struct j1708_frame *frame, struct decoder *decoder);
	bool decodes;
	struct decoder decoder;

	struct log *log;
	struct capture_file *capture;
	int64_t capture_offset_ns;
	unsigned long shown;
};

static int parse_mids(const char *what, char *list, struct j1708_filter *filter)
{
	char *range;

	while ((range = strsep(&list, ","))) {
		unsigned long mid, last;

		if (parse_number(what, strsep(&range, "-"), 0, UINT8_MAX, &mid))
			return EXIT_USAGE;
		last = mid;
		if (range && parse_number(what, range, mid, UINT8_MAX, &last))
			return EXIT_USAGE;
		for (; mid <= last; mid++)
			j1708_filter_add(filter, mid);
	}
	return 0;
}

static int take_option(int option, char *value, void *context)
{
	struct dump *dump = context;

	switch (option) {
	case 'd':
		dump->device_path = value;
		return 0;
	case 'r':
		dump->log_path = value;
		return 0;
	case 'w':
		dump->pcap_path = value;
		return 0;
	case 'c':
		return parse_checksums(value, &dump->checksums);
	case 'm':
		dump->has_wanted = true;
		return parse_mids("a MID", value, &dump->wanted);
	case 'x':
		return parse_mids("a MID", value, &dump->excluded);
	case 'n':
		return parse_number("--count", value, 1, LONG_MAX, &dump->count);
	case 't':
		return parse_seconds("--timeout", value, &dump->timeout_ms);
	case 'e':
		dump->errors = true;
		return 0;
	case 'D':
		dump->decodes = true;
		return 0;
	case 'u':
		return parse_units(value, &dump->decoder.units);
	default:
		dump->print = print_json;
		return 0;
	}
}

static int show(struct dump *dump, const struct j1708_frame *frame)
{
	if (dump->print)
		dump->print(frame, dump->decodes ? &dump->decoder : NULL);
	if (dump->capture && capture_write(dump->capture, frame, dump->capture_offset_ns, !dump->log))
		return EXIT_FAILURE;
	return ++dump->shown == dump->count || ferror(stdout) ? LOG_ENOUGH : 0;
}

static int take_frame(void *context, const struct j1708_frame *frame)
{
	struct dump *dump = context;
	uint8_t mid = frame->data[0];

	/* A pcap has no times before 1970. */
	if (!dump->shown && (int64_t)frame->timestamp_ns < 0)
		dump->capture_offset_ns = -(int64_t)frame->timestamp_ns;
	if (frame->flags & J1708_FRAME_BAD)
		return show(dump, frame);
	return (dump->wanted.mids[mid / 8] >> (mid % 8)) & 1 ? show(dump, frame) : 0;
}

static bool is_same_file(const char *read_path, const char *write_path)
{
	struct stat in, out;

	return !(strcmp(read_path, "-") ? stat(read_path, &in) : fstat(STDIN_FILENO, &in)) &&
	       !stat(write_path, &out) && S_ISREG(in.st_mode) && in.st_dev == out.st_dev &&
	       in.st_ino == out.st_ino;
}

static int dump_log(struct dump *dump)
{
	if (dump->pcap_path && is_same_file(dump->log_path, dump->pcap_path))
		return bad_usage("--pcap would overwrite the log that is being read");
	if (log_open(dump->log_path, dump->checksums, &dump->log) ||
	    (dump->pcap_path && capture_open(dump->pcap_path, &dump->capture)))
		return EXIT_FAILURE;
	return log_read_frames(dump->log, dump->errors, take_frame, dump);
}

static int receive(struct dump *dump, struct j1708_device *device)
{
	struct j1708_frame frame;
	int status = 0;

	while (!status && !stop_requested()) {
		int ret = j1708_recv_frame(device, &frame, dump->timeout_ms);

		if (ret == -EINTR)
			continue;
		if (ret == -ETIMEDOUT)
			return failure("no frame came in %g s; 'j1708ctl check' says why",
				       dump->timeout_ms / 1000.0);
		if (ret)
			return failure("%s: %s", dump->device_path,
				       ret == -ENODEV ? "the port has gone" : strerror(-ret));

		if (frame.lost)
			complain(EXIT_SUCCESS, "%u frames were lost: the output is too slow", frame.lost);
		status = show(dump, &frame);
		fflush(stdout);
	}
	return status;
}

static int dump_device(struct dump *dump)
{
	const struct j1708_options options = { .flags = dump->errors ? J1708_OPT_RECV_BAD : 0 };
	struct j1708_device *device;
	struct timespec wall;
	int status;

	if (open_device(dump->device_path, O_RDONLY, &device))
		return EXIT_FAILURE;
	status = j1708_set_options(device, &options) || j1708_set_filter(device, &dump->wanted) ?
		 failure("%s: cannot set its options", dump->device_path) : 0;
	if (!status && dump->pcap_path)
		status = capture_open(dump->pcap_path, &dump->capture);

	clock_gettime(CLOCK_REALTIME, &wall);
	dump->capture_offset_ns = wall.tv_sec * NS_PER_S + wall.tv_nsec - monotonic_ns();
	catch_stop_signals();
	if (!status)
		status = receive(dump, device);
	j1708_close(device);
	return status;
}

static int run(struct dump *dump)
{
	if (dump->log_path && (dump->device_path || dump->timeout_ms >= 0))
		return bad_usage("--device and --timeout are for a bus, and not for --read");
	if (!dump->log_path && dump->checksums != LOG_DETECT)
		return bad_usage("--checksums is for --read");

	for (size_t i = 0; i < sizeof(dump->wanted.mids); i++)
		dump->wanted.mids[i] = (dump->has_wanted ? dump->wanted.mids[i] : UINT8_MAX) &
				       ~dump->excluded.mids[i];
	if (dump->pcap_path && !strcmp(dump->pcap_path, "-"))
		dump->print = NULL;
	if (!dump->device_path)
		dump->device_path = J1708_DEFAULT_DEVICE;
	if (dump->decodes) {
		dump->decoder.j1587 = j1587_decoder_new();
		if (!dump->decoder.j1587)
			return failure("out of memory");
	}
	return dump->log_path ? dump_log(dump) : dump_device(dump);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "read", required_argument, NULL, 'r' },
		{ "checksums", required_argument, NULL, 'c' },
		{ "mid", required_argument, NULL, 'm' },
		{ "exclude", required_argument, NULL, 'x' },
		{ "count", required_argument, NULL, 'n' },
		{ "timeout", required_argument, NULL, 't' },
		{ "errors", no_argument, NULL, 'e' },
		{ "decode", no_argument, NULL, 'D' },
		{ "units", required_argument, NULL, 'u' },
		{ "json", no_argument, NULL, 'j' },
		{ "pcap", required_argument, NULL, 'w' },
		COMMON_OPTIONS,
	};
	const struct syntax syntax = { help, "d:r:m:x:n:t:eDu:jw:hV", options, take_option };
	struct dump dump = { .timeout_ms = -1, .print = print_line };
	int status;

	read_options(argc, argv, &syntax, &dump);
	if (optind < argc)
		return bad_usage("unexpected '%s'; use --device or --read", argv[optind]);

	status = run(&dump);
	if (capture_close(dump.capture))
		status = EXIT_FAILURE;
	log_close(dump.log);
	j1587_decoder_free(dump.decoder.j1587);
	return finish(status == LOG_ENOUGH ? EXIT_SUCCESS : status);
}
