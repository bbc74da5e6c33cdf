// SPDX-License-Identifier: GPL-2.0-only
/* Seeded random calls, with bad pointers, sizes and flags. */

#include <sys/mman.h>
#include <sys/time.h>
#include <sys/uio.h>

#include "lib/fixtures.h"

#define CALLS	100000
#define FILES	6
#define PAGE	4096
#define POISON	0xa5

struct file {
	int fd;
	bool writable;
	uint64_t last_seq;
};

/* A writable page, a read-only one, and one that is neither. */
static uint8_t *pages;
static unsigned int outputs_checked;

static void *random_pointer(size_t size)
{
	switch (random_below(16)) {
	case 0:
		return NULL;
	case 1:
		return (void *)(uintptr_t)-PAGE;
	case 2:
		return pages + PAGE;
	case 3:
		return pages + 2 * PAGE - random_below(size + 1);
	case 4:
		return pages + PAGE - random_below(size + 1);
	default:
		return pages;
	}
}

/* Mostly what a field accepts, with its limits and all beyond them. */
static uint32_t random_field(uint32_t limit)
{
	switch (random_below(12)) {
	case 0:
		return limit + random_below(3);
	case 1:
		return 1U << random_below(32);
	default:
		return random_below(limit + 1);
	}
}

static size_t argument_size(unsigned long command)
{
	return _IOC_SIZE(command) < PAGE ? _IOC_SIZE(command) : PAGE;
}

static void fill_argument(unsigned long command)
{
	struct j1708_options *options = (void *)pages;
	struct j1708_send *send = (void *)pages;
	size_t size = argument_size(command);

	memset(pages, _IOC_DIR(command) == _IOC_READ ? POISON : 0, size);
	if (command == J1708_IOC_SEND) {
		send->len = random_field(random_below(50) ? 6 : J1708_MAX_LONG_LEN);
		send->priority = random_field(8);
		send->flags = random_field(7);
		send->deadline_ns = random_below(2) ? 0 : now_ns() + (int)random_field(50 * MS);
	} else if (command == J1708_IOC_SET_OPTIONS) {
		*options = (struct j1708_options) {
			random_field(7), random_field(8), random_field(255), random_field(100), { }
		};
	} else if (command == J1708_IOC_SET_FILTER) {
		memset(pages, random_below(4) ? 0xff : 0x55, 32);
	}
	if (size && _IOC_DIR(command) != _IOC_READ && !random_below(8))
		pages[random_below(size)] = random_below(256);
}

/* Every byte that carries nothing must be zero: neither our poison nor the kernel's past. */
static void check_output(struct file *file, unsigned long command)
{
	static const uint8_t zeroes[J1708_DATA_SIZE];
	const struct j1708_counters *counters = (void *)pages;
	const struct j1708_options *options = (void *)pages;
	const struct j1708_result *result = (void *)pages;
	const struct j1708_status *status = (void *)pages;
	const struct j1708_filter *filter = (void *)pages;
	const struct j1708_frame *frame = (void *)pages;
	const struct j1708_tap *tap = (void *)pages;
	bool bad;

#define DIRTY(field) (memcmp(field, zeroes, sizeof(field)) != 0)
	if (command == J1708_IOC_RECV) {
		bad = DIRTY(frame->reserved) || frame->len > 255 || frame->seq <= file->last_seq ||
		      frame->flags > 0xff ||
		      memcmp(frame->data + frame->len, zeroes, J1708_DATA_SIZE - frame->len) != 0;
		file->last_seq = frame->seq;
	} else if (command == J1708_IOC_TAP) {
		bad = DIRTY(tap->reserved) || !tap->count || tap->count > J1708_TAP_EVENTS;
		for (unsigned int i = tap->count; i < J1708_TAP_EVENTS; i++)
			bad |= memcmp(&tap->events[i], zeroes, sizeof(tap->events[i])) != 0;
	} else if (command == J1708_IOC_GET_RESULT) {
		bad = DIRTY(result->reserved) || !result->id || result->error >= 512;
	} else {
		bad = (command == J1708_IOC_GET_OPTIONS && DIRTY(options->reserved)) ||
		      (command == J1708_IOC_GET_FILTER && DIRTY(filter->reserved)) ||
		      (command == J1708_IOC_GET_STATUS && DIRTY(status->reserved)) ||
		      (command == J1708_IOC_GET_COUNTERS && DIRTY(counters->reserved));
	}
	if (bad)
		give_up("ioctl %#lx returned stray bytes", command);
	outputs_checked++;
}

