// SPDX-License-Identifier: MIT
/*
 * Whether a log's lines end in a checksum. One frame in 256 sums to zero without one, and an
 * ECU may repeat that frame all day, so a majority alone is not enough.
 */
#include <string.h>

#include <j1708/j1587.h>

#include "common/log/forms.h"

/* A shorter log does not show who is on its bus. */
#define ENOUGH_RECORDS	16

bool log_is_j1587(const uint8_t *frame, size_t len)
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

void log_vote_add(struct log_vote *vote, const struct log_record *record)
{
	uint32_t hash = record->len;
	bool whole;

	if (record->fault || record->form == FORM_ANALYSER)
		return;
	vote->records++;
	vote->starts_line[record->bytes[0]] = true;
	if (record->form == FORM_LIST)
		return;
	vote->lines++;
	if (record->len < 2 || j1708_checksum(record->bytes, record->len))
		return;

	for (size_t i = 0; i < record->len; i++)
		hash = hash * 31 + record->bytes[i];
	if (!vote->zero_sums++)
		vote->first_hash = hash;
	whole = log_is_j1587(record->bytes, record->len);

	vote->proved |= record->form == FORM_PCAP ||
			(!whole && log_is_j1587(record->bytes, record->len - 1));
	/* A dump has no checksums unless it was asked for them. */
	vote->likely |= hash != vote->first_hash || (!whole && record->form != FORM_DUMP);
}

bool log_vote_present(const struct log_vote *vote)
{
	return (vote->proved && 2 * vote->zero_sums >= vote->lines) ||
	       (vote->likely && 2 * vote->zero_sums > vote->lines);
}

bool log_vote_expects(const struct log_vote *vote, uint8_t mid)
{
	/* Nearly every MID has a name, so that is no evidence. These are on many buses. */
	static const uint8_t common[] = { 128, 130, 136, 140, 172, 188, 189, 191, 192, 193, 194, 195,
					  196, 197 };

	return vote->records < ENOUGH_RECORDS || vote->starts_line[mid] ||
	       memchr(common, mid, sizeof(common));
}
