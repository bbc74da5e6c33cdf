// SPDX-License-Identifier: MIT
/* The notations in which bytes are written. */
#include "forms/forms.h"

#define NO_BREAK_SPACE	"\xc2\xa0"

#define TOO_LONG	"it has too many bytes"
#define NOT_HEX		"it is not hex bytes, as in 80540a or 80 54 0A"

static inline const char *skip_separator(const char *text)
{
	/* Nearly every letter is settled by the first two tests. */
	if (hex_value(*text) >= 0)
		return text;
	if (*text == ' ' || *text == ',' || is_one_of(*text, SEPARATORS "#"))
		return text + 1;
	return text[0] == NO_BREAK_SPACE[0] && text[1] == NO_BREAK_SPACE[1] ? text + 2 : text;
}

/* With no blank before it, or in "80 ; 54 ; 0a", it is a spreadsheet's separator. */
static bool is_at_comment(const struct scan *scan)
{
	const char *next;

	if (*scan->at != ';' || !scan->len || !is_one_of(scan->at[-1], BLANKS))
		return false;
	next = skip(scan->at + 1, BLANKS);
	return !scan->has_semicolons && (scan->len > 1 || skip_hex(next) == next ||
					 *skip(next, DIGITS "abcdefABCDEF" BLANKS) != ';');
}

/* Returns false at the end of the numbers. */
static bool find_number(struct scan *scan)
{
	while (scan->at < scan->stop && !is_at_comment(scan)) {
		const char *next = skip_separator(scan->at);

		if (next == scan->at)
			return true;
		scan->has_semicolons |= *scan->at == ';';
		scan->at = next;
	}
	return false;
}

static const char *take_hex(struct scan *scan)
{
	const char *text = skip_hex_prefix(scan->at), *end = skip_hex(text);
	size_t digits = end - text;
	const char *fault = NULL;

	/* The rest of it is in the line's next part. */
	if (!*end && end > scan->stop + 4)
		digits = (digits - 2) & ~(size_t)1;
	if (!digits || (*end && skip_separator(end) == end))
		fault = NOT_HEX;
	else if (digits > 1 && digits % 2)
		fault = "it has an odd number of hex digits";
	if (scan->len + (digits + 1) / 2 > scan->size)
		return fault ? fault : TOO_LONG;
	/* A whole stream is not lost for what is wrong at its end. */
	if (fault && digits / 2 <= J1708_DATA_SIZE)
		return fault;

	if (digits == 1)
		scan->bytes[scan->len++] = hex_value(*text++);
	for (; digits > 1; digits -= 2, text += 2)
		scan->bytes[scan->len++] = hex_value(text[0]) * 16 + hex_value(text[1]);
	scan->at = text;
	return fault;
}

/* One of @enders may follow it, as may a separator. */
static const char *take_decimal(struct scan *scan, const char *enders)
{
	const char *start = skip_hex_prefix(scan->at), *text = start;
	int base = start > scan->at ? 16 : 10, value = 0;

	for (; (unsigned int)hex_value(*text) < (unsigned int)base && value <= UINT8_MAX; text++)
		value = base * value + hex_value(*text);
	if (value > UINT8_MAX)
		return "a byte is more than 255";
	if (text == start || (*text && skip_separator(text) == text && !is_one_of(*text, enders)))
		return "it is not decimal bytes";
	if (scan->len == scan->size)
		return TOO_LONG;
	scan->bytes[scan->len++] = value;
	scan->at = text;
	return NULL;
}

static const char *scan_list(struct scan *scan)
{
	const char *fault = NULL;

	while (!fault && scan->at < scan->stop && *scan->at != ']') {
		const char *next = *scan->at == '\'' ? scan->at + 1 : skip_separator(scan->at);

		if (next == scan->at)
			fault = take_decimal(scan, "]'");
		else
			scan->at = next;
	}
	return fault || *scan->at ? fault : "the list has no ]";
}

/* Returns the escape's length after its backslash, or 0 if Python would not have written it. */
static size_t unescape(const char *text, uint8_t *byte)
{
	static const char letters[] = "\\'\"nrt0", meanings[] = "\\'\"\n\r\t";

	if ((*text | ' ') == 'x' && hex_value(text[1]) >= 0 && hex_value(text[2]) >= 0) {
		*byte = hex_value(text[1]) * 16 + hex_value(text[2]);
		return 3;
	}
	if (!is_one_of(*text, letters))
		return 0;
	*byte = meanings[strchr(letters, *text) - letters];
	return 1;
}

static const char *scan_python(struct scan *scan, char quote)
{
	while (scan->at < scan->stop && *scan->at != quote) {
		uint8_t byte = *scan->at;
		size_t more = byte == '\\' ? unescape(scan->at + 1, &byte) : 0;

		if (!more && (byte == '\\' || byte < ' ' || byte > '~'))
			return "it is not bytes as Python prints them";
		if (scan->len == scan->size)
			return TOO_LONG;
		scan->bytes[scan->len++] = byte;
		scan->at += 1 + more;
	}
	return *scan->at ? NULL : "the bytes have no closing quote";
}

const char *j1708_form_scan(struct scan *scan, enum notation notation, char quote)
{
	const char *fault = NULL;

	if (notation == NOTATION_LIST)
		return scan_list(scan);
	if (notation == NOTATION_PYTHON)
		return scan_python(scan, quote);
	while (!fault && find_number(scan))
		fault = notation == NOTATION_HEX ? take_hex(scan) : take_decimal(scan, "");
	return fault || scan->len ? fault : "it has no bytes";
}

const char *j1708_log_parse_hex(const char *text, uint8_t *bytes, size_t size, size_t *len)
{
	struct scan scan = { text, text + strlen(text), bytes, .size = size };
	const char *fault = j1708_form_scan(&scan, NOTATION_HEX, 0);

	*len = scan.len;
	return fault || !*scan.at ? fault : NOT_HEX;
}
