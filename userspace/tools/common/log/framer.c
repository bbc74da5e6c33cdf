// SPDX-License-Identifier: MIT
/* From records to frames: parting what a logger joined, and mending what it cut. */
#include <string.h>

#include "common/log/forms.h"

#define DAY_NS		(86400 * NS_PER_S)
/* Start bits are at most 12 bits apart within a frame, and at least 22 between frames. */
#define SPLIT_NS	(17 * NS_PER_S / 9600)

const char *frame_fault(const struct j1708_frame *frame)
{
	if (frame->flags & J1708_FRAME_BAD_FRAMING)
		return "bad framing";
	return frame->flags & J1708_FRAME_BAD_LENGTH ? "bad length" : "bad checksum";
}

/* Passes on @len bytes from @start as one frame, or as bad ones if they are too many. */
static int emit(struct log_framer *framer, const struct log_record *record, size_t start, size_t len,
		bool checksummed)
{
	const uint8_t *bytes = record->bytes + start;
	struct j1708_frame frame;
	int ret = 0;

	frame.flags = 0;
	if (record->damaged)
		frame.flags = J1708_FRAME_BAD | J1708_FRAME_BAD_FRAMING;
	else if (len <= checksummed || len - checksummed > J1708_MAX_LONG_LEN)
		frame.flags = J1708_FRAME_BAD | J1708_FRAME_BAD_LENGTH;
	else if (checksummed && j1708_checksum(bytes, len))
		frame.flags = J1708_FRAME_BAD | J1708_FRAME_BAD_CHECKSUM;
	else
		len -= checksummed;
	if (!frame.flags && len > J1708_MAX_LEN)
		frame.flags = J1708_FRAME_LONG;

	frame.timestamp_ns = record->time_ns;
	frame.seq = 0;
	frame.lost = 0;
	for (; !ret && len; bytes += frame.len, len -= frame.len) {
		frame.len = len < LOG_MAX_FRAME ? len : LOG_MAX_FRAME;
		memcpy(frame.data, bytes, frame.len);
		ret = framer->reader->frame(framer->reader, &frame, record->number);
	}
	return ret;
}

/* The end of the shortest J1587 frame from @start, or 0. With @ends, the rest must be frames too. */
static size_t frame_end(const struct log_record *record, size_t start, const uint16_t *ends)
{
	const uint8_t *frame = record->bytes + start;
	uint8_t sum = 0;

	for (size_t end = start + 1; end <= record->len && end - start <= LOG_MAX_FRAME; end++) {
		sum += record->bytes[end - 1];
		if (!sum && (!ends || end == record->len || ends[end]) &&
		    log_is_j1587(frame, end - start - 1))
			return end;
	}
	return 0;
}

/* Sets ends[i] if the bytes from i on are nothing but frames. */
static void partition(const struct log_record *record, uint16_t *ends)
{
	uint8_t sum = 0;

	ends[0] = 0;
	for (size_t start = record->len; start--;) {
		sum += record->bytes[start];
		ends[start] = sum ? 0 : frame_end(record, start, ends);
	}
}

static bool is_sound(const struct log_record *record, const uint16_t *ends)
{
	return record->len > 1 && (ends[0] || !j1708_checksum(record->bytes, record->len));
}

/* The end of the frame at @start, or of damage that only frames follow, or else 0. */
static size_t next_piece(const struct log_record *record, size_t start, const uint16_t *ends)
{
	size_t end = ends[start] ? ends[start] : frame_end(record, start, NULL);

	for (size_t next = start + 1; !end && next < record->len; next++)
		if (ends[next])
			end = next;
	return end;
}

static void hold(struct log_framer *framer, const struct log_record *record, size_t start)
{
	struct log_record *held = &framer->held;

	memmove(held, record, offsetof(struct log_record, bytes));
	held->len -= start;
	memmove(held->bytes, record->bytes + start, held->len);
}

int log_framer_flush(struct log_framer *framer)
{
	size_t len = framer->held.len;

	framer->held.len = 0;
	return emit(framer, &framer->held, 0, len, framer->present || !framer->overridden);
}

