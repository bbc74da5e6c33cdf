// SPDX-License-Identifier: MIT
/* A line of j1708dump --json. Only a few keys at its top level matter, in any order. */
#include "forms/forms.h"

#define NOT_OURS	"it is not JSON as j1708dump writes it, with a \"frame\" in hex"

/* @text is at the opening quote. Returns what follows the closing one, or the line's end. */
static const char *skip_string(const char *text)
{
	for (text++; *text && *text != '"'; text++)
		text += *text == '\\' && text[1];
	return text + !!*text;
}

/* Returns the comma or the brace after it, or the line's end. */
static const char *skip_value(const char *text)
{
	for (size_t depth = 0; *text && (depth || !is_one_of(*text, ",}"));) {
		depth += is_one_of(*text, "[{");
		depth -= depth && is_one_of(*text, "]}");
		text = *text == '"' ? skip_string(text) : text + 1;
	}
	return text;
}

#define starts_with(text, literal)	(!strncasecmp(text, literal, sizeof(literal) - 1))

static uint32_t damage_named(const char *value)
{
	if (starts_with(value, "\"bad framing\""))
		return J1708_FRAME_BAD | J1708_FRAME_BAD_FRAMING;
	if (starts_with(value, "\"bad length\""))
		return J1708_FRAME_BAD | J1708_FRAME_BAD_LENGTH;
	return *value == '"' ? J1708_FRAME_BAD | J1708_FRAME_BAD_CHECKSUM : 0;
}

static bool take_frame(const char *value, struct record *record)
{
	struct scan scan = { value + 1, skip_string(value) - 1, record->bytes,
			     .size = sizeof(record->bytes) };

	if (*value != '"' || j1708_form_scan(&scan, NOTATION_HEX, 0))
		return false;
	record->len = scan.len;
	return scan.at == scan.stop && *scan.at == '"';
}

/* Returns false if the value is not what the key must have. */
static bool take_member(const char *key, const char *value, struct record *record)
{
	if (starts_with(key, "\"time\""))
		return j1708_form_take_real(&value, &record->time_ns);
	if (starts_with(key, "\"frame\""))
		return take_frame(value, record);
	if (starts_with(key, "\"error\""))
		record->flags |= damage_named(value);
	else if (starts_with(key, "\"local\"") && starts_with(value, "true"))
		record->flags |= J1708_FRAME_LOCAL;
	else if (starts_with(key, "\"inferred\"") && starts_with(value, "true"))
		record->flags |= J1708_FRAME_INFERRED;
	return true;
}

bool j1708_form_parse_json(const char *line, struct record *record)
{
	const char *text = line;
	bool is_good;

	if (*line != '{' || *skip(line + 1, BLANKS) != '"')
		return false;

	do {
		const char *key = skip(text + 1, BLANKS);

		text = *key == '"' ? skip(skip_string(key), BLANKS) : key;
		is_good = *text == ':' && take_member(key, skip(text + 1, BLANKS), record);
		text = skip_value(text);
	} while (is_good && *text == ',');

	record->form = FORM_JSON;
	record->checksum = J1708_LOG_ABSENT;
	/* What --decode adds can make a line of any length. */
	if (!record->goes_on)
		is_good = is_good && *text == '}' && !*skip(text + 1, BLANKS ",");
	if (!record->len || (!is_good && (*text || !record->goes_on))) {
		record->fault = NOT_OURS;
		record->len = 0;
	}
	return true;
}
