// SPDX-License-Identifier: MIT
/* A parameter in words. Each function for a kind returns false if it has said nothing. */
#include <stdio.h>
#include <string.h>

#include <j1708/j1587_values.h>

#include "transport.h"
#include "words.h"

#define NUMBER_SIZE	32
#define MOST_DECIMALS	18
#define TWELFTH_DIGIT	1e11

struct speech {
	struct words words;
	const struct j1587_parameter *parameter;
	unsigned int mid;
	enum j1587_units units;
	bool brief;
};

static void say_mid(struct words *words, const char *before, unsigned int mid)
{
	say_named(words, before, mid, j1587_mid_name(mid));
}

/* Says @number to so many @decimals, less the zeroes at their end. */
static void say_decimal(struct words *words, double number, int decimals)
{
	char digits[NUMBER_SIZE] = "";
	char *first = digits + sizeof(digits) - 1;
	double scale = number < 0 ? -1 : 1;
	uint64_t rest;

	for (int i = 0; i < decimals; i++)
		scale *= 10;
	rest = (uint64_t)(number * scale + 0.5);
	say(words, rest && number < 0 ? "-" : "");
	for (; decimals && !(rest % 10); decimals--)
		rest /= 10;
	do {
		*--first = (char)('0' + rest % 10);
		if (!--decimals)
			*--first = '.';
		rest /= 10;
	} while (rest || decimals >= 0);
	say(words, first);
}

/* The decimals that it takes for @size to reach the place of @unit. */
static int decimals_for(double size, double unit)
{
	int decimals = 0;

	for (; size < unit && decimals < MOST_DECIMALS; decimals++)
		size *= 10;
	return decimals;
}

static void say_value(struct words *words, const struct j1587_value *value, bool rounded)
{
	double size = value->number < 0 ? -value->number : value->number;

	say_decimal(words, value->number,
		    rounded ? decimals_for(value->step, 0.999) : decimals_for(size, TWELFTH_DIGIT));
}

static bool say_values(struct speech *speech)
{
	struct j1587_value value;
	size_t count = 0;

	for (; j1587_value(speech->parameter, count, speech->units, &value); count++) {
		say(&speech->words, count ? ", " : "");
		say_value(&speech->words, &value, speech->brief);
	}
	if (count && *value.unit) {
		say(&speech->words, " ");
		say(&speech->words, value.unit);
	}
	return count;
}

static bool say_code(struct speech *speech)
{
	if (speech->parameter->len != 1)
		return false;
	say_named(&speech->words, "code ", speech->parameter->data[0], NULL);
	return true;
}

static bool is_quiet(const struct j1587_field *field)
{
	return field->meaning && (!strcmp(field->meaning, "off") || !strcmp(field->meaning, "no") ||
				  !strcmp(field->meaning, "not available"));
}

static bool say_fields(struct speech *speech)
{
	struct j1587_field field;
	size_t count = 0, said = 0;

	for (; j1587_field(speech->parameter, count, &field); count++) {
		if (speech->brief && is_quiet(&field))
			continue;
		say(&speech->words, said++ ? ", " : "");
		say(&speech->words, field.name);
		say(&speech->words, " ");
		if (field.meaning)
			say(&speech->words, field.meaning);
		else
			say_number(&speech->words, field.value);
	}
	if (count && !said)
		say(&speech->words, "nothing is on");
	return count;
}

static bool say_text(struct speech *speech)
{
	const struct j1587_parameter *parameter = speech->parameter;
	char string[J1587_STRING_SIZE];

	if (!j1587_string(parameter, string))
		return false;
	/* Padding is no part of a VIN, but it can be of a display's text. */
	if (speech->brief || parameter->pid == J1587_PID_VIN)
		say_quoted(&speech->words, string, strlen(string));
	else
		say_quoted(&speech->words, parameter->data, parameter->len);
	return true;
}

static void say_part(struct words *words, const char *before, const char *text)
{
	if (!*text)
		return;
	say(words, before);
	say_quoted(words, text, strlen(text));
}

static bool say_identity(struct speech *speech)
{
	struct j1587_identity identity;

	if (!j1587_identity(speech->parameter, &identity))
		return false;
	say(&speech->words, "make ");
	say_quoted(&speech->words, identity.make, strlen(identity.make));
	say_part(&speech->words, ", model ", identity.model);
	say_part(&speech->words, ", serial ", identity.serial);
	say_part(&speech->words, ", unit ", identity.unit_number);
	if (identity.mid != speech->mid)
		say_mid(&speech->words, ", of MID ", identity.mid);
	return true;
}

