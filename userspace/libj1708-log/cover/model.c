// SPDX-License-Identifier: MIT
/*
 * A frame is taken as its MID, as many parameters as fit, and a rest that has only a length.
 * The rest is empty in J1587, and is all of the data otherwise. Each of those steps has a
 * chance, which starts as that on any truck and moves towards what this bus has shown.
 */
#include <math.h>

#include <j1708.h>
#include <j1708/j1587_values.h>

#include "cover/model.h"

#define PAGE_MARK	255
#define FIRST_OF_TWO	128
#define FIRST_COUNTED	192
#define MOST_DATA	(J1708_MAX_LEN - 1)

/* Before the first PID. */
#define START		BYTE_VALUES
/* A step is a PID, or this plus the length of the rest. */
#define REST		BYTE_VALUES

/* How many sightings it takes to outweigh what is expected of any truck. */
#define MID_DOUBT	4
#define PID_DOUBT	8
#define ORDER_DOUBT	4

#define USUAL_MID	(1.0 / 16)
#define TRAILER_MID	(1.0 / 512)

/* Odds this low never recover, so they are not worked out. */
#define HOPELESS	0x1p-120

/* Broadcast by most engines, gearboxes and brakes, or asked of them. */
static const bool common_pids[BYTE_VALUES] = {
	[2] = 1, [44] = 1, [49] = 1, [51] = 1, [62] = 1, [68] = 1, [70] = 1, [71] = 1, [74] = 1,
	[83] = 1, [84] = 1, [85] = 1, [86] = 1, [89] = 1, [91] = 1, [92] = 1, [93] = 1, [94] = 1,
	[96] = 1, [100] = 1, [102] = 1, [105] = 1, [108] = 1, [110] = 1, [111] = 1, [121] = 1,
	[151] = 1, [158] = 1, [162] = 1, [163] = 1, [168] = 1, [171] = 1, [174] = 1, [175] = 1,
	[177] = 1, [182] = 1, [183] = 1, [184] = 1, [185] = 1, [187] = 1, [190] = 1, [191] = 1,
	[192] = 1, [194] = 1, [209] = 1, [237] = 1, [243] = 1, [244] = 1, [245] = 1, [247] = 1,
	[250] = 1, [254] = 1, [255] = 1,
};

/*
 * One in how many bytes of noise is this one. Crossed wires and a wrong baud rate both give long
 * runs of equal bits, so such a byte in the right place proves less.
 */
static double rarity(uint8_t byte)
{
	static const double by_changes[] = { 8, 32, 128, 256 };

	return by_changes[changes_in(byte)];
}

static double usual_mid(uint8_t mid)
{
	switch (mid) {
	case 128:
		return 1.0 / 4;
	case 130:
	case 136:
	case 140:
	case 172:
		return USUAL_MID;
	case 10:	/* a trailer's brake lamp */
	case 11:
		return TRAILER_MID;
	case 69 ... 87:	/* J1922 */
		return 1.0 / 2048;
	default:
		return mid >= J1587_FIRST_MID ? 1.0 / 320 : 1.0 / 16384;
	}
}

static double usual_len(size_t len)
{
	return len <= MOST_DATA ? 1.0 / 20 : 1.0 / 2048;
}

/* A first sighting counts for nothing, or a wrong guess would confirm itself. */
static double blend(uint8_t count, unsigned int total, double usual, double doubt)
{
	unsigned int repeats = count - !!count;

	return ((repeats < total ? repeats : total) + doubt * usual) / (total + doubt);
}

static void tally(uint8_t *count, uint16_t *total)
{
	if (*count < UINT8_MAX && *total < UINT16_MAX)
		*total += !!(*count)++;
}

static unsigned int order_slot(uint8_t mid, unsigned int before, unsigned int step)
{
	return ((mid << 18 | before << 9 | step) * 0x9e3779b1U) >> (32 - ORDER_BITS);
}

static bool has_free_data(uint8_t mid, unsigned int before)
{
	return mid < J1587_FIRST_MID || before == J1587_PID_ESCAPE;
}

/* For a PID, or for an empty rest. */
static double chance_from_mid(const struct model *model, uint8_t mid, unsigned int step)
{
	double usual = step == REST ? 0.35 : model->usual_pids[step];

	/* An ECU has parameters that it seldom sends, so half is always left for those. */
	return (usual + blend(model->pids[mid][step], model->pid_totals[mid], usual, PID_DOUBT)) / 2;
}

