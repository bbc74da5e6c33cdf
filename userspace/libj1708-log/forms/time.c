// SPDX-License-Identifier: MIT
/* The ways in which a time is written. strtod() would follow the caller's locale. */
#include <math.h>

#include "forms/forms.h"

/* Keeps every sum and difference of times within 64 bits. */
#define MAX_NS		(INT64_C(4294967295) * NS_PER_S)

/* The unit is a second or a millisecond. */
static bool take_integer(const char **text, int64_t unit_ns, int64_t *ns)
{
	const char *next = *text;
	int64_t value = 0;

	for (; is_digit(*next); next++) {
		value = 10 * value + *next - '0';
		if (value > MAX_NS / NS_PER_MS || (unit_ns == NS_PER_S && value > MAX_NS / NS_PER_S))
			return false;
	}
	if (next == *text)
		return false;
	*ns = value * unit_ns;
	*text = next;
	return true;
}

bool j1708_form_take_seconds(const char **text, const char *marks, int64_t *ns)
{
	const char *next;
	int64_t tenths_of_ns = 0;

	if (!take_integer(text, NS_PER_S, ns))
		return false;
	next = *text;
	if (!is_one_of(*next, marks) || !is_digit(next[1]))
		return true;

	for (int64_t weight = NS_PER_S; is_digit(*++next); weight /= 10)
		tenths_of_ns += (*next - '0') * weight;
	*ns += (tenths_of_ns + 5) / 10;
	*text = next;
	return true;
}

/* @digits may have a mark among them. Nanoseconds would lose what the exponent brings back. */
static bool scale(const char *digits, const char *end, int64_t exponent, int64_t *ns)
{
	long double value = 0;
	bool is_fraction = false;

	for (; digits < end; digits++) {
		exponent -= is_fraction;
		is_fraction |= !is_digit(*digits);
		value = is_digit(*digits) ? 10 * value + (*digits - '0') : value;
	}
	value *= powl(10, exponent) * NS_PER_S;
	if (!(value <= MAX_NS))
		return false;
	*ns = llroundl(value);
	return true;
}

bool j1708_form_take_real(const char **text, int64_t *ns)
{
	const char *start = *text + is_one_of(**text, "+-"), *next = start;

	if (!j1708_form_take_seconds(&next, ".,", ns))
		return false;
	if ((*next | ' ') == 'e') {
		const char *end = next;
		int64_t exponent;

		next += 1 + is_one_of(next[1], "+-");
		if (!take_integer(&next, NS_PER_S, &exponent) ||
		    !scale(start, end, exponent / (end[1] == '-' ? -NS_PER_S : NS_PER_S), ns))
			return false;
	}
	if (**text == '-')
		*ns = -*ns;
	*text = next;
	return true;
}

/* A comma after whole seconds is more often a table's. In "12:00:00,80,54" it must be. */
static const char *fraction_marks(const char *seconds, bool is_first)
{
	const char *comma = skip_digits(seconds), *end, *next;

	if (*comma != ',')
		return ".";
	end = skip_digits(comma + 1);
	next = skip(end, BLANKS "\"");
	if (*next == ';' && *skip(next, SEPARATORS))
		return ".,";
	return !is_first && (is_one_of(*next, "[]-") || (end - comma > 3 && next > end && *next)) ? ".," : ".";
}

bool j1708_form_take_time_of_day(const char **text, struct record *record)
{
	const char *next = *text;
	int64_t hours, minutes, seconds;

	if (!take_integer(&next, NS_PER_S, &hours) || *next++ != ':' ||
	    !take_integer(&next, NS_PER_S, &minutes) || *next++ != ':' ||
	    !j1708_form_take_seconds(&next, fraction_marks(next, false), &seconds) ||
	    hours >= 24 * NS_PER_S || minutes >= 60 * NS_PER_S || seconds >= 61 * NS_PER_S)
		return false;

	record->time_ns = (hours * 60 + minutes) * 60 + seconds;
	record->of_day = true;
	*text = next;
	return true;
}

/* Seconds with a fraction, or an integer. Neither may be the start of a date or of a clock. */
static const char *take_lead(const char *text, int64_t lead_ns, struct record *record)
{
	const char *start = skip(text, "([\"" BLANKS), *end = skip_digits(start);
	const char *marks = fraction_marks(start, true);
	size_t digits = end - start;

	if (is_one_of(*end, marks) && is_digit(end[1])) {
		record->has_fraction = *skip_digits(end + 1) != '.' &&
				       j1708_form_take_real(&start, &record->time_ns);
		if (!record->has_fraction)
			record->time_ns = NO_TIME;
		return record->has_fraction ? start : text;
	}

	if (!strncasecmp(skip(end, BLANKS), "ms", 2))
		end = skip(end, BLANKS) + 2;
	if (!lead_ns || !is_one_of(*end, SEPARATORS ":])") || (*end == ':' && is_digit(end[1])) ||
	    !take_integer(&start, lead_ns, &record->time_ns))
		return text;
	record->lead_digits = digits;
	return end;
}

const char *j1708_form_find_time(const char *text, const char *end, int64_t lead_ns,
				 struct record *record)
{
	const char *next = skip(text, "([\"" BLANKS) < end ? take_lead(text, lead_ns, record) : text;

	for (const char *at = text; next == text && (at = memchr(at, ':', end - at)); at++) {
		const char *hours = at;

		while (hours > text && is_digit(hours[-1]))
			hours--;
		if (j1708_form_take_time_of_day(&hours, record))
			next = hours;
	}
	return next;
}
