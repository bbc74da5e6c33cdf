// SPDX-License-Identifier: GPL-2.0-only
/* Making frames, and comparing lists of them. */

#include "rig.h"

const struct frame speed = { .len = 4, .data = { 0x80, 0x54, 0x00, 0x2c } };

static unsigned short random_state[3];

void seed_random(uint64_t seed)
{
	random_state[0] = 0x1708;
	random_state[1] = seed;
	random_state[2] = seed >> 16;
}

unsigned int random_below(unsigned int bound)
{
	return ((uint64_t)nrand48(random_state) * bound) >> 31;
}

static uint8_t sum(const struct frame *frame)
{
	uint8_t total = 0;

	for (unsigned int i = 0; i < frame->len; i++)
		total += frame->data[i];

	return total;
}

static void append(struct frame *frame, uint8_t value)
{
	frame->data[frame->len++] = value;
}

/* Add the checksum. */
void seal(struct frame *frame)
{
	append(frame, -sum(frame));
}

/* Exactly these bytes: no checksum is added. */
struct frame frame_from_hex(const char *hex)
{
	struct frame frame = { };

	for (; strspn(hex, "0123456789abcdefABCDEF") >= 2; hex += 2)
		append(&frame, strtoul((char []) { hex[0], hex[1], 0 }, NULL, 16));

	return frame;
}

/* A valid J1587 frame that no other number gives. */
struct frame numbered_frame(uint8_t mid, unsigned int number)
{
	struct frame frame = { .len = 4, .data = { mid, 190, number, number >> 8 } };

	seal(&frame);
	return frame;
}

/* Random, and rich in what upsets framers: zero-sum prefixes, and runs of 00 and FF. */
struct frame awkward_frame(void)
{
	unsigned int len = 1 + random_below(J1708_MAX_LEN);
	struct frame frame = { };

	append(&frame, random_below(256));
	while (frame.len < len) {
		unsigned int kind = random_below(16), run = 1 + random_below(5);

		if (kind == 0)
			seal(&frame);
		else if (kind > 2)
			append(&frame, random_below(256));
		else
			while (run-- && frame.len < len)
				append(&frame, kind == 1 ? 0x00 : 0xff);
	}

	seal(&frame);
	return frame;
}

/* Random parameters of every length class, on both pages, from a bus's usual nodes. */
struct frame j1587_frame(void)
{
	static const uint8_t mids[] = { 128, 130, 136, 140, 172, 188, 189, 195 };
	unsigned int parameters = 1 + random_below(6);
	struct frame frame = { };

	append(&frame, mids[random_below(sizeof(mids))]);
	if (!random_below(10))
		append(&frame, 255);

	while (parameters--) {
		unsigned int pid = random_below(255), len = pid < 128 ? 1 : 2;

		if (pid >= 192)
			len = 2 + random_below(8);
		if (frame.len + 1 + len > J1708_MAX_LEN)
			break;

		append(&frame, pid);
		if (pid >= 192)
			append(&frame, --len);
		while (len--)
			append(&frame, random_below(256));
		if (pid == 254)
			break;
	}

	seal(&frame);
	return frame;
}

/* Short, with few MIDs, some a bit apart, and often a common start. No two in 65,536 are equal. */
struct frame lookalike_frame(void)
{
	static const uint8_t mids[] = { 0x80, 0x81, 0x88, 0xc3 };
	static uint16_t serial;
	struct frame frame = { };

	append(&frame, mids[random_below(sizeof(mids))]);
	if (random_below(2))
		append(&frame, 0x54);
	append(&frame, serial);
	append(&frame, serial++ >> 8);
	for (unsigned int extra = 1 + random_below(3); extra; extra--)
		append(&frame, random_below(256));

	seal(&frame);
	return frame;
}

/* Valid until the fourth call after this one. */
const char *frame_hex(const struct frame *frame)
{
	static char buffers[4][2 * sizeof(frame->data) + 1];
	static unsigned int turn;
	char *text = buffers[turn++ % 4], *at = text;

	for (unsigned int i = 0; i < frame->len; i++) {
		*at++ = "0123456789abcdef"[frame->data[i] >> 4];
		*at++ = "0123456789abcdef"[frame->data[i] & 15];
	}
	*at = 0;

	return text;
}

bool frame_is_good(const struct frame *frame)
{
	return frame->len >= 2 && !sum(frame);
}

bool same_frame(const struct frame *a, const struct frame *b)
{
	return a->len == b->len && !memcmp(a->data, b->data, a->len);
}

void add_frame(struct frames *frames, const struct frame *frame)
{
	/* Double the room at each power of two. */
	if (!(frames->count & (frames->count - 1)))
		frames->at = resize(frames->at, 2 * frames->count, sizeof(*frame));
	frames->at[frames->count++] = *frame;
}

void free_frames(struct frames *frames)
{
	free(frames->at);
	*frames = (struct frames) { };
}

struct frames make_frames(struct frame (*make)(void), size_t count)
{
	struct frames frames = { };

	while (frames.count < count) {
		struct frame frame = make();

		add_frame(&frames, &frame);
	}

	return frames;
}

struct frames good_frames(const struct frames *all)
{
	struct frames good = { };

	for (size_t i = 0; i < all->count; i++)
		if (frame_is_good(&all->at[i]))
			add_frame(&good, &all->at[i]);

	return good;
}

size_t count_frame(const struct frames *frames, const struct frame *frame)
{
	size_t count = 0;

	for (size_t i = 0; i < frames->count; i++)
		count += same_frame(&frames->at[i], frame);

	return count;
}

/* As count_frame(), but the frame may be joined to others. */
size_t count_holding(const struct frames *frames, const struct frame *frame)
{
	size_t count = 0;

	for (size_t i = 0; i < frames->count; i++)
		count += !!memmem(frames->at[i].data, frames->at[i].len, frame->data, frame->len);

	return count;
}

/* How many of @wanted are not in @got. Both are in the bus's order, so look only nearby. */
size_t count_missing(const struct frames *wanted, const struct frames *got)
{
	size_t missing = 0, next = 0;

	for (size_t i = 0; i < wanted->count; i++) {
		size_t at = next > 100 ? next - 100 : 0, end = next + 300;

		while (at < got->count && at < end && !same_frame(&got->at[at], &wanted->at[i]))
			at++;
		if (at < got->count && at < end)
			next = at + 1;
		else
			missing++;
	}

	return missing;
}

/* Prints the first difference. */
bool same_frames(const struct frames *wanted, const struct frames *got)
{
	for (size_t i = 0; i < wanted->count || i < got->count; i++) {
		if (i < wanted->count && i < got->count && same_frame(&wanted->at[i], &got->at[i]))
			continue;

		printf("# frame %zu: wanted %s, got %s (%zu and %zu in all)\n", i,
		       i < wanted->count ? frame_hex(&wanted->at[i]) : "none",
		       i < got->count ? frame_hex(&got->at[i]) : "none", wanted->count, got->count);
		return false;
	}

	return true;
}
