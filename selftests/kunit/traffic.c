// SPDX-License-Identifier: GPL-2.0-only
/* See traffic.h. */

#include "traffic.h"

#define LEAST_LATENCY	(4 * NSEC_PER_USEC)
#define LATENCY_SPREAD	(14 * NSEC_PER_USEC)

struct traffic *traffic_new(struct kunit *test, u64 seed)
{
	struct traffic *traffic = kunit_kzalloc(test, sizeof(*traffic), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, traffic);
	prandom_seed_state(&traffic->random, seed);

	return traffic;
}

u32 traffic_random(struct traffic *traffic, u32 bound)
{
	return reciprocal_scale(prandom_u32_state(&traffic->random), bound);
}

/* Rich in zero-sum prefixes, and in runs of 00 and FF. */
static void make_bytes(struct traffic *traffic, struct traffic_frame *frame)
{
	unsigned int i, kind = 0;

	frame->len = J1708_MIN_FRAME + traffic_random(traffic, J1708_MAX_LEN);
	frame->data[0] = traffic_random(traffic, 256);
	for (i = 1; i < frame->len; i++) {
		if (kind > 2 || kind == 0 || !traffic_random(traffic, 3))
			kind = traffic_random(traffic, 16);

		if (kind == 0 || i == frame->len - 1)
			frame->data[i] = -j1708_sum(frame->data, i);
		else if (kind <= 2)
			frame->data[i] = kind == 1 ? 0 : 0xff;
		else
			frame->data[i] = traffic_random(traffic, 256);
	}
}

/* Return the end of the frame's last stop bit. */
static ktime_t make_edges(struct traffic *traffic, struct traffic_frame *frame, ktime_t time)
{
	u32 bit_ns = J1708_BIT_NS + J1708_BIT_NS / 200 * (traffic_random(traffic, 3) - 1);
	unsigned int i, bit, gaps = traffic_random(traffic, 4);

	for (i = 0; i < frame->len; i++) {
		if (i && gaps == 1)
			time += 2 * bit_ns;
		else if (i && gaps == 2)
			time += traffic_random(traffic, 3) * bit_ns;
		else if (i && gaps == 3)
			time += traffic_random(traffic, 2 * bit_ns);

		frame->char_start[i] = time;
		for (bit = 0; bit <= J1708_STOP_BIT; bit++, time += bit_ns)
			if (j1708_char_edges(frame->data[i]) & BIT(bit))
				traffic->edges[traffic->edge_count++] = time;
	}

	return time;
}

bool traffic_level(const struct traffic *traffic, ktime_t time)
{
	unsigned int low = 0, high = traffic->edge_count;

	while (low < high) {
		unsigned int middle = (low + high) / 2;

		if (traffic->edges[middle] <= time)
			low = middle + 1;
		else
			high = middle;
	}

	return low % 2 == 0;
}

static void make_interrupts(struct traffic *traffic, const struct traffic_faults *faults)
{
	ktime_t hold_off = faults->hold_off_ns ? TRAFFIC_EPOCH : KTIME_MAX / 2, served = 0;
	unsigned int i;

	traffic->interrupt_count = 0;
	for (i = 0; i < traffic->edge_count; i++) {
		ktime_t edge = traffic->edges[i];

		/* An edge that comes while one is pending merges with it. */
		if (edge <= served)
			continue;
		if (faults->lose_one_in && !traffic_random(traffic, faults->lose_one_in))
			continue;

		while (hold_off + faults->hold_off_ns < edge)
			hold_off += 2 * faults->hold_off_ns +
				    traffic_random(traffic, 2 * faults->hold_off_every_ns);

		served = edge < hold_off ? edge : hold_off + faults->hold_off_ns;
		served += LEAST_LATENCY + traffic_random(traffic, LATENCY_SPREAD);
		traffic->interrupts[traffic->interrupt_count++] =
			(struct traffic_interrupt) { served, traffic_level(traffic, served) };
	}
}

/* The next run: frames mostly 12 bits apart, with all lawful clocks and gaps. */
void traffic_generate(struct traffic *traffic, const struct traffic_faults *faults)
{
	ktime_t time = TRAFFIC_EPOCH + BITS(40);
	unsigned int i;

	traffic->edge_count = 0;
	for (i = 0; i < TRAFFIC_FRAMES; i++) {
		make_bytes(traffic, &traffic->frames[i]);
		time = make_edges(traffic, &traffic->frames[i], time) + BITS(12);
		if (!traffic_random(traffic, 4))
			time += traffic_random(traffic, BITS(60));
	}
	make_interrupts(traffic, faults);
}
