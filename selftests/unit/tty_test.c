// SPDX-License-Identifier: MIT
/* Listening with no driver, on a pty: through the library, and through the tools on the PATH. */
#include <signal.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include <j1708/log.h>

#include "traffic.h"
#include "unit.h"

/* Only a hang takes this long. */
#define PATIENCE_MS	30000

static int bus, held;
static const char *path;
static struct termios before;

static int plug_in(void **state __attribute__((unused)))
{
	bus = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (bus < 0 || unlockpt(bus))
		return -1;
	path = ptsname(bus);
	held = open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
	tcgetattr(held, &before);
	before.c_iflag |= IXOFF;
	before.c_cflag |= CSTOPB;
	return tcsetattr(held, TCSANOW, &before) || tcgetattr(held, &before);
}

/* The tty is as it was, and nothing has been sent. */
static int unplug(void **state __attribute__((unused)))
{
	struct termios after = before;
	bool is_harmed = bus >= 0 && (tcgetattr(held, &after) || after.c_iflag != before.c_iflag ||
				      after.c_cflag != before.c_cflag || after.c_lflag != before.c_lflag ||
				      after.c_cc[VINTR] != before.c_cc[VINTR] ||
				      poll(&(struct pollfd){ bus, POLLIN, 0 }, 1, 0));

	close(held);
	close(bus);
	return is_harmed;
}

static void put(const char *hex)
{
	const uint8_t *bytes;
	size_t len = from_hex(hex, &bytes);

	assert_int_equal(write(bus, bytes, len), len);
}

static void assert_next(struct j1708_log *log, int find, const char *hex)
{
	struct j1708_frame frame;

	assert_int_equal(j1708_log_read(log, &frame, PATIENCE_MS), find);
	assert_hex(frame.data, frame.len, hex);
	assert_true(frame.flags & J1708_FRAME_INFERRED);
}

TEST(test_frames_come_with_no_byte_after_them)
{
	struct j1708_frame frame;
	struct termios settings;
	struct j1708_log *log;

	assert_int_equal(j1708_log_listen(path, &log), 0);
	tcgetattr(held, &settings);
	assert_int_equal(cfgetispeed(&settings), B9600);
	assert_int_equal(settings.c_cflag & (CSIZE | PARENB | CSTOPB | CRTSCTS), CS8);
	assert_int_equal(j1708_log_read(log, &frame, 10), -ETIMEDOUT);

	/* It starts inside a frame, and has the bytes that a terminal would act on. */
	put("00 2c 80 0d 03 11 13 4c 80 54 7f ad");
	assert_next(log, J1708_LOG_DAMAGE, "00 2C");
	assert_next(log, J1708_LOG_FRAME, "80 0D 03 11 13");
	assert_next(log, J1708_LOG_FRAME, "80 54 7F");
	put("0a 00 f6");
	assert_next(log, J1708_LOG_FRAME, "0A 00");
	put("80 54");
	assert_next(log, J1708_LOG_DAMAGE, "80 54");

	put("80 54 00 2c");
	assert_next(log, J1708_LOG_FRAME, "80 54 00");
	close(bus);
	bus = -1;
	assert_int_equal(j1708_log_read(log, &frame, PATIENCE_MS), -ENODEV);
	j1708_log_close(log);
}

/* With no pass to learn from first, and in bunches that end anywhere. */
static void listen_to_a_vehicle(int count, size_t *frames, size_t *right)
{
	static struct wire wire;
	size_t sent = 0, at = 0;
	struct j1708_frame frame;
	struct j1708_log *log;

	drive(&wire, count, 0);
	assert_int_equal(j1708_log_listen(path, &log), 0);
	while (at < wire.len) {
		size_t len = random_between(1, 62);
		int find;

		len = len < wire.len - sent ? len : wire.len - sent;
		assert_int_equal(write(bus, wire.bytes + sent, len), len);
		sent += len;
		assert_true(!len || poll(&(struct pollfd){ held, POLLIN, 0 }, 1, PATIENCE_MS));
		while (at < wire.len && (find = j1708_log_read(log, &frame, len ? 0 : PATIENCE_MS)) > 0) {
			*frames += find == J1708_LOG_FRAME;
			*right += find == J1708_LOG_FRAME && wire.frame_len[at] == frame.len + 1;
			at += find == J1708_LOG_WARNING ? 0 : frame.len + (find == J1708_LOG_FRAME);
		}
		assert_true(len || at == wire.len);
	}
	j1708_log_close(log);
}

TEST(test_a_busy_bus)
{
	const size_t vehicles = 20, each = 5000, all = vehicles * each;
	size_t frames = 0, right = 0;

	for (size_t i = 0; i < vehicles; i++)
		listen_to_a_vehicle((int)each, &frames, &right);
	printf("# a busy tty: %zu frames, %zu missed, %zu invented\n", all, all - right, frames - right);
	assert_in_range(all - right, 0, all / 200);
	assert_in_range(frames - right, 0, all / 200);
}

