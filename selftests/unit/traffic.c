// SPDX-License-Identifier: MIT
/*
 * A vehicle has some usual ECUs and some unusual ones. Each broadcasts PIDs that are drawn from
 * all that have a period, in fixed frames or packed as they fall due. Among those come requests,
 * fault lists, text in sections, private data, overlong frames, and frames that are not J1587.
 */
#include <j1708/j1587_values.h>

#include "traffic.h"
#include "unit.h"

#define MOST_ECUS	7
#define MOST_SIGNALS	30
#define LONGEST		60
#define BUS_BAUD	9600

enum habit { STEADY, DRIFTS, JUMPS, HABITS };

struct signal {
	uint8_t pid;
	size_t len;
	uint8_t value[4];
	enum habit habit;
	unsigned int period_ms;
	unsigned int due_ms;
};

struct ecu {
	uint8_t mid;
	bool packs;
	bool counts_short;
	int count;
	struct signal signals[MOST_SIGNALS];
};

struct frame {
	size_t len;
	uint8_t bytes[LONGEST + 2];
};

struct road {
	struct wire *wire;
	unsigned int now_ms;
	unsigned int free_ms;
	int frames_left;
	int damaged;
};

static void put(struct frame *frame, int byte)
{
	frame->bytes[frame->len++] = byte;
}

static void damage(struct frame *frame)
{
	size_t at = random_below((int)frame->len);

	switch (random_below(4)) {
	case 0:
		frame->bytes[at] ^= 1 << random_below(8);
		break;
	case 1:
		memmove(frame->bytes + at, frame->bytes + at + 1, --frame->len - at);
		break;
	case 2:
		/* A collision: the sender stops, and its last byte is mixed with another's. */
		frame->len = at + 1;
		frame->bytes[at] &= random_below(256);
		break;
	default:
		*frame = (struct frame){ 1, { random_below(2) ? 0xff : 0 } };
	}
}

static void send(struct road *road, struct frame frame)
{
	struct wire *wire = road->wire;

	if (road->frames_left-- <= 0)
		return;
	put(&frame, j1708_checksum(frame.bytes, frame.len));
	if (random_below(1000) < road->damaged)
		damage(&frame);
	/* What still sums to zero is a good frame to any receiver. */
	if (frame.len > 1 && !j1708_checksum(frame.bytes, frame.len))
		wire->frame_len[wire->len] = frame.len;

	if (road->free_ms < road->now_ms)
		road->free_ms = road->now_ms;
	assert_true(wire->len + frame.len < MOST_BYTES);
	for (size_t i = 0; i < frame.len; i++) {
		wire->ms[wire->len] = road->free_ms++;
		wire->is_last[wire->len] = i + 1 == frame.len;
		wire->bytes[wire->len++] = frame.bytes[i];
	}
	road->free_ms += 2;
}

static struct signal new_signal(void)
{
	static const uint8_t usual_values[] = { 0, 0, 0xff, 0x80 };
	struct signal signal = { .habit = random_below(HABITS) };
	const struct j1587_pid_info *info;

	do {
		signal.pid = random_below(J1587_PID_ESCAPE);
		info = j1587_pid_info(signal.pid);
	} while (!info->period_ms || !info->len || info->len > sizeof(signal.value));

	signal.len = info->len;
	signal.period_ms = info->period_ms;
	signal.due_ms = random_below((int)signal.period_ms / 100 + 1) * 100;
	for (size_t i = 0; i < signal.len; i++)
		signal.value[i] = random_below(3) ? random_below(256) : usual_values[random_below(4)];
	return signal;
}

static void build_ecu(struct ecu *ecu, int number)
{
	static const uint8_t usual[] = { 128, 136, 130, 140 };

	ecu->mid = number < 2 || (number < 4 && random_below(2)) ? usual[number] : random_between(141, 255);
	ecu->packs = random_below(2);
	ecu->counts_short = !random_below(3);
	ecu->count = number ? random_between(1, 8) : random_between(12, MOST_SIGNALS);
	for (int i = 0; i < ecu->count; i++) {
		ecu->signals[i] = new_signal();
		/* Those of one frame fall due together. */
		if (!ecu->packs && i % 4) {
			ecu->signals[i].period_ms = ecu->signals[i - 1].period_ms;
			ecu->signals[i].due_ms = ecu->signals[i - 1].due_ms;
		}
	}
	for (int i = 0; !number && i < 4; i++)
		ecu->signals[i].period_ms = 100;
}

static void put_signal(struct frame *frame, struct signal *signal)
{
	if (signal->habit == DRIFTS)
		signal->value[0] += random_between(-2, 2);
	if (signal->habit == JUMPS)
		signal->value[0] = random_below(256);
	put(frame, signal->pid);
	if (signal->pid >= J1587_PID_SECTION)
		put(frame, (int)signal->len);
	for (size_t i = 0; i < signal->len; i++)
		put(frame, signal->value[i]);
	signal->due_ms += signal->period_ms;
}

