// SPDX-License-Identifier: MIT
/* Made-up traffic, cut and printed in every way, and noise. J1708_VERBOSE shows each miss. */
#include <sys/mman.h>
#include <unistd.h>

#include <j1708/log.h>

#include "traffic.h"
#include "unit.h"

/* Of 1000 frames, at most this many may be missed, and as many invented. */
#define TARGET		1
#define KINDS_OF_NOISE	10

struct score {
	unsigned long frames;
	unsigned long missed;
	unsigned long invented;
};

static struct wire wire, heard;

static struct j1708_log *open_logged(const struct wire *logged, enum cut cut, enum print print)
{
	FILE *file = fdopen(memfd_create("log", 0), "w");
	struct j1708_log *log;
	char path[32];

	write_log(file, logged, cut, print);
	fflush(file);
	sprintf(path, "/proc/self/fd/%d", fileno(file));
	assert_int_equal(j1708_log_open(path, NULL, &log), 0);
	fclose(file);
	return log;
}

static void show(const char *what, const uint8_t *bytes, size_t len)
{
	if (!getenv("J1708_VERBOSE"))
		return;
	printf("# %s", what);
	for (size_t i = 0; i < len; i++)
		printf(" %02x", bytes[i]);
	printf("\n");
}

/* Each byte must come out once, in a frame or as damage. So a frame is judged by its place too. */
static void add_score(struct score *score, const struct wire *logged, enum cut cut, enum print print)
{
	struct j1708_log *log = open_logged(logged, cut, print);
	struct j1708_frame frame;
	size_t at = 0;
	int find;

	while ((find = j1708_log_read(log, &frame, 0)) > 0) {
		size_t len = frame.len + (find == J1708_LOG_FRAME);

		assert_int_not_equal(find, J1708_LOG_BAD_LINE);
		if (find == J1708_LOG_WARNING)
			continue;
		assert_memory_equal(frame.data, logged->bytes + at, frame.len);
		if (find == J1708_LOG_FRAME && logged->frame_len[at] != len) {
			score->invented++;
			show("invented", logged->bytes + at, len);
		}
		for (size_t i = at; i < at + len; i++) {
			score->frames += !!logged->frame_len[i];
			if (logged->frame_len[i] && (find != J1708_LOG_FRAME || i > at || logged->frame_len[i] != len)) {
				score->missed++;
				show("missed", logged->bytes + i, logged->frame_len[i]);
			}
		}
		at += len;
	}
	assert_true(!find || find == -ENODATA);
	assert_int_equal(at, logged->len);
	j1708_log_close(log);
}

static void report(const char *name, const struct score *score)
{
	printf("# %s: %lu frames, %lu missed, %lu invented\n", name, score->frames, score->missed,
	       score->invented);
}

/* Every way of cutting is tried with every way of printing, each time on another vehicle. */
static void assert_rates(const char *name, int frames, int damaged, int rounds, unsigned long per_1000)
{
	struct score all = { 0 };

	for (enum cut cut = 0; cut < CUTS; cut++) {
		struct score score = { 0 };

		for (int i = 0; i < rounds * PRINTS; i++) {
			drive(&wire, frames, damaged);
			drop_start(&wire, cut == CUT_FRAMES || cut == CUT_ZERO_SUMS ? 0 : random_below(8));
			add_score(&score, &wire, cut, i % PRINTS);
		}
		report(cut_names[cut], &score);
		all = (struct score){ all.frames + score.frames, all.missed + score.missed,
				      all.invented + score.invented };
	}
	report(name, &all);
	assert_in_range(all.missed, 0, all.frames * per_1000 / 1000);
	assert_in_range(all.invented, 0, all.frames * per_1000 / 1000);
}

TEST(test_long_logs)
{
	assert_rates("long logs", 12000, 0, 1, TARGET);
}

TEST(test_logs_with_damage)
{
	assert_rates("logs with 2 % damage", 4000, 20, 1, TARGET);
}

