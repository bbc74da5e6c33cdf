// SPDX-License-Identifier: MIT
/* The numbers, fields and texts in a parameter's data. */
#include <string.h>

#include "names.h"

#define FIRST_YEAR	1985
#define QUARTERS	4

/* Its row, or that of an unknown PID if the length is wrong. */
static const struct pid_row *row_of(const struct j1587_parameter *parameter)
{
	const struct pid_row *row = j1587_pid_row(parameter->pid);

	return row->info.len && row->info.len != parameter->len ? j1587_pid_row(PIDS) : row;
}

static enum j1587_kind kind_of(const struct j1587_parameter *parameter)
{
	return row_of(parameter)->info.kind;
}

static size_t number_len(const struct j1587_pid_info *info)
{
	if (info->kind == J1587_KIND_LIST)
		return 1;
	return info->kind == J1587_KIND_LIST16 ? 2 : info->len;
}

bool j1587_value(const struct j1587_parameter *parameter, size_t index, enum j1587_units units,
		 struct j1587_value *value)
{
	const struct pid_row *row = row_of(parameter);
	const struct scale *scale = units == J1587_UNITS_US ? &row->us : &row->metric;
	size_t len = number_len(&row->info);
	struct j1587_parameter number;
	int64_t counts;

	if (!scale->unit || !len || parameter->len % len || index >= parameter->len / len)
		return false;

	number = (struct j1587_parameter){ parameter->pid, parameter->data + index * len, len };
	counts = j1587_number(&number);
	if (row->info.kind == J1587_KIND_SIGNED && number.data[len - 1] > INT8_MAX)
		counts -= INT64_C(1) << (8 * len);

	value->number = (double)counts * scale->numerator / scale->denominator;
	value->step = scale->numerator / scale->denominator;
	value->unit = scale->unit;
	if (units == J1587_UNITS_SI && !strcmp(scale->unit, "°F"))
		*value = (struct j1587_value){ (value->number - 32) / 1.8, value->step / 1.8, "°C" };
	return true;
}

bool j1587_measurement(const struct j1587_parameter *parameter, double *value, const char **unit)
{
	enum j1587_kind kind = kind_of(parameter);
	struct j1587_value found;

	if ((kind != J1587_KIND_UNSIGNED && kind != J1587_KIND_SIGNED) ||
	    !j1587_value(parameter, 0, J1587_UNITS_METRIC, &found))
		return false;
	*value = found.number;
	*unit = found.unit;
	return true;
}

bool j1587_is_unavailable(const struct j1587_parameter *parameter)
{
	enum j1587_kind kind = kind_of(parameter);

	/* The kinds after a date are parts of the protocol, and not values. */
	if (kind == J1587_KIND_BYTES || kind > J1587_KIND_DATE)
		return false;
	for (size_t i = 0; i < parameter->len; i++)
		if (parameter->data[i] != UINT8_MAX)
			return false;
	return parameter->len;
}

bool j1587_field(const struct j1587_parameter *parameter, size_t index, struct j1587_field *field)
{
	const struct pid_row *row = row_of(parameter);
	const struct field_row *known;

	if (index >= row->field_count || row->fields[index].byte >= parameter->len)
		return false;

	known = &row->fields[index];
	field->name = known->name;
	field->value = parameter->data[known->byte] >> known->low_bit & ((1U << known->width) - 1);
	field->meaning = known->meanings && field->value < FIELD_VALUES ?
			 known->meanings[field->value] : NULL;
	return true;
}

static void copy_string(char *string, const void *data, size_t len)
{
	const char *bytes = data;
	size_t copied = 0;

	for (size_t i = 0; i < len && copied < J1587_STRING_SIZE - 1; i++)
		if (bytes[i])
			string[copied++] = bytes[i];
	while (copied && string[copied - 1] == ' ')
		copied--;
	string[copied] = '\0';
}

static bool is_printable(const struct j1587_parameter *parameter)
{
	for (size_t i = 0; i < parameter->len; i++)
		if (parameter->data[i] < ' ' || parameter->data[i] > '~')
			return false;
	return parameter->len;
}

bool j1587_string(const struct j1587_parameter *parameter, char string[J1587_STRING_SIZE])
{
	enum j1587_kind kind = kind_of(parameter);

	if (kind == J1587_KIND_TEXT || (kind == J1587_KIND_MESSAGE && is_printable(parameter)))
		copy_string(string, parameter->data, parameter->len);
	else if (kind == J1587_KIND_IDENTITY && parameter->len)
		copy_string(string, parameter->data + 1, parameter->len - 1);
	else
		return false;
	return true;
}

bool j1587_identity(const struct j1587_parameter *parameter, struct j1587_identity *identity)
{
	char *parts[] = { identity->make, identity->model, identity->serial, identity->unit_number };
	char string[J1587_STRING_SIZE] = "";
	const char *next = string;

	if (kind_of(parameter) != J1587_KIND_IDENTITY || !j1587_string(parameter, string))
		return false;

	identity->mid = parameter->data[0];
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		/* The last part keeps any further stars, so that no text is lost. */
		size_t len = strcspn(next, i + 1 < ARRAY_SIZE(parts) ? "*" : "");

		copy_string(parts[i], next, len);
		next += len + (next[len] == '*');
	}
	return true;
}

bool j1587_clock(const struct j1587_parameter *parameter, struct j1587_clock *clock)
{
	const uint8_t *data = parameter->data;

	if (kind_of(parameter) != J1587_KIND_CLOCK)
		return false;
	*clock = (struct j1587_clock){ data[2], data[1], (double)data[0] / QUARTERS };
	return clock->hour < 24 && clock->minute < 60 && clock->second < 60;
}

bool j1587_date(const struct j1587_parameter *parameter, struct j1587_date *date)
{
	const uint8_t *data = parameter->data;

	if (kind_of(parameter) != J1587_KIND_DATE)
		return false;
	*date = (struct j1587_date){ FIRST_YEAR + data[2], data[1],
				     (data[0] + QUARTERS - 1) / QUARTERS };
	return date->month >= 1 && date->month <= 12 && date->day >= 1 && date->day <= 31;
}