static bool say_time(struct speech *speech)
{
	struct j1587_clock clock;
	struct j1587_date date;
	char text[NUMBER_SIZE];

	if (j1587_clock(speech->parameter, &clock)) {
		snprintf(text, sizeof(text), "%02u:%02u:%s", clock.hour, clock.minute,
			 clock.second < 10 ? "0" : "");
		say(&speech->words, text);
		say_decimal(&speech->words, clock.second, 2);
		return true;
	}
	if (!j1587_date(speech->parameter, &date))
		return false;
	snprintf(text, sizeof(text), "%u-%02u-%02u", date.year, date.month, date.day);
	say(&speech->words, text);
	return true;
}

static void say_state(struct words *words, const struct j1587_fault *fault)
{
	say(words, fault->active ? ", active" : ", inactive");
	if (fault->count >= 0)
		say_named(words, ", count ", fault->count, NULL);
}

/* Programs read this form, so j1587_describe_fault() has the words. */
static int say_fault_codes(struct words *words, struct j1587_parameter rest)
{
	struct j1587_fault fault;
	int ret;

	while ((ret = j1587_next_fault(&rest, &fault)) > 0) {
		say_named(words, fault.is_sid ? "SID " : "PID ", fault.id,
			  fault.is_sid ? NULL : j1587_pid_name(fault.id));
		say_named(words, ", FMI ", fault.mode, NULL);
		say_state(words, &fault);
		say(words, rest.len ? "; " : "");
	}
	return ret;
}

static int say_fault_counts(struct words *words, struct j1587_parameter rest)
{
	unsigned int active = 0, all = 0;
	struct j1587_fault fault;
	int ret;

	for (; (ret = j1587_next_fault(&rest, &fault)) > 0; all++)
		active += fault.active;
	say_number(words, active);
	say_named(words, " active, ", all - active, NULL);
	say(words, ret ? " inactive; " : " inactive");
	return ret;
}

static bool say_faults(struct speech *speech)
{
	if (!speech->parameter->len)
		say(&speech->words, "none");
	else if ((speech->brief ? say_fault_counts : say_fault_codes)(&speech->words,
								      *speech->parameter))
		say(&speech->words, "a truncated code");
	return true;
}

static void say_fault(struct words *words, unsigned int mid, const struct j1587_fault *fault)
{
	const char *part = j1587_fault_name(mid, fault), *failure = j1587_fmi_name(fault->mode);

	say(words, part ? part : "unknown part");
	say(words, ": ");
	say(words, failure ? failure : "unknown failure");
	say_named(words, fault->is_sid ? " (SID " : " (PID ", fault->id, NULL);
	say_named(words, ", FMI ", fault->mode, NULL);
	say(words, ")");
}

static bool say_query(struct speech *speech)
{
	static const char *const kinds[][2] = {
		[J1587_QUERY_DESCRIBE] = { "describe ", "description of " },
		[J1587_QUERY_CLEAR] = { "clear ", "cleared " },
		[J1587_QUERY_CLEAR_ALL] = { "clear all", "all cleared" },
		[J1587_QUERY_MAKERS_DATA] = { "give the maker's data on ", "the maker's data on " },
	};
	struct words *words = &speech->words;
	struct j1587_query query;

	if (!j1587_query(speech->parameter, &query))
		return false;
	say(words, kinds[query.kind][query.is_answer]);
	if (query.kind != J1587_QUERY_CLEAR_ALL)
		say_fault(words, query.is_answer ? speech->mid : query.mid, &query.fault);
	if (!query.is_answer)
		say_mid(words, ", for MID ", query.mid);
	if (!query.len)
		return true;

	say(words, ": ");
	if (query.kind == J1587_QUERY_DESCRIBE)
		say_quoted(words, query.data, query.len);
	else
		say_hex(words, query.data, query.len);
	return true;
}

static bool say_request(struct speech *speech)
{
	unsigned int pid;
	int mid;

	if (!j1587_request(speech->parameter, &pid, &mid))
		return false;
	say_named(&speech->words, "for PID ", pid, j1587_pid_name(pid));
	if (mid != J1587_EVERY_MID)
		say_mid(&speech->words, " of MID ", mid);
	return true;
}