/* About one frame in 500 also reads as two. Then the second's MID has to be a likely one. */
static bool is_one_frame(const struct log_framer *framer, const struct log_record *record,
			 size_t first_end)
{
	return !first_end || first_end == record->len ||
	       (record->len <= J1708_MAX_LEN + 1 && log_is_j1587(record->bytes, record->len - 1) &&
		!log_vote_expects(framer->vote, record->bytes[first_end]));
}

/* What is left at the end is held, in case the next line continues it. */
static int split(struct log_framer *framer, const struct log_record *record, const uint16_t *ends)
{
	size_t start = 0;
	int ret = 0;

	if (is_sound(record, ends) && is_one_frame(framer, record, ends[0]))
		return emit(framer, record, 0, record->len, true);

	while (!ret && start < record->len) {
		size_t end = next_piece(record, start, ends);

		if (!end) {
			hold(framer, record, start);
			break;
		}
		ret = emit(framer, record, start, end - start, true);
		start = end;
	}
	return ret;
}

/* Returns whether the record continues the held bytes. If so, all are now held. */
static bool mend(struct log_framer *framer, const struct log_record *record, const uint16_t *ends)
{
	struct log_record *held = &framer->held;
	size_t cut = held->len;

	if (!cut || record->form != FORM_LIST || cut + record->len > sizeof(held->bytes))
		return false;
	memcpy(held->bytes + cut, record->bytes, record->len);
	held->len += record->len;
	if (frame_end(held, 0, NULL) > cut ||
	    (held->len <= J1708_MAX_LEN && !next_piece(record, 0, ends)))
		return true;
	held->len = cut;
	return false;
}

static int add_checksummed(struct log_framer *framer, const struct log_record *record)
{
	uint16_t ends[LOG_MAX_LINE_BYTES];
	int ret;

	partition(record, ends);
	if (!is_sound(record, ends) && mend(framer, record, ends)) {
		struct log_record joined = framer->held;

		framer->held.len = 0;
		partition(&joined, ends);
		return split(framer, &joined, ends);
	}
	ret = log_framer_flush(framer);
	if (!ret)
		ret = split(framer, record, ends);
	return ret || record->form == FORM_LIST ? ret : log_framer_flush(framer);
}

static int add_byte(struct log_framer *framer, const struct log_record *record)
{
	struct log_record *held = &framer->held;
	int64_t gap_ns = record->time_ns - framer->held_byte_ns;
	int ret = 0;

	if (held->form != FORM_ANALYSER || gap_ns < 0 || gap_ns > SPLIT_NS ||
	    held->len == sizeof(held->bytes))
		ret = log_framer_flush(framer);

	framer->held_byte_ns = record->time_ns;
	if (!held->len) {
		hold(framer, record, 0);
	} else {
		held->bytes[held->len++] = record->bytes[0];
		held->damaged |= record->damaged;
	}
	return ret;
}

/* A line with no time has that of the one before. */
static void settle_time(struct log_framer *framer, struct log_record *record)
{
	if (record->time_ns == LOG_NO_TIME) {
		record->time_ns = framer->time_ns;
	} else if (record->of_day) {
		if (record->time_ns + framer->day_ns < framer->time_ns - DAY_NS / 2 &&
		    framer->day_ns < INT64_MAX / 4)
			framer->day_ns += DAY_NS;
		record->time_ns += framer->day_ns;
	}
	framer->time_ns = record->time_ns;
}

int log_framer_add(struct log_framer *framer, struct log_record *record)
{
	bool checksummed = framer->present || (record->form == FORM_LIST && !framer->overridden);
	int ret;

	settle_time(framer, record);
	if (record->form == FORM_ANALYSER)
		return add_byte(framer, record);
	if (checksummed && record->form != FORM_PCAP)
		return add_checksummed(framer, record);

	ret = log_framer_flush(framer);
	return ret ? ret : emit(framer, record, 0, record->len, checksummed);
}
