// SPDX-License-Identifier: MIT
#include <string.h>

#include "common/output.h"

void print_number(unsigned int number)
{
	unsigned int place = 1;

	while (number / place >= 10)
		place *= 10;
	for (; place; place /= 10)
		putchar_unlocked((int)('0' + number / place % 10));
}

void print_hex(const uint8_t *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++) {
		putchar_unlocked("0123456789abcdef"[bytes[i] >> 4]);
		putchar_unlocked("0123456789abcdef"[bytes[i] & 0xf]);
	}
}

struct j1587_parameter faults_in(const struct j1587_item *item)
{
	if (item->parameter.pid != J1587_PID_FAULTS || item->flags & J1587_ITEM_TRUNCATED)
		return (struct j1587_parameter){ 0 };
	return item->parameter;
}

void print_faults(FILE *file, const char *indent, const struct j1587_item *item)
{
	struct j1587_parameter rest = faults_in(item);
	char words[FAULT_WORDS_SIZE];
	struct j1587_fault fault;

	while (j1587_next_fault(&rest, &fault) > 0)
		fprintf(file, "%s%s\n", indent,
			j1587_describe_fault(item->mid, &fault, words, sizeof(words)));
}

static void print_key(const char *key)
{
	putchar_unlocked(',');
	putchar_unlocked('"');
	print_text(key);
	putchar_unlocked('"');
	putchar_unlocked(':');
}

static void print_string(const char *text, bool is_utf8)
{
	putchar_unlocked('"');
	for (const char *at = text; *at; at++) {
		size_t plain = is_utf8 ? strcspn(at, "\"\\") : 0;

		if (plain) {
			fwrite_unlocked(at, 1, plain, stdout);
			at += plain - 1;
		} else if (*at >= ' ' && *at <= '~') {
			if (*at == '"' || *at == '\\')
				putchar_unlocked('\\');
			putchar_unlocked(*at);
		} else {
			print_text("\\u00");
			print_hex((const uint8_t *)at, 1);
		}
	}
	putchar_unlocked('"');
}

void json_number(const char *key, unsigned int number)
{
	print_key(key);
	print_number(number);
}

void json_flag(const char *key, bool flag)
{
	if (!flag)
		return;
	print_key(key);
	print_text("true");
}

void json_text(const char *key, const char *text)
{
	if (!text)
		return;
	print_key(key);
	print_string(text, true);
}

void json_bytes(const char *key, const char *bytes)
{
	if (!bytes || !*bytes)
		return;
	print_key(key);
	print_string(bytes, false);
}

void json_faults(const struct j1587_item *item)
{
	struct j1587_parameter rest = faults_in(item);
	struct j1587_fault fault;
	int ret;

	print_text(",\"faults\":[");
	for (size_t count = 0; (ret = j1587_next_fault(&rest, &fault)) > 0; count++) {
		const char *name = j1587_fault_name(item->mid, &fault);

		print_text(count ? ",{" : "{");
		print_text(fault.is_sid ? "\"sid\":" : "\"pid\":");
		print_number(fault.id);
		json_text("name", name ? name : "");
		json_number("fmi", fault.mode);
		json_text("failure", j1587_fmi_name(fault.mode));
		print_text(fault.active ? ",\"active\":true" : ",\"active\":false");
		if (fault.count >= 0)
			json_number("count", fault.count);
		putchar_unlocked('}');
	}
	putchar_unlocked(']');
	json_flag("truncated", ret);
}

void json_identity(const struct j1587_item *item)
{
	struct j1587_identity identity;

	if (!j1587_identity(&item->parameter, &identity))
		return;
	json_number("component", identity.mid);
	json_bytes("make", identity.make);
	json_bytes("model", identity.model);
	json_bytes("serial", identity.serial);
	json_bytes("unit_number", identity.unit_number);
}

static void json_values(const struct j1587_parameter *parameter, enum j1587_units units, bool is_list)
{
	struct j1587_value value;
	size_t count = 0;

	for (; j1587_value(parameter, count, units, &value); count++) {
		char number[J1587_STRING_SIZE];

		if (count)
			putchar_unlocked(',');
		else
			print_text(is_list ? ",\"values\":[" : ",\"value\":");
		print_text(j1587_describe_number(&value, J1587_EXACT, number, sizeof(number)));
	}
	if (!count)
		return;
	print_text(is_list ? "]" : "");
	json_text("unit", *value.unit ? value.unit : NULL);
}

static void json_fields(const struct j1587_parameter *parameter)
{
	struct j1587_field field;
	size_t count = 0;

	for (; j1587_field(parameter, count, &field); count++) {
		print_text(count ? ",\"" : ",\"fields\":{\"");
		print_text(field.name);
		print_text(field.meaning ? "\":\"" : "\":");
		if (field.meaning) {
			print_text(field.meaning);
			putchar_unlocked('"');
		} else {
			print_number(field.value);
		}
	}
	if (count)
		putchar_unlocked('}');
}

void json_parameter(const struct j1587_item *item, enum j1587_units units)
{
	const struct j1587_parameter *parameter = &item->parameter;
	const struct j1587_pid_info *info = j1587_pid_info(parameter->pid);
	char string[J1587_STRING_SIZE];

	print_text("\"pid\":");
	print_number(parameter->pid);
	print_text(",\"data\":\"");
	print_hex(parameter->data, parameter->len);
	putchar_unlocked('"');
	json_text("name", info->name);
	if (item->flags & J1587_ITEM_TRUNCATED) {
		json_flag("truncated", true);
		return;
	}

	json_values(parameter, units, info->kind == J1587_KIND_LIST || info->kind == J1587_KIND_LIST16);
	json_fields(parameter);
	if (j1587_string(parameter, string)) {
		print_key("string");
		print_string(string, false);
		json_identity(item);
	}
	if (info->kind == J1587_KIND_FAULTS)
		json_faults(item);
	json_flag("unavailable", j1587_is_unavailable(parameter));
	json_flag("short_count", item->flags & J1587_ITEM_SHORT_COUNT);
}