static void broadcast(struct road *road, struct ecu *ecu)
{
	struct frame frame = { 1, { ecu->mid } };

	for (int i = 0; i < ecu->count; i++) {
		struct signal *signal = &ecu->signals[i];

		if (frame.len > 1 && (frame.len + 2 + signal->len > J1708_MAX_LEN || (!ecu->packs && i % 4 == 0))) {
			send(road, frame);
			frame.len = 1;
		}
		if (signal->due_ms <= road->now_ms)
			put_signal(&frame, signal);
	}
	if (frame.len > 1)
		send(road, frame);
}

static void put_random(struct frame *frame, int count, bool is_text)
{
	while (count--)
		put(frame, is_text ? random_between('0', 'Z') : random_below(256));
}

static void send_sections(struct road *road, const struct ecu *ecu)
{
	int more = ecu->counts_short;
	struct frame first = { 6, { ecu->mid, J1587_PID_SECTION, 17, 237, 0x10, 18 } };
	struct frame last = { 5, { ecu->mid, J1587_PID_SECTION, 6 - 2 * more, 237, 0x11 } };

	put_random(&first, 14 + more, true);
	put_random(&last, 4 - more, true);
	send(road, first);
	send(road, last);
}

static void send_oddity(struct road *road, const struct ecu *ecu, uint8_t other_mid)
{
	struct frame frame = { 1, { ecu->mid } };
	int count = random_between(1, 15);

	switch (random_below(12)) {
	case 0:
		frame = (struct frame){ 4, { 172, J1587_PID_REQUEST_OF, random_below(255), ecu->mid } };
		break;
	case 1:
		frame = (struct frame){ 3, { 172, J1587_PID_REQUEST, random_below(255) } };
		break;
	case 2:
	case 3:
		frame = (struct frame){ 3, { ecu->mid, J1587_PID_FAULTS, count / 4 * 2 } };
		put_random(&frame, count / 4 * 2, false);
		break;
	case 4:
		send_sections(road, ecu);
		return;
	case 5:
		count = random_below(4) ? 17 : random_between(18, LONGEST - 3);
		frame = (struct frame){ 3, { ecu->mid, count == 17 ? 237 : 234, count } };
		put_random(&frame, count, true);
		break;
	case 6:
		frame = (struct frame){ 4, { ecu->mid, 255, random_below(128), random_below(256) } };
		break;
	case 7:
	case 8:
		frame = (struct frame){ 1, { other_mid } };
		put_random(&frame, 1 + other_mid % 7, false);
		break;
	default:
		frame = (struct frame){ 3, { ecu->mid, J1587_PID_ESCAPE, 172 } };
		put_random(&frame, count, false);
	}
	send(road, frame);
}

void drive(struct wire *wire, int frames, int damaged)
{
	struct road road = { wire, .frames_left = frames, .damaged = damaged };
	int count = random_between(2, MOST_ECUS);
	uint8_t other_mid = random_between(1, 127);
	struct ecu ecus[MOST_ECUS];

	memset(wire, 0, sizeof(*wire));
	for (int i = 0; i < count; i++)
		build_ecu(&ecus[i], i);
	for (; road.frames_left > 0; road.now_ms += 100) {
		for (int i = 0; i < count; i++)
			broadcast(&road, &ecus[i]);
		if (!random_below(4))
			send_oddity(&road, &ecus[random_below(count)], other_mid);
	}
}

void drop_start(struct wire *wire, size_t len)
{
	wire->len -= len;
	memmove(wire->bytes, wire->bytes + len, wire->len);
	memmove(wire->ms, wire->ms + len, wire->len * sizeof(wire->ms[0]));
	memmove(wire->frame_len, wire->frame_len + len, wire->len);
	memmove(wire->is_last, wire->is_last + len, wire->len);
}

/* The level at a time in bits of the bus. Each byte has 10 of them, and 20 more end a frame. */
struct playback {
	const struct wire *wire;
	bool is_swapped;
	size_t byte;
	double start;
};

static bool level_at(struct playback *playback, double time)
{
	const struct wire *wire = playback->wire;
	int bit;

	while (playback->byte < wire->len && time >= playback->start + (wire->is_last[playback->byte] ? 30 : 10))
		playback->start += wire->is_last[playback->byte++] ? 30 : 10;
	bit = (int)(time - playback->start);
	return playback->is_swapped ^ (bit > 8 || (bit && (wire->bytes[playback->byte] >> (bit - 1)) & 1));
}

void mishear(const struct wire *sent, struct wire *heard, int baud, bool is_swapped)
{
	struct playback playback = { sent, .is_swapped = is_swapped };
	double bit = (double)BUS_BAUD / baud, time = 0;
	bool was_high = true;

	memset(heard, 0, sizeof(*heard));
	while (playback.byte < sent->len && heard->len < MOST_BYTES) {
		bool is_high = level_at(&playback, time);

		if (was_high && !is_high) {
			heard->ms[heard->len] = sent->ms[playback.byte];
			heard->is_last[heard->len] = sent->is_last[playback.byte];
			for (int i = 0; i < 8; i++)
				heard->bytes[heard->len] |= level_at(&playback, time + (i + 1.5) * bit) << i;
			heard->len++;
			time += 9.5 * bit;
			is_high = level_at(&playback, time);
		}
		was_high = is_high;
		time += bit / 16;
	}
}