/* Too little can be learned from these for the target to hold. The manual gives their figures. */
TEST(test_short_logs)
{
	assert_rates("short logs", 300, 0, 6, 5UL * TARGET);
}

static void add_frame(const uint8_t *bytes, size_t len)
{
	memcpy(wire.bytes + wire.len, bytes, len);
	wire.bytes[wire.len + len] = j1708_checksum(bytes, len);
	wire.frame_len[wire.len] = len + 1;
	wire.len += len + 1;
	wire.is_last[wire.len - 1] = true;
}

TEST(test_a_frame_a_line_needs_no_j1587)
{
	struct score score = { 0 };

	for (int round = 0; round < 200; round++) {
		int mids = round % 2 ? 256 : 3, first_mid = random_below(257 - mids);

		memset(&wire, 0, sizeof(wire));
		for (int left = 1 + round * round / 40; left; left--) {
			uint8_t bytes[J1708_MAX_LEN];

			random_bytes(bytes, sizeof(bytes));
			bytes[0] = first_mid + random_below(mids);
			add_frame(bytes, random_between(1, sizeof(bytes)));
		}
		/* A line or two of hex cannot show that they have checksums. */
		add_score(&score, &wire, CUT_FRAMES, round % 3 || round < 10 ? PRINT_LIST : PRINT_HEX);
	}
	report("any bytes, a frame a line", &score);
	assert_in_range(score.missed + score.invented, 0, score.frames * TARGET / 10000);
}

static void make_noise(int kind, int frames)
{
	static const int bauds[] = { 9600, 2400, 4800, 14400, 19200, 38400, 57600, 115200 };

	drive(&wire, frames, 0);
	if (kind < (int)ARRAY_SIZE(bauds)) {
		mishear(&wire, &heard, bauds[kind], !kind);
		return;
	}

	/* Any bytes, or those of a line that floats. */
	heard = wire;
	memset(heard.frame_len, 0, sizeof(heard.frame_len));
	for (size_t i = 0; i < heard.len; i++)
		heard.bytes[i] = kind % 2 || random_below(2) ? random_below(256) : 0xff << random_below(3);
}

TEST(test_noise_gives_no_frame)
{
	static const enum print prints[] = { PRINT_LIST, PRINT_PYTHON, PRINT_RAW };
	struct score score = { 0 };
	unsigned long bytes = 0;

	for (int kind = 0; kind < KINDS_OF_NOISE; kind++) {
		for (int round = 0; round < 2 * CUTS; round++) {
			make_noise(kind, round < CUTS ? 1000 : 30);
			add_score(&score, &heard, round % CUTS, prints[random_below(ARRAY_SIZE(prints))]);
			bytes += heard.len;
		}
	}
	printf("# noise: %lu bytes, %lu invented\n", bytes, score.invented);
	assert_int_equal(score.invented, 0);
}

/* These forms need not have checksums, so each line of noise could pass for a frame. */
TEST(test_noise_is_not_taken_for_frames_without_checksums)
{
	static const enum cut cuts[] = { CUT_COUNT, CUT_BYTES, CUT_NEVER };
	struct score score = { 0 };

	for (enum print print = PRINT_HEX; print < PRINT_RAW; print++) {
		for (int round = 0; round < 6; round++) {
			make_noise(KINDS_OF_NOISE - 1 - round % 2, 200);
			add_score(&score, &heard, cuts[round / 2], print);
		}
	}
	assert_int_equal(score.invented, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_long_logs),
		cmocka_unit_test(test_logs_with_damage),
		cmocka_unit_test(test_short_logs),
		cmocka_unit_test(test_a_frame_a_line_needs_no_j1587),
		cmocka_unit_test(test_noise_gives_no_frame),
		cmocka_unit_test(test_noise_is_not_taken_for_frames_without_checksums),
	};

	return cmocka_run_group_tests_name("log framing", tests, NULL, NULL);
}
