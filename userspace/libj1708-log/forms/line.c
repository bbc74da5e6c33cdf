// SPDX-License-Identifier: MIT
/* The forms of a line: where its bytes are, and what comes before and after them. */
#include "forms/forms.h"

/* More than any one byte takes to write. */
#define PART_MARGIN	16
/* Up to this many numbers in brackets, before a list, are something else, such as an index. */
#define MOST_IN_PREFIX	2
#define OFFSET_DIGITS	8

struct line {
	const char *text;
	const struct layout *layout;
	struct scan scan;
	struct record *record;
};

static const char *scan_from(struct line *line, const char *text, enum notation notation)
{
	line->scan.at = text;
	line->record->notation = notation;
	return j1708_form_scan(&line->scan, notation, line->record->quote);
}

/* A logger's word on its own frame, with nothing after it. */
static bool is_verdict(const char *text, const char *const *words)
{
	size_t len;

	text = skip(text, SEPARATORS "[(-");
	len = strcspn(text, SEPARATORS "])!.");
	if (*skip(text + len, SEPARATORS "])!."))
		return false;
	for (; *words; words++)
		if (len == strlen(*words) && !strncasecmp(text, *words, len))
			return true;
	return false;
}

static const char *const good_words[] = { "", "ok", "good", "valid", NULL };
static const char *const bad_words[] = { "bad", "invalid", "err", "error", "fail", NULL };

static bool starts_list(const char *bracket)
{
	return is_digit(*skip(bracket + 1, BLANKS "'\"")) || *skip(bracket + 1, BLANKS) == ']';
}

static const char *find_list(const char *text)
{
	while ((text = strchr(text, '[')) && !starts_list(text))
		text++;
	return text;
}

/* anything [128, 84, 10, 34] anything */
static bool parse_lists(struct line *line)
{
	struct record *record = line->record;
	const char *first = NULL, *rest = "";
	struct scan *scan = &line->scan;

	for (const char *list = find_list(line->text); list && !record->fault; list = find_list(list + 1)) {
		size_t before = scan->len;
		const char *fault = scan_from(line, list + 1, NOTATION_LIST);
		size_t count = scan->len - before;

		if (fault ? count <= 1 : !first && count <= MOST_IN_PREFIX && find_list(scan->at)) {
			scan->len = before;
			continue;
		}
		record->fault = fault;
		first = first ? first : list;
		rest = scan->at + !!*scan->at;
	}

	/* One number in brackets may as well be a length or a time. */
	if (!first || (scan->len <= 1 && !is_verdict(rest, good_words) && !is_verdict(rest, bad_words))) {
		scan->len = 0;
		return false;
	}
	record->form = scan->len ? FORM_LIST : FORM_NONE;
	j1708_form_find_time(line->text, first, 0, record);
	return true;
}

/* Python uses double quotes only around a single one. */
static const char *find_python(const char *start, const char *text)
{
	for (; (text = strpbrk(text, "'\"")); text++)
		if (text > start && (text[-1] | ' ') == 'b' &&
		    (text == start + 1 || (!is_letter(text[-2]) && !is_digit(text[-2]))) &&
		    (*text == '\'' || strchr(text, '\'')))
			return text;
	return NULL;
}

/* anything b'\x80T\x00,' anything */
static bool parse_python(struct line *line)
{
	const char *quote = find_python(line->text, line->text);
	struct record *record = line->record;

	if (!quote)
		return false;
	j1708_form_find_time(line->text, quote, line->layout->lead_ns, record);
	do {
		record->quote = *quote;
		record->fault = scan_from(line, quote + 1, NOTATION_PYTHON);
	} while (!record->fault && *line->scan.at == record->quote &&
		 (quote = find_python(line->text, line->scan.at + 1)));
	record->form = line->scan.len || record->fault ? FORM_PYTHON : FORM_NONE;
	return true;
}

/* Reads the numbers at @text, and what loggers put after them: a checksum apart, or a verdict. */
static void parse_numbers(struct line *line, const char *text, enum notation notation)
{
	struct record *record = line->record;
	struct scan *scan = &line->scan;
	const char *rest;

	record->fault = scan_from(line, text, notation);
	rest = scan->at;
	if (!scan->len || !*rest || record->goes_on)
		return;

	if (rest[0] == '(' && notation == NOTATION_HEX && skip_hex(rest + 1) == rest + 3 && rest[3] == ')') {
		scan->bytes[scan->len++] = hex_value(rest[1]) * 16 + hex_value(rest[2]);
		record->checksum = J1708_LOG_PRESENT;
		rest += 4;
	}
	/* The comment is that of py-hv-networks. */
	if (*rest == ';' ? strcasestr(rest, "invalid checksum") != NULL : is_verdict(rest, bad_words))
		record->flags = J1708_FRAME_BAD | J1708_FRAME_BAD_CHECKSUM;
	if (record->flags || is_verdict(rest, good_words))
		record->fault = NULL;
}

