// SPDX-License-Identifier: GPL-2.0-only
/* The send queue, under random operations. */

#include "link/tx/queue.h"
#include "traffic.h"

#define POOL	32

struct pool {
	struct j1708_txqueue queue;
	struct j1708_tx tx[POOL];
	bool in_use[POOL];
	unsigned int added, ended;
};

static void add_one(struct pool *pool, struct traffic *traffic, ktime_t now)
{
	unsigned int i = traffic_random(traffic, POOL);

	if (pool->in_use[i])
		return;

	pool->tx[i] = (struct j1708_tx) {
		.priority = 1 + traffic_random(traffic, J1708_PRIORITIES),
		.max_attempts = 1 + traffic_random(traffic, 3),
		.timeout = 1 + traffic_random(traffic, 300),
		.deadline = traffic_random(traffic, 4) ? KTIME_MAX :
			    now + traffic_random(traffic, 99),
	};
	pool->in_use[i] = true;
	pool->added++;
	j1708_txqueue_add(&pool->queue, &pool->tx[i], now);
}

static void attempt_one(struct kunit *test, struct pool *pool, ktime_t now, bool succeeds)
{
	struct j1708_tx *tx;
	unsigned int i;

	do {
		tx = j1708_txqueue_next(&pool->queue);
	} while (tx && j1708_txqueue_expire(&pool->queue, tx, now));

	for (i = 0; i < POOL; i++) {
		const struct j1708_tx *other = &pool->tx[i];

		if (!pool->in_use[i] || other->state != J1708_TX_WAITING)
			continue;

		KUNIT_ASSERT_NOT_NULL(test, tx);
		KUNIT_ASSERT_LE(test, tx->priority, other->priority);
		if (tx->priority == other->priority)
			KUNIT_ASSERT_LE(test, tx->order, other->order);
	}
	if (!tx)
		return;

	KUNIT_ASSERT_LT(test, now, tx->deadline);
	KUNIT_ASSERT_LT(test, tx->attempts, tx->max_attempts);
	j1708_txqueue_start(tx, now);
	tx->ends_at = now;
	j1708_txqueue_await_echo(&pool->queue, tx);
	KUNIT_ASSERT_NULL(test, j1708_txqueue_next(&pool->queue));

	if (succeeds)
		j1708_txqueue_end(&pool->queue, tx, 0);
	else
		j1708_txqueue_retry(&pool->queue, tx, -EBUSY);
}

static void sweep(struct pool *pool, ktime_t now)
{
	unsigned int i;

	if (!j1708_txqueue_begin_sweep(&pool->queue, now))
		return;

	for (i = 0; i < POOL; i++)
		if (pool->in_use[i])
			j1708_txqueue_expire(&pool->queue, &pool->tx[i], now);
}

static void collect(struct kunit *test, struct pool *pool, ktime_t now)
{
	struct j1708_tx *tx, *next;

	list_for_each_entry_safe(tx, next, &pool->queue.ended, link) {
		KUNIT_ASSERT_TRUE(test, pool->in_use[tx - pool->tx]);
		if (tx->error == -ETIMEDOUT)
			KUNIT_ASSERT_GE(test, now, tx->queued_at + tx->timeout);
		if (tx->error == -ETIME)
			KUNIT_ASSERT_GE(test, now, tx->deadline);
		if (tx->error == -EBUSY)
			KUNIT_ASSERT_EQ(test, tx->attempts, tx->max_attempts);

		list_del(&tx->link);
		pool->in_use[tx - pool->tx] = false;
		pool->ended++;
	}
}

static void every_frame_ends_once_and_in_order(struct kunit *test)
{
	struct pool *pool = kunit_kzalloc(test, sizeof(*pool), GFP_KERNEL);
	struct traffic *traffic = traffic_new(test, 4);
	ktime_t now;

	KUNIT_ASSERT_NOT_NULL(test, pool);
	j1708_txqueue_init(&pool->queue);
	for (now = 1; now < 100000; now++) {
		unsigned int action = traffic_random(traffic, 16);
		unsigned int i = traffic_random(traffic, POOL);

		if (action < 9)
			add_one(pool, traffic, now);
		else if (action < 14)
			attempt_one(test, pool, now, action % 2);
		else if (action == 14)
			sweep(pool, now);
		else if (pool->in_use[i])
			j1708_txqueue_cancel(&pool->queue, &pool->tx[i], -EINTR);
		collect(test, pool, now);
	}

	sweep(pool, now + 300);
	collect(test, pool, now + 300);
	KUNIT_EXPECT_GT(test, pool->added, 10000);
	KUNIT_EXPECT_EQ(test, pool->added, pool->ended);
}

static struct kunit_case txqueue_cases[] = {
	KUNIT_CASE(every_frame_ends_once_and_in_order),
	{ }
};

static struct kunit_suite txqueue_suite = { .name = "j1708-txqueue", .test_cases = txqueue_cases };

kunit_test_suite(txqueue_suite);
