// SPDX-License-Identifier: MIT
#include <errno.h>

#include "tally.h"

/* Short lines count as this many bytes. */
#define LEAST_PER_RECORD 4

/*
 * One frame in 256 sums to zero without a checksum, and an ECU may repeat that frame all day,
 * so a majority of zero sums is not enough.
 */
static void vote(struct tally *tally, const struct record *record, bool is_j1587)
{
	uint32_t hash = record->len;

	tally->voters++;
	if (record->len < 2 || j1708_checksum(record->bytes, record->len))
		return;

	for (size_t i = 0; i < record->len; i++)
		hash = hash * 31 + record->bytes[i];
	if (!tally->zero_sums++)
		tally->first_hash = hash;
	tally->proved |= record->form == FORM_PCAP ||
			 (!is_j1587 && j1708_model_is_j1587(record->bytes, record->len - 1));
	/* A dump has no checksums unless it was asked for them. */
	tally->likely |= hash != tally->first_hash ||
			 (!is_j1587 && (record->form != FORM_FRAMED || record->notation != NOTATION_HEX));
}

static void count_lead(struct tally *tally, const struct record *record)
{
	tally->fractions += record->has_fraction;
	if (!record->lead_digits)
		return;
	tally->long_leads += record->lead_digits > 2;
	tally->rises += record->time_ns > UINT8_MAX * NS_PER_MS && tally->lines > 1 &&
			record->time_ns > tally->lead_ns;
	tally->falls += record->time_ns < tally->lead_ns;
	tally->lead_ns = record->time_ns;
}

static void count_line(struct tally *tally, const struct record *record)
{
	bool is_j1587 = record->form != FORM_RAW && record->len <= J1708_MAX_LONG_LEN &&
			j1708_model_is_j1587(record->bytes, record->len);
	bool is_sensible = is_j1587 && record->bytes[0] < FIRST_NOISY_MID && record->len <= J1708_MAX_LEN + 1;
	uint8_t *starts = &tally->starts[record->bytes[0]];

	if (!tally->lines++)
		tally->width = record->len;
	tally->same_width += record->len == tally->width;
	tally->too_long += record->len > J1708_MAX_LEN + 1;
	tally->distinct += !*starts;
	*starts += *starts < UINT8_MAX;
	tally->bytes += record->len;
	tally->j1587_lines += is_sensible;
	tally->j1587_bytes += is_sensible ? record->len : 0;
	count_lead(tally, record);

	if (!record->checksum && !record->flags &&
	    (record->form <= FORM_FRAMED || record->form == FORM_PCAP))
		vote(tally, record, is_j1587);
}

static void count_pieces(struct tally *tally, struct cover *cover)
{
	struct piece piece;

	while (j1708_cover_next(cover, &piece)) {
		tally->covered += piece.is_frame ? piece.len : 0;
		tally->inferred += piece.is_frame && !piece.is_line;
		tally->offset_bytes += piece.is_frame && !piece.starts_line ? piece.len : 0;
	}
}

static void count_record(struct tally *tally, struct cover *cover, const struct record *record)
{
	bool has_bytes = record->len && (!record->fault || record->len > J1708_DATA_SIZE);

	if (has_bytes || record->form < FORM_TYPED)
		tally->forms[record->form]++;
	if (record->form == FORM_WORDS && !tally->lines && tally->titles < MAX_TITLE_LINES)
		tally->titles++;
	else if (record->fault)
		tally->faults++;
	tally->time_comes_first |= record->form == FORM_TIME && !tally->lines;
	if (!has_bytes)
		return;

	count_line(tally, record);
	for (size_t taken = 0; taken < record->len; count_pieces(tally, cover))
		taken += j1708_cover_add(cover, record->bytes + taken, record->len - taken, 0, 0, 0);
	if (!record->goes_on)
		j1708_cover_end_line(cover);
}

int j1708_tally_log(struct records *records, struct cover *cover, size_t most, struct tally *tally)
{
	int ret = j1708_records_start(records, true);
	struct record *record;

	*tally = (struct tally){ 0 };
	j1708_cover_restart(cover, false);
	if (ret)
		return ret;

	for (size_t count = 0; count < most / LEAST_PER_RECORD && tally->bytes < most; count++) {
		ret = j1708_records_next(records, &record);
		if (ret <= 0)
			break;
		count_record(tally, cover, record);
	}
	j1708_cover_settle(cover, LULL_END);
	count_pieces(tally, cover);
	tally->faults += ret == -EMSGSIZE;
	return ret < 0 && ret != -EAGAIN && ret != -EMSGSIZE ? ret : 0;
}