/* (1000000) SP3 [4] 80 54 00: a microcontroller's count, which includes the checksum. */
static void parse_counted(struct line *line, const char *text)
{
	struct record *record = line->record;
	const char *next = text + 1;
	int64_t count = 0;

	j1708_form_take_seconds(&next, "", &count);
	count /= NS_PER_S;
	parse_numbers(line, next + (*next == ']'), NOTATION_HEX);
	if (count == (int64_t)line->scan.len + 1)
		record->checksum = J1708_LOG_ABSENT;
	/* The count shows that whatever follows is no part of the frame. */
	if (line->scan.len && (count == (int64_t)line->scan.len ||
			       (record->checksum && !is_digit(*line->scan.at))))
		record->fault = NULL;
	else if (!record->fault)
		record->fault = "it has not as many bytes as it says";
}

/* (466.036104) j1708 80540a */
static bool parse_dump(struct line *line)
{
	const char *time = skip(line->text + 1, BLANKS), *next = time, *name, *bytes;
	struct record *record = line->record;

	if (*line->text != '(' || !j1708_form_take_real(&next, &record->time_ns) || *next != ')')
		return false;

	record->form = FORM_FRAMED;
	name = skip(next + 1, SEPARATORS);
	bytes = name + strcspn(name, SEPARATORS);
	/* The port's name may be missing, and must not be mistaken for a byte. */
	if (*name == '[' || skip(name, DIGITS "abcdefABCDEFxX#") >= bytes)
		bytes = name;
	bytes = skip(bytes, SEPARATORS);
	if (*bytes != '[') {
		parse_numbers(line, bytes, NOTATION_HEX);
		return true;
	}

	if (skip_digits(time) == next)
		record->time_ns /= NS_PER_S / NS_PER_US;
	parse_counted(line, bytes);
	return true;
}

/* 13:48:06.1133090 - RX - 128 84 10 */
static bool parse_nexiq(struct line *line)
{
	const char *text = line->text, *dash;

	if (!j1708_form_take_time_of_day(&text, line->record))
		return false;
	dash = skip(text, SEPARATORS);
	text = skip(dash, SEPARATORS "-");
	if (strncasecmp(text, "RX", 2) != 0 && strncasecmp(text, "TX", 2) != 0)
		return false;
	/* Other loggers say RX too, and then hex. */
	if (*dash != '-' && line->layout->has_labels)
		return false;

	line->record->form = FORM_FRAMED;
	line->record->fault = scan_from(line, skip(text + 2, BLANKS "-"), NOTATION_DECIMAL);
	return true;
}

/* What xxd and hexdump -C print: an offset, the bytes, and the same as text. */
static bool parse_hexdump(struct line *line, struct table *table)
{
	const char *bytes = skip_hex(line->text), *text;

	if (bytes - line->text != OFFSET_DIGITS || *line->text != '0')
		return false;
	/* The last offset stands alone. */
	if (!*bytes)
		return table->is_hexdump;
	if (bytes[-1] != '0' || !is_one_of(bytes[0], ": ") || bytes[1] != ' ')
		return false;
	text = strstr(bytes + 2, *bytes == ':' ? "  " : " |");
	if (!text || !*skip(text, BLANKS))
		return false;

	table->is_hexdump = true;
	line->record->form = FORM_LIST;
	line->scan.stop = text;
	line->record->fault = scan_from(line, bytes + 1, NOTATION_HEX);
	return true;
}

/* A name or a mark, and not a number with a slip in it. */
static bool is_label(const char *word, size_t len)
{
	size_t hex = skip(word, DIGITS "abcdefABCDEFxX#") - word;

	if (hex >= len)
		return false;
	return is_digit(*word) ? is_one_of(word[hex], ":/-") :
	       len != 2 || !is_letter(*word) || is_letter(word[1]);
}

/* A label ends with the last colon or arrow, or else where the numbers begin. */
static const char *skip_label(const char *text)
{
	const char *comment = strstr(text, " ;");

	for (const char *at = text; (at = strpbrk(at, ":>=")) && (!comment || at < comment); at++)
		if (*at != ':' || at == text || !is_digit(at[-1]) || !is_digit(at[1]))
			text = at + 1;
	for (;;) {
		size_t len;

		text = skip(text, SEPARATORS);
		len = strcspn(text, SEPARATORS);
		if (!is_label(text, len))
			return text;
		text += len;
	}
}