struct tool {
	pid_t pid;
	FILE *output;
};

/* The line is the tool's output, in which its complaints stand too. */
static void assert_line(const struct tool *tool, const char *part)
{
	char line[1024];

	assert_non_null(fgets(line, sizeof(line), tool->output));
	if (!strstr(line, part))
		assert_string_equal(line, part);
}

static struct tool start(const char *name, const char *first, const char *second)
{
	struct tool tool;
	int ends[2];

	assert_int_equal(pipe2(ends, O_CLOEXEC), 0);
	tool.pid = fork();
	if (!tool.pid) {
		dup2(ends[1], STDOUT_FILENO);
		dup2(ends[1], STDERR_FILENO);
		alarm(PATIENCE_MS / 1000);
		signal(SIGHUP, SIG_DFL);
		signal(SIGPIPE, SIG_DFL);
		execlp(name, name, "--device", path, first, second, NULL);
		_exit(EXIT_FAILURE);
	}
	close(ends[1]);
	tool.output = fdopen(ends[0], "r");
	assert_line(&tool, "inferred");
	return tool;
}

static void assert_ends(struct tool *tool, int wanted)
{
	int status;

	assert_int_equal(waitpid(tool->pid, &status, 0), tool->pid);
	assert_int_equal(status, wanted);
	if (tool->output)
		fclose(tool->output);
}

TEST(test_count_and_decode)
{
	struct tool tool = start("j1708dump", "--count=2", "--decode");

	put("80 54 64 c8 88 31 00 47 80 54 64 c8");
	assert_line(&tool, ") j1708 805464");
	assert_line(&tool, "MID 128");
	assert_line(&tool, "road speed: 80.4672");
	assert_line(&tool, ") j1708 883100");
	assert_ends(&tool, 0);
}

TEST(test_pcap)
{
	char name[] = "/tmp/j1708-XXXXXX";
	int fd = mkstemp(name);
	struct tool tool = start("j1708dump", "--pcap", name);
	struct j1708_frame frame;
	struct j1708_log *log;

	put("80 54 64 c8");
	assert_line(&tool, "805464");
	kill(tool.pid, SIGTERM);
	assert_ends(&tool, 0);
	assert_int_equal(j1708_log_open(name, NULL, &log), 0);
	assert_int_equal(j1708_log_read(log, &frame, 0), J1708_LOG_FRAME);
	assert_hex(frame.data, frame.len, "80 54 64");
	assert_in_range(frame.timestamp_ns / NS_PER_S, time(NULL) - 3600, time(NULL) + 1);
	j1708_log_close(log);
	close(fd);
	unlink(name);
}

TEST(test_noise_and_a_timeout)
{
	struct tool tool = start("j1708dump", "--timeout=3", "--errors");

	for (int i = 0; i < 16; i++)
		put("ff 83 ff fe 46 ff 8c 00");
	assert_line(&tool, ") bad ");
	while (getc(tool.output) == '#')
		assert_line(&tool, "bad ");
	assert_line(&tool, "baud rate");
	assert_line(&tool, "no frame came in 3 s");
	assert_ends(&tool, W_EXITCODE(EXIT_FAILURE, 0));
}

TEST(test_signals)
{
	struct tool tool = start("j1708dump", "--json", NULL);

	put("80 54 64 c8");
	assert_line(&tool, "\"frame\":\"805464\",\"inferred\":true");
	kill(tool.pid, SIGHUP);
	kill(tool.pid, SIGTERM);
	kill(tool.pid, SIGTERM);
	assert_ends(&tool, 0);
}

TEST(test_a_reader_that_goes)
{
	struct tool tool = start("j1708dump", NULL, NULL);

	fclose(tool.output);
	tool.output = NULL;
	put("80 54 64 c8");
	assert_ends(&tool, W_EXITCODE(0, SIGPIPE));
}

TEST(test_watch)
{
	struct tool tool = start("j1708diag", "watch", "--json");

	put("80 54 64 c8");
	assert_line(&tool, "road speed");
	kill(tool.pid, SIGTERM);
	assert_ends(&tool, 0);
}

#define on_a_pty(test)	cmocka_unit_test_setup_teardown(test, plug_in, unplug)

int main(void)
{
	const struct CMUnitTest tests[] = {
		on_a_pty(test_frames_come_with_no_byte_after_them),
		on_a_pty(test_a_busy_bus),
		on_a_pty(test_count_and_decode),
		on_a_pty(test_pcap),
		on_a_pty(test_noise_and_a_timeout),
		on_a_pty(test_signals),
		on_a_pty(test_a_reader_that_goes),
		on_a_pty(test_watch),
	};

	return cmocka_run_group_tests_name("tty", tests, NULL, NULL);
}