static long random_ioctl(struct file *file, bool *sends)
{
	static const unsigned long commands[] = {
		J1708_IOC_SEND, J1708_IOC_RECV, J1708_IOC_GET_RESULT, J1708_IOC_GET_OPTIONS,
		J1708_IOC_SET_OPTIONS, J1708_IOC_GET_FILTER, J1708_IOC_SET_FILTER,
		J1708_IOC_GET_STATUS, J1708_IOC_GET_COUNTERS, J1708_IOC_TAP,
	};
	unsigned long command = commands[random_below(ARRAY_SIZE(commands))];
	void *argument;
	long result;

	if (!random_below(10))
		command ^= 1UL << random_below(32);
	fill_argument(command);
	argument = random_pointer(argument_size(command));
	result = RESULT(ioctl(file->fd, command, argument));
	if (!result && argument && argument == pages && _IOC_DIR(command) == _IOC_READ)
		check_output(file, command);
	*sends = command == J1708_IOC_SEND;

	return result;
}

static long random_call(struct file *file, bool *sends)
{
	size_t size = random_field(random_below(20) ? 8 : 300);
	struct iovec parts[] = { { random_pointer(size), size }, { random_pointer(2), 2 } };

	*sends = false;
	switch (random_below(16)) {
	case 0:
		*sends = true;
		return RESULT(write(file->fd, parts[0].iov_base, size));
	case 1:
		*sends = true;
		return RESULT(writev(file->fd, parts, 2));
	case 2:
		return RESULT(read(file->fd, parts[0].iov_base, size));
	case 3:
		return RESULT(readv(file->fd, parts, 2));
	case 4:
		return RESULT(poll(&(struct pollfd) { file->fd, random_below(65536), 0 }, 1, 0));
	case 5:
		return RESULT(fcntl(file->fd, F_SETFL, random_below(60) ? O_NONBLOCK : 0));
	case 6:
		return random_below(100) ? 0 : RESULT(fsync(file->fd));
	default:
		return random_ioctl(file, sends);
	}
}

static void reopen(struct file *file, unsigned int index)
{
	static const int modes[] = { O_RDWR, O_RDONLY, O_WRONLY };

	if (file->fd)
		close(file->fd);
	*file = (struct file) {
		.fd = open_port(0, modes[index % 3] | O_NONBLOCK),
		.writable = modes[index % 3] != O_RDONLY,
	};
}

static bool is_documented(long result)
{
	static const int errors[] = {
		EINVAL, EMSGSIZE, EFAULT, EBADF, EAGAIN, EINTR, ETIMEDOUT, ETIME, EBUSY, ENOTTY,
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(errors); i++)
		if (result == -errors[i])
			return true;

	return result >= 0;
}

TEST_F_TIMEOUT(bus, random_calls, LONG_TEST)
{
	struct itimerval often = { .it_value.tv_usec = 5000, .it_interval.tv_usec = 5000 };
	struct file files[FILES] = { };
	struct j1708_counters counters;
	unsigned int accepted = 0;
	struct frames wire;

	pages = mmap(NULL, 3 * PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	ASSERT_EQ(0, mprotect(pages + PAGE, PAGE, PROT_READ));
	ASSERT_EQ(0, mprotect(pages + 2 * PAGE, PAGE, PROT_NONE));
	sim("send ecu=0 priority=1 every=%lld data=88310047", 30 * MS);
	sim("send ecu=1 priority=1 every=%lld data=883100", 90 * MS);

	/* The signals end the calls that would wait, and land at random in the others. */
	catch_signal(SIGALRM, 0);
	setitimer(ITIMER_REAL, &often, NULL);
	for (unsigned int call = 0; call < CALLS; call++) {
		unsigned int index = random_below(FILES);
		struct file *file = &files[index];
		long result;
		bool sends;

		if (!file->fd || !random_below(2000))
			reopen(file, index);
		result = random_call(file, &sends);
		ASSERT_TRUE(is_documented(result)) {
			TH_LOG("call %u returned %ld", call, result);
		}
		if (sends && result >= 0) {
			ASSERT_TRUE(file->writable);
			accepted++;
		}
	}
	setitimer(ITIMER_REAL, &(struct itimerval) { }, NULL);
	sim("stop ecu=0");
	sim("stop ecu=1");

	/* Closed files' frames are still going out. The bus falls quiet when all have ended. */
	do {
		counters = get_counters(self->fd[0]);
		sleep_ns(SECOND);
	} while (counters.rx_bytes != get_counters(self->fd[0]).rx_bytes);

	wire = frames_sent_by("port0_p8");
	TH_LOG("%u frames accepted, %llu sent, %u outputs checked", accepted,
	       (unsigned long long)counters.tx_frames, outputs_checked);
	EXPECT_GT(counters.tx_frames, 100);
	EXPECT_GT(outputs_checked, CALLS / 10);
	EXPECT_LE(counters.tx_frames, accepted);
	EXPECT_GE(counters.tx_frames + counters.tx_failed, accepted);
	EXPECT_GE(wire.count, counters.tx_frames);
	EXPECT_TRUE(port_works(open_port(0, O_RDWR)));
}

TEST_HARNESS_MAIN