static void drop_adapter_bytes(struct line *line)
{
	size_t count = line->layout->adapter_bytes;
	struct scan *scan = &line->scan;

	if (scan->len <= count || (count > ADAPTER_CLOCK_BYTES && scan->bytes[ADAPTER_CLOCK_BYTES] > 1)) {
		line->record->fault = "it has no frame after the adapter's clock and an echo flag";
		return;
	}
	scan->len -= count;
	memmove(scan->bytes, scan->bytes + count, scan->len);
}

/* Numbers, after a time, a label, both or neither. */
static void parse_printed(struct line *line)
{
	const struct layout *layout = line->layout;
	struct record *record = line->record;
	const char *text = line->text;

	record->time_ns = NO_TIME;
	record->of_day = false;
	if (!layout->is_typed)
		text = j1708_form_find_time(text, text + strlen(text), layout->lead_ns, record);
	if (record->time_ns != NO_TIME) {
		text = skip(text + (*text == 'Z'), SEPARATORS "])->:=");
		if (!*text && !record->lead_digits) {
			record->form = FORM_TIME;
			return;
		}
	}
	if (layout->has_labels)
		text = skip_label(text);

	record->form = text == line->text ? FORM_TYPED : FORM_PRINTED;
	parse_numbers(line, text, layout->is_decimal ? NOTATION_DECIMAL : NOTATION_HEX);
	if (!record->fault && layout->lead_ns && record->time_ns == NO_TIME)
		record->fault = "it does not start with a time";
	if (!record->fault && layout->adapter_bytes)
		drop_adapter_bytes(line);
	if (record->fault && line->scan.len <= J1708_DATA_SIZE)
		j1708_form_judge_words(line->text, record);
}

static struct scan scan_of(const char *text, size_t len, struct record *record)
{
	size_t margin = record->goes_on && len > PART_MARGIN ? PART_MARGIN : 0;

	return (struct scan){ text, text + len - margin, record->bytes, .size = sizeof(record->bytes) - 1 };
}

/* Once the bytes have ended, the line's other parts mean nothing. */
static size_t finish(const struct scan *scan, const char *end, struct record *record)
{
	if (record->notation)
		record->len = scan->len;
	if (scan->at < scan->stop)
		record->notation = NOTATION_NONE;
	return record->notation ? end - scan->at : 0;
}

static bool refuse_nul(const char *text, size_t len, struct record *record)
{
	if (!memchr(text, '\0', len))
		return false;
	record->form = FORM_TYPED;
	record->fault = "it holds a NUL byte (is this a text file?)";
	return true;
}

/* As in #REF! or #N/A. */
static bool is_spoilt_cell(const char *text)
{
	const char *end = skip(text + 1, "ABCDEFILMNORUV/0");

	return end - text > 3 && (is_one_of(*end, "!?") || text[2] == '/') && is_one_of(*skip(end, "!?"), ",;\t\"");
}

static bool is_comment(const char *text)
{
	const char *cell = text + (*text == '"');

	/* A spreadsheet saves an empty row as its separators, and DOS ends a file with 1A. */
	return !*skip(text, SEPARATORS "\x1a") || *text == ';' || (*cell == '#' && !is_spoilt_cell(cell));
}

size_t j1708_form_parse_line(const char *text, size_t len, const struct layout *layout,
			     struct table *table, struct record *record)
{
	struct line line = { skip(text, BLANKS), layout, scan_of(text, len, record), record };

	if (refuse_nul(text, len, record) || is_comment(line.text) ||
	    j1708_form_parse_json(line.text, record))
		return 0;

	if (!parse_hexdump(&line, table) && !parse_python(&line) && !parse_lists(&line)) {
		record->notation = NOTATION_NONE;
		if (!parse_dump(&line) && !parse_nexiq(&line)) {
			if (j1708_form_parse_row(line.text, table, record))
				return 0;
			parse_printed(&line);
		}
		if ((layout->may_be_can || record->fault || strchr(text, '#')) && j1708_form_is_can(text)) {
			record->form = FORM_CAN;
			record->fault = "it is a CAN frame";
		}
	}
	return finish(&line.scan, text + len, record);
}

size_t j1708_form_parse_part(const char *text, size_t len, struct record *record)
{
	struct scan scan = scan_of(text, len, record);

	if (refuse_nul(text, len, record) || !record->notation)
		return 0;
	if (*skip(text, SEPARATORS) || record->notation > NOTATION_DECIMAL)
		record->fault = j1708_form_scan(&scan, record->notation, record->quote);
	else
		scan.at = scan.stop;
	return finish(&scan, text + len, record);
}