static double chance_of_step(const struct model *model, uint8_t mid, unsigned int before,
			     unsigned int step)
{
	double usual = 1.0 / 4096;

	if (before == START && step == REST)
		usual = 0x1p-18;	/* a MID alone says nothing, and so is seldom sent */
	else if (has_free_data(mid, before))
		usual = usual_len(step - REST);
	else if (step <= REST)
		usual = chance_from_mid(model, mid, step);
	else if (step == REST + 1 && before == J1587_PID_SECTION)
		usual = 1.0 / 8;	/* some engines count one short */
	return blend(model->orders[order_slot(mid, before, step)], model->order_totals[mid][before],
		     usual, ORDER_DOUBT);
}

/* The length of the parameter at @at, which may reach past @len; or 0 if none can start there. */
static size_t parameter_len(const uint8_t *frame, size_t at, size_t len, unsigned int before)
{
	uint8_t pid = frame[at];

	if (has_free_data(frame[0], before))
		return 0;
	if (pid < FIRST_COUNTED)
		return pid < FIRST_OF_TWO ? 2 : 3;
	if (pid >= J1587_PID_ESCAPE)
		return pid != PAGE_MARK || before == START;
	return at + 1 < len ? 2 + frame[at + 1] : 2;
}

void j1708_model_init(struct model *model)
{
	for (int pid = 0; pid < BYTE_VALUES; pid++)
		model->usual_pids[pid] = common_pids[pid] ? 1.0 / 144 :
					 j1587_pid_info(pid)->period_ms ? 1.0 / 448 : 1.0 / 1536;
}

double j1708_model_judge(const struct model *model, const uint8_t *bytes, size_t len, bool is_whole)
{
	uint8_t mid = bytes[0];
	double odds = blend(model->mids[mid], model->mid_total, usual_mid(mid), MID_DOUBT);
	unsigned int before = START;
	size_t at = 1;

	odds *= rarity(mid);
	if (len > J1708_MAX_LEN + 1)
		odds /= 16;

	for (len -= is_whole; at < len && odds > HOPELESS;) {
		size_t size = parameter_len(bytes, at, len, before);

		if (!size || (is_whole && at + size > len))
			break;
		odds *= chance_of_step(model, mid, before, bytes[at]) * rarity(bytes[at]);
		if (bytes[at] >= FIRST_COUNTED && size > 1 && at + 1 < len)
			odds *= usual_len(bytes[at + 1]) * rarity(bytes[at + 1]);
		before = bytes[at];
		at += size;
	}

	if (is_whole)
		odds *= chance_of_step(model, mid, before, REST + len - at) * rarity(bytes[len]);
	else if (at < len && !has_free_data(mid, before))
		odds /= 256;
	if (odds <= HOPELESS)
		return -INFINITY;

	/* A line that is held low gives zeroes, and a baud rate that is far too high gives little else. */
	if (is_whole && is_runs(bytes, len + 1, 1))
		return mid ? fmin(log2(odds), -0.5 * (double)len) : -INFINITY;
	return log2(odds);
}

void j1708_model_learn(struct model *model, const uint8_t *bytes, size_t len)
{
	unsigned int step, before = START;
	uint8_t mid = bytes[0];
	size_t at = 1;

	tally(&model->mids[mid], &model->mid_total);
	len--;
	do {
		size_t size = at < len ? parameter_len(bytes, at, len, before) : 0;

		step = size && at + size <= len ? bytes[at] : REST + len - at;
		tally(&model->orders[order_slot(mid, before, step)], &model->order_totals[mid][before]);
		if (step <= REST)
			tally(&model->pids[mid][step], &model->pid_totals[mid]);
		before = step;
		at += size;
	} while (step < REST);
}

bool j1708_model_knows(const struct model *model, uint8_t mid)
{
	return model->mids[mid] || usual_mid(mid) >= (mid < J1587_FIRST_MID ? TRAILER_MID : USUAL_MID);
}

bool j1708_model_expects_more(const struct model *model, const uint8_t *bytes, size_t len)
{
	unsigned int before = START;
	size_t at = 1, size;

	while (at < len - 1 && (size = parameter_len(bytes, at, len - 1, before))) {
		before = bytes[at];
		at += size;
	}
	return at >= len || before == START ||
	       (at == len - 1 && model->orders[order_slot(bytes[0], before, bytes[at])]);
}

bool j1708_model_is_j1587(const uint8_t *frame, size_t len)
{
	struct j1587_parameter parameter;
	struct j1587_walk walk;
	int ret;

	if (len < 2 || j1587_walk(&walk, frame, len))
		return false;
	while ((ret = j1587_next(&walk, &parameter)) > 0)
		;
	return !ret;
}
