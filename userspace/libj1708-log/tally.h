/* SPDX-License-Identifier: MIT */
/* The evidence in the start of a log, when it is read in one layout. */
#ifndef LOG_TALLY_H
#define LOG_TALLY_H

#include "cover/cover.h"
#include "records.h"

/**
 * struct tally - the counts
 * @forms: records of each form; of those with bytes, only the ones that can be read
 * @lines: records with bytes
 * @titles: words before the first of those
 * @faults: other lines that cannot be read
 * @time_comes_first: a time on a line of its own came before any bytes
 * @fractions: lines that start with seconds and a fraction
 * @long_leads: lines that start with an integer of more digits than a hex byte has
 * @rises: lines where it cannot be a byte, and is greater than the one before
 * @falls: lines where it is less
 * @lead_ns: the last of them
 * @bytes: in all lines
 * @j1587_lines: lines that are J1587 with no checksum
 * @j1587_bytes: the bytes in those
 * @covered: bytes in good frames, if all are taken as one stream with checksums
 * @inferred: such frames that are not one line
 * @offset_bytes: bytes in such frames that begin inside a line
 * @voters: lines whose form does not say whether they have checksums
 * @zero_sums: those that sum to zero
 * @first_hash: of the first that does
 * @likely: they are not all one frame that is also good as it stands
 * @proved: one is J1587 only without its last byte
 * @width: the bytes in the first line
 * @same_width: lines with as many
 * @too_long: lines with more than a frame has
 * @starts: lines that begin with each byte, up to 255
 * @distinct: how many different bytes those are
 */
struct tally {
	unsigned long forms[FORM_PCAP + 1];
	unsigned long lines;
	unsigned long titles;
	unsigned long faults;
	bool time_comes_first;
	unsigned long fractions;
	unsigned long long_leads;
	unsigned long rises;
	unsigned long falls;
	int64_t lead_ns;
	unsigned long bytes;
	unsigned long j1587_lines;
	unsigned long j1587_bytes;
	unsigned long covered;
	unsigned long inferred;
	unsigned long offset_bytes;
	unsigned long voters;
	unsigned long zero_sums;
	uint32_t first_hash;
	bool likely;
	bool proved;
	size_t width;
	unsigned long same_width;
	unsigned long too_long;
	uint8_t starts[BYTE_VALUES];
	unsigned long distinct;
};

/* How many bytes of frames a layout is tried on, and how many make the start of a log. */
#define TRIAL_BYTES	(8 << 10)
#define START_BYTES	(128 << 10)

/* Reads @most bytes of @records. @cover starts afresh, and learns from it. Returns 0 or an error. */
int j1708_tally_log(struct records *records, struct cover *cover, size_t most, struct tally *tally);

#endif /* LOG_TALLY_H */
