// SPDX-License-Identifier: MIT
/* How every command names an ECU and a reading. */
#include "j1708diag/diag.h"

const char *ecu_label(unsigned int mid, char label[LABEL_SIZE])
{
	const char *name = j1587_mid_name(mid);

	snprintf(label, LABEL_SIZE, name ? "MID %u (%s)" : "MID %u", mid, name);
	return label;
}

void json_open_ecu(unsigned int mid, bool is_first)
{
	printf("%s{\"mid\":%u", is_first ? "" : ",", mid);
	json_text("name", j1587_mid_name(mid));
}

void json_open_reading(const struct j1587_reading *reading, enum j1587_units units, bool is_first)
{
	char words[J1587_WORDS_SIZE];

	printf("%s{\"mid\":%u,", is_first ? "" : ",", reading->item.mid);
	json_parameter(&reading->item, units);
	json_text("text", j1587_describe(&reading->item, units, J1587_EXACT, words, sizeof(words)));
}
