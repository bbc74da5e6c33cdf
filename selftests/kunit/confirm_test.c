// SPDX-License-Identifier: GPL-2.0-only
/* The verdict on an attempt whose echo is damaged. */

#include "link/tx/confirm.c"
#include "traffic.h"

#define FRAME		"\x80\xbe\x60\x00\x62"
#define FRAME_LEN	(sizeof(FRAME) - 1)
#define FRAME_TIME	((s64)FRAME_LEN * J1708_CHAR_TIME)

struct hearing {
	struct j1708_confirm confirm;
	struct j1708_tx tx[2];
	struct j1708_rx rx;
};

/* Two attempts, one after the other. */
static struct hearing *hearing_new(struct kunit *test)
{
	struct hearing *hearing = kunit_kzalloc(test, sizeof(*hearing), GFP_KERNEL);
	unsigned int i;

	KUNIT_ASSERT_NOT_NULL(test, hearing);
	for (i = 0; i < ARRAY_SIZE(hearing->tx); i++) {
		struct j1708_tx *tx = &hearing->tx[i];

		tx->len = FRAME_LEN;
		memcpy(tx->data, FRAME, FRAME_LEN);
		tx->started_at = TRAFFIC_EPOCH + i * (FRAME_TIME + BITS(12));
		tx->ends_at = tx->started_at + FRAME_TIME;
	}

	return hearing;
}

/* The verdict on the first attempt. */
static enum j1708_verdict hear_bad(struct hearing *hearing, const char *bytes, unsigned int len,
				   ktime_t start, bool out_of_sync)
{
	struct j1708_rx *rx = &hearing->rx;

	rx->start = start;
	rx->end = start + len * J1708_CHAR_TIME;
	rx->flags = J1708_FRAME_BAD | J1708_FRAME_BAD_CHECKSUM;
	rx->out_of_sync = out_of_sync;
	rx->len = len;
	memcpy(rx->data, bytes, len);
	j1708_confirm_hear(&hearing->confirm, hearing->tx, rx, rx->end);

	return j1708_confirm_by_frame(&hearing->confirm, hearing->tx, rx);
}

static void a_changed_bit_outweighs_a_clean_pin(struct kunit *test)
{
	static const char * const echoes[] = {
		"\x80\xbe\x20\x00\x62", "\x80\xbe\x60\x80\x62", "\x80\xbe\x60\x00\xe2",
	};
	struct hearing *hearing = hearing_new(test);
	unsigned int i;

	hearing->tx[0].pin_clean = true;
	for (i = 0; i < ARRAY_SIZE(echoes); i++)
		KUNIT_EXPECT_EQ(test, hear_bad(hearing, echoes[i], FRAME_LEN, TRAFFIC_EPOCH, false),
				J1708_VERDICT_COLLIDED);
}

static void one_bad_frame_can_spoil_two_attempts(struct kunit *test)
{
	struct hearing *hearing = hearing_new(test);
	struct j1708_confirm *confirm = &hearing->confirm;

	KUNIT_EXPECT_EQ(test, j1708_confirm_overdue(confirm, &hearing->tx[1], false),
			J1708_VERDICT_NO_ECHO);
	KUNIT_EXPECT_EQ(test, hear_bad(hearing, "\x80\xbe\x60\x01\x62\xff\x80\xbe\x61\x00\x63",
				       2 * FRAME_LEN + 1, TRAFFIC_EPOCH, true),
			J1708_VERDICT_OPEN);
	KUNIT_EXPECT_EQ(test, j1708_confirm_overdue(confirm, &hearing->tx[1], false),
			J1708_VERDICT_COLLIDED);
}

static void an_echo_that_is_dated_too_early_still_counts(struct kunit *test)
{
	struct hearing *hearing = hearing_new(test);
	struct j1708_confirm *confirm = &hearing->confirm;
	struct j1708_tx *tx = hearing->tx;

	KUNIT_EXPECT_EQ(test, hear_bad(hearing, "\xbe" FRAME, FRAME_LEN + 1,
				       TRAFFIC_EPOCH - 2 * FRAME_TIME, true), J1708_VERDICT_OPEN);
	confirm->garbled_until = tx->ends_at;
	KUNIT_EXPECT_EQ(test, j1708_confirm_overdue(confirm, tx, false), J1708_VERDICT_COLLIDED);
	tx->pin_likely = true;
	KUNIT_EXPECT_EQ(test, j1708_confirm_overdue(confirm, tx, false), J1708_VERDICT_UNHEARD);
	/* One echo is good for one attempt. */
	KUNIT_EXPECT_EQ(test, j1708_confirm_overdue(confirm, tx, false), J1708_VERDICT_COLLIDED);
}

static struct kunit_case confirm_cases[] = {
	KUNIT_CASE(a_changed_bit_outweighs_a_clean_pin),
	KUNIT_CASE(one_bad_frame_can_spoil_two_attempts),
	KUNIT_CASE(an_echo_that_is_dated_too_early_still_counts),
	{ }
};

static struct kunit_suite confirm_suite = { .name = "j1708-confirm", .test_cases = confirm_cases };

kunit_test_suite(confirm_suite);
