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
	"  -d, --device=DEVICE     the port (default " J1708_DEFAULT_DEVICE "), or a plain tty such\n"
	"                          as /dev/ttyUSB0, which needs no driver\n"
	"  -r, --read=FILE         a log in any known form, or a pcap; - is standard input\n"
	"      --checksums=WHEN    whether the log has them: yes, no or auto (default)\n"
	"      --format=FORM       overrides the guess: hex, decimal, ms-hex, ms-decimal,\n"
	"                          rp1210 or raw\n"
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
	"  j1708dump --device /dev/ttyUSB0 --decode\n"
	"  j1708dump --read analyser.csv --errors --pcap brakes.pcap\n";

struct dump {
	const char *device_path;
	const char *log_path;
	const char *pcap_path;
	struct j1708_log_options log_options;
	struct j1708_filter wanted;
	struct j1708_filter excluded;
	bool has_wanted;
	unsigned long count;
	int timeout_ms;
	bool errors;
	bool json;
	bool decodes;
	struct decoder decoder;

	struct j1708_device *device;
	struct j1708_log *log;
	struct j1708_log_writer *printer;
	struct j1708_log_writer *capture;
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
		return parse_checksums(value, &dump->log_options);
	case 'f':
		return parse_format(value, &dump->log_options);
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
		dump->json = true;
		return 0;
	}
}

static int cannot_capture(const struct dump *dump, int error)
{
	return failure("cannot write to %s: %s", dump->pcap_path, strerror(-error));
}

static int capture(struct dump *dump, struct j1708_frame frame)
{
	int ret;

	/* A pcap has no times before 1970. */
	if (!dump->shown && (int64_t)frame.timestamp_ns < 0)
		dump->capture_offset_ns = -(int64_t)frame.timestamp_ns;
	frame.timestamp_ns += dump->capture_offset_ns;

	ret = j1708_log_write(dump->capture, &frame);
	if (!ret && !dump->log_path)
		ret = j1708_log_flush(dump->capture);
	return ret ? cannot_capture(dump, ret) : 0;
}

static int show(void *context, const struct j1708_frame *frame)
{
	struct dump *dump = context;

	if (dump->printer)
		j1708_log_write(dump->printer, frame);
	if (dump->capture && capture(dump, *frame))
		return EXIT_FAILURE;
	return ++dump->shown == dump->count || ferror(stdout) ? LOG_ENOUGH : 0;
}

static bool is_same_file(const char *read_path, const char *write_path)
{
	struct stat in, out;

	return !(strcmp(read_path, "-") ? stat(read_path, &in) : fstat(STDIN_FILENO, &in)) &&
	       !stat(write_path, &out) && S_ISREG(in.st_mode) && in.st_dev == out.st_dev &&
	       in.st_ino == out.st_ino;
}

static int receive(struct dump *dump)
{
	const struct j1708_options options = { .flags = dump->errors ? J1708_OPT_RECV_BAD : 0 };
	struct j1708_frame frame;
	int status = 0;

	if (j1708_set_options(dump->device, &options) || j1708_set_filter(dump->device, &dump->wanted))
		return failure("%s: cannot set its options", dump->device_path);

	catch_stop_signals();
	while (!status && !stop_requested()) {
		int ret = j1708_recv_frame(dump->device, &frame, dump->timeout_ms ? dump->timeout_ms : -1);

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
		/* Those that came before the filter was set have not been through it. */
		if (frame.flags & J1708_FRAME_BAD || lets_through(&dump->wanted, &frame))
			status = show(dump, &frame);
		fflush(stdout);
	}
	return status;
}

static int open_input(struct dump *dump)
{
	struct timespec wall;

	if (dump->log_path && dump->pcap_path && is_same_file(dump->log_path, dump->pcap_path))
		return bad_usage("--pcap would overwrite the log that is being read");
	if (dump->log_path)
		return open_log(dump->log_path, &dump->log_options, &dump->log);

	clock_gettime(CLOCK_REALTIME, &wall);
	dump->capture_offset_ns = wall.tv_sec * NS_PER_S + wall.tv_nsec - monotonic_ns();
	if (!dump->device_path)
		dump->device_path = J1708_DEFAULT_DEVICE;
	return open_listener(dump->device_path, &dump->device, &dump->log);
}

static int open_outputs(struct dump *dump)
{
	int ret = dump->pcap_path ? j1708_log_create(dump->pcap_path, J1708_LOG_PCAP, &dump->capture) : 0;

	if (ret)
		return failure("%s: %s", dump->pcap_path, strerror(-ret));
	if (dump->pcap_path && !strcmp(dump->pcap_path, "-"))
		return 0;

	if (j1708_log_create("-", dump->json ? J1708_LOG_JSON : J1708_LOG_TEXT, &dump->printer))
		return failure("out of memory");
	if (!dump->decodes)
		return 0;
	j1708_log_set_notes(dump->printer, dump->json ? print_json_keys : print_comments, &dump->decoder);
	dump->decoder.j1587 = j1587_decoder_new();
	return dump->decoder.j1587 ? 0 : failure("out of memory");
}

static int run(struct dump *dump)
{
	const struct log_reading reading = { show, dump, dump->errors, dump->timeout_ms, &dump->wanted };
	int status;

	if (dump->log_path && (dump->device_path || dump->timeout_ms))
		return bad_usage("--device and --timeout are for a bus, and not for --read");
	if (!dump->log_path && (dump->log_options.checksums || dump->log_options.format))
		return bad_usage("--%s is for --read", dump->log_options.checksums ? "checksums" : "format");

	for (size_t i = 0; i < sizeof(dump->wanted.mids); i++)
		dump->wanted.mids[i] = (dump->has_wanted ? dump->wanted.mids[i] : UINT8_MAX) &
				       ~dump->excluded.mids[i];
	status = open_input(dump);
	if (!status)
		status = open_outputs(dump);
	if (status)
		return status;
	return dump->log ? read_log(dump->log, &reading) : receive(dump);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "read", required_argument, NULL, 'r' },
		{ "checksums", required_argument, NULL, 'c' },
		{ "format", required_argument, NULL, 'f' },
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
	struct dump dump = { 0 };
	int status, ret;

	read_options(argc, argv, &syntax, &dump);
	if (optind < argc)
		return bad_usage("unexpected '%s'; use --device or --read", argv[optind]);

	status = run(&dump);
	j1708_close(dump.device);
	close_log(dump.log);
	/* A failure to print is for finish() to report, and any earlier one has been. */
	j1708_log_finish(dump.printer);
	ret = j1708_log_finish(dump.capture);
	if (ret && status != EXIT_FAILURE)
		status = cannot_capture(&dump, ret);
	j1587_decoder_free(dump.decoder.j1587);
	return finish(status == LOG_ENOUGH ? EXIT_SUCCESS : status);
}
