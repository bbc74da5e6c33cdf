// SPDX-License-Identifier: MIT
/* What a line is, if it is no frame. */
#include "forms/forms.h"

#define CAN_DATA_LEN	8
#define SHORT_ID_DIGITS	3
#define LONG_ID_DIGITS	8

static const char *next_word(const char *text)
{
	return skip(text + strcspn(text, SEPARATORS), SEPARATORS);
}

/* candump has an identifier and then # or [8]. Other tools have one of J1939, and then 8 bytes. */
bool j1708_form_is_can(const char *line)
{
	bool has_long_id = false;
	size_t bytes = 0;

	for (const char *word = skip(line, SEPARATORS); *word; word = next_word(word)) {
		const char *start = skip_hex_prefix(word), *end = skip_hex(start);
		const char *next = skip(end, SEPARATORS);
		size_t digits = end - start;
		bool is_long_id = digits == LONG_ID_DIGITS && *start <= '1';

		if ((is_long_id || (digits == SHORT_ID_DIGITS && *start <= '7')) &&
		    (*end == '#' || (*next == '[' && is_digit(next[1]) && next[2] == ']')))
			return true;
		if (has_long_id && (digits == 2 || digits / 2 == CAN_DATA_LEN))
			bytes += digits / 2;
		has_long_id |= is_long_id && skip_digits(start) < end;
	}
	return bytes == CAN_DATA_LEN;
}

/* Three numbers in a row, two of two digits, or a long run of hex with a slip at most. */
static bool is_like_data(const char *line)
{
	size_t numbers = 0;

	for (const char *word = skip(line, SEPARATORS "[("); *word; word = skip(next_word(word), "[(")) {
		const char *start = skip_hex_prefix(word);
		size_t len = strcspn(start, SEPARATORS "])"), digits = 0, strays = 0;

		for (size_t i = 0; i < len; i++) {
			digits += is_digit(start[i]);
			strays += hex_value(start[i]) >= 0 ? 0 : is_letter(start[i]) ? 1 : len;
		}
		if (len >= 6 && strays <= 2 && 2 * digits >= len)
			return true;

		if (strays || (!digits && len != 2) || len > 3)
			numbers = 0;
		else
			numbers += len == 2 ? 3 : 2;
		if (numbers >= 6)
			return true;
	}
	return strstr(line, "\\x") || strstr(line, "\\X");
}

void j1708_form_judge_words(const char *line, struct record *record)
{
	const char *text = j1708_form_find_time(line, line + strlen(line), 0, record);
	size_t letters = 0;

	for (const char *next = line; *next; next++)
		letters += (*next & 0x80) ||
			   (is_letter(*next) && hex_value(*next) < 0 && (*next | ' ') != 'x');
	record->is_remark = !text[strcspn(text, DIGITS)];
	record->is_like_data = is_like_data(text);

	/* A slip in a typed frame has few letters that are not hex. It has no date or label. */
	if (letters > 2 || record->is_remark || (!record->is_like_data && strpbrk(text, "/-:"))) {
		record->form = FORM_WORDS;
		record->fault = "it is not a frame in any known form";
	}
}