static bool say_section(struct speech *speech)
{
	const struct j1587_parameter *section = speech->parameter;
	unsigned int pid;

	if (section->len < 2)
		return false;
	pid = section_pid(section);
	say_number(&speech->words, section_index(section) + 1);
	say_named(&speech->words, " of ", section_last(section) + 1, NULL);
	say_named(&speech->words, " of PID ", pid, j1587_pid_name(pid));
	return true;
}

static bool say_transport(struct speech *speech)
{
	struct words *words = &speech->words;
	struct transport_frame read;

	if (!j1587_read_transport(speech->mid, speech->parameter, &read))
		return false;

	switch (read.kind) {
	case REQUEST_TO_SEND:
		say_named(words, "request to send ", read.len, NULL);
		say_named(words, " bytes in ", read.count, NULL);
		say(words, read.count == 1 ? " segment" : " segments");
		break;
	case CLEAR_TO_SEND:
		say_named(words, "clear to send ", read.count, NULL);
		say_named(words, " from segment ", read.number, NULL);
		break;
	case END_OF_MESSAGE:
		say(words, "end of message");
		break;
	case REQUEST_FOR_DATA:
		say_named(words, "request for standard data ", read.number, NULL);
		break;
	case ABORT:
		say(words, "abort");
		break;
	case SEGMENT:
		say_named(words, "segment ", read.number, NULL);
		break;
	}
	say_mid(words, ", for MID ", read.to);
	return true;
}

static bool say_private(struct speech *speech)
{
	const struct j1587_parameter *parameter = speech->parameter;

	if (!parameter->len)
		return false;
	say_mid(&speech->words, "for MID ", parameter->data[0]);
	say(&speech->words, ": ");
	say_hex(&speech->words, parameter->data + 1, parameter->len - 1);
	return true;
}

static bool (*const say_kind[])(struct speech *speech) = {
	[J1587_KIND_UNSIGNED] = say_values,
	[J1587_KIND_SIGNED] = say_values,
	[J1587_KIND_LIST] = say_values,
	[J1587_KIND_LIST16] = say_values,
	[J1587_KIND_CODE] = say_code,
	[J1587_KIND_BITS] = say_fields,
	[J1587_KIND_TEXT] = say_text,
	[J1587_KIND_MESSAGE] = say_text,
	[J1587_KIND_IDENTITY] = say_identity,
	[J1587_KIND_CLOCK] = say_time,
	[J1587_KIND_DATE] = say_time,
	[J1587_KIND_FAULTS] = say_faults,
	[J1587_KIND_QUERY] = say_query,
	[J1587_KIND_ANSWER] = say_query,
	[J1587_KIND_REQUEST] = say_request,
	[J1587_KIND_SECTION] = say_section,
	[J1587_KIND_CONTROL] = say_transport,
	[J1587_KIND_SEGMENT] = say_transport,
	[J1587_KIND_PRIVATE] = say_private,
};

char *j1587_describe(const struct j1587_item *item, enum j1587_units units,
		     enum j1587_detail detail, char *words, size_t size)
{
	const struct j1587_parameter *parameter = &item->parameter;
	struct speech speech = { words_in(words, size), parameter, item->mid, units,
				 detail == J1587_BRIEF };
	enum j1587_kind kind = j1587_pid_info(parameter->pid)->kind;

	if (item->flags & J1587_ITEM_TRUNCATED) {
		say(&speech.words, "truncated: ");
		say_hex(&speech.words, parameter->data, parameter->len);
		return words;
	}

	if (!say_kind[kind] || !say_kind[kind](&speech))
		say_hex(&speech.words, parameter->data, parameter->len);
	if (j1587_is_unavailable(parameter))
		say(&speech.words, " (probably not available)");
	if (item->flags & J1587_ITEM_MISFIT)
		say(&speech.words, ", which does not fit the sections before it");
	else if (item->flags & J1587_ITEM_SHORT_COUNT && kind == J1587_KIND_SECTION)
		say(&speech.words, ", with a count that is one short");
	return words;
}

char *j1587_describe_number(const struct j1587_value *value, enum j1587_detail detail, char *words,
			    size_t size)
{
	struct words line = words_in(words, size);

	say_value(&line, value, detail == J1587_BRIEF);
	return words;
}

char *j1587_describe_fault(unsigned int mid, const struct j1587_fault *fault, char *words,
			   size_t size)
{
	struct words line = words_in(words, size);

	say_fault(&line, mid, fault);
	say_state(&line, fault);
	return words;
}

char *j1587_escape(const char *string, char *words, size_t size)
{
	struct words line = words_in(words, size);

	say_escaped(&line, string, strlen(string));
	return words;
}
