// SPDX-License-Identifier: MIT
/* A command: to and from its bytes, and in words. */
#include <string.h>

#include "core/fail.h"
#include "core/writer.h"
#include "edf/tables.h"

#define FIRST_EXTERNAL	0xe2
#define KEEP_PLANE	0xff

static size_t listed(const struct edf_syntax *syntax)
{
	size_t count = 0;

	while (count < EDF_MAX_PARAMETERS && syntax->parameters[count])
		count++;
	return count;
}

/* How many parameters it needs, which for an effect depends on @first of them. */
static size_t needed(const struct edf_syntax *syntax, int first)
{
	int count = sign_edf_effect_values(syntax->code, first);

	return count > 0 ? (size_t)count : listed(syntax);
}

static const struct edf_parameter *parameter_at(const struct edf_syntax *syntax, size_t index)
{
	return syntax->parameters[index < listed(syntax) ? index : listed(syntax) - 1];
}

static int check_value(const struct edf_syntax *syntax, const struct edf_parameter *parameter,
		       int value, int code, struct sign_error *error)
{
	if (parameter->coding == EDF_MAGIC && value != parameter->min)
		return sign_fail(error, code, "%s has %02X where its magic number %02X belongs",
				 syntax->name, value, parameter->min);
	if (value < parameter->min || value > parameter->max)
		return sign_fail(error, code, "%s: the %s is %d; it must be %u to %u", syntax->name,
				 parameter->name, value, parameter->min, parameter->max);
	return 0;
}

static int check_whole(const struct sign_edf_command *command, int code, struct sign_error *error)
{
	const uint8_t *values = command->values;
	size_t cells = command->count - 1;

	if (edf_is_effect(command->code) && !sign_edf_effect(command->code, values[EDF_NUMBER]))
		return sign_fail(error, code, "there is no %stransfer effect %02X",
				 command->code == SIGN_EDF_TRANSFER ? "" : "non-", values[EDF_NUMBER]);
	if (command->code < SIGN_EDF_LOAD_TEXT || command->code > SIGN_EDF_FILL_TEXT)
		return 0;

	/* The panels refuse a fill that is too long, and silently cut anything else. */
	if (command->code >= SIGN_EDF_FILL_ATTRIBUTES)
		cells = values[1] + (code == -EINVAL ? command->count - 3 : 0);
	else if (code != -EINVAL)
		return 0;
	if (values[0] + cells > SIGN_EDF_CELLS + 1)
		return sign_fail(error, code, "%zu cells from cell %u reach past the last, %d", cells,
				 values[0], SIGN_EDF_CELLS);
	return 0;
}

static uint8_t to_wire(const struct edf_parameter *parameter, uint8_t value)
{
	if (parameter->coding == EDF_DOTS)
		return edf_dots_to_wire(value);
	if (parameter->coding == EDF_PLANE && !value)
		return KEEP_PLANE;
	return parameter->coding == EDF_MARKED || !value ? value | EDF_ALWAYS_SET : value;
}

static uint8_t from_wire(const struct edf_parameter *parameter, uint8_t byte)
{
	if (parameter->coding == EDF_DOTS)
		return edf_dots_from_wire(byte);
	if (parameter->coding == EDF_PLANE)
		return byte > parameter->max ? 0 : byte;
	if (parameter->coding == EDF_BITS || parameter->coding == EDF_MARKED)
		return byte == EDF_ALWAYS_SET ? 0 : byte & parameter->max;
	return byte;
}

static int encode_value(const struct sign_edf_command *command, const struct edf_syntax *syntax,
			const struct edf_parameter *parameter, uint8_t value, struct sign_writer *out,
			struct sign_error *error)
{
	if (check_value(syntax, parameter, value, -EINVAL, error))
		return -EINVAL;
	if ((parameter->coding == EDF_LEVEL || parameter->coding == EDF_PLANE) && value &&
	    value < SIGN_EDF_SAFE_CONTRAST && !command->allow_dim)
		return sign_fail(error, -EINVAL,
				 "a contrast of %u can trip the power protection; %d is the safe least",
				 value, SIGN_EDF_SAFE_CONTRAST);
	sign_write_byte(out, to_wire(parameter, value));
	return 0;
}

int sign_edf_encode(const struct sign_edf_command *command, uint8_t *frame, size_t size,
		    struct sign_error *error)
{
	const struct edf_syntax *syntax = sign_edf_syntax(command->code);
	struct sign_writer out = { .buffer = frame, .size = size };
	size_t magic = 0, least;

	if (!syntax)
		return sign_fail(error, -EINVAL, "unknown command %02X", command->code);
	if (edf_is_effect(command->code) && check_whole(command, -EINVAL, error))
		return -EINVAL;

	sign_write_list(&out, 0, command->code);
	for (; magic < listed(syntax) && syntax->parameters[magic]->coding == EDF_MAGIC; magic++)
		sign_write_byte(&out, syntax->parameters[magic]->min);

	least = needed(syntax, command->values[0]) - magic;
	if (command->count < least || command->count > (syntax->repeats ? SIGN_EDF_MAX_VALUES : least))
		return sign_fail(error, -EINVAL, "%s takes %zu%s values, and has %zu", syntax->name,
				 least, syntax->repeats ? " or more" : "", command->count);
	for (size_t i = 0; i < command->count; i++)
		if (encode_value(command, syntax, parameter_at(syntax, magic + i), command->values[i],
				 &out, error))
			return -EINVAL;

	sign_write_byte(&out, 0);
	return check_whole(command, -EINVAL, error) ? -EINVAL : sign_write_end(&out, error);
}

static size_t leading_nulls(const uint8_t *bytes, size_t len)
{
	size_t count = 0;

	while (count < len && !bytes[count])
		count++;
	return count;
}

int sign_edf_measure(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	size_t start = leading_nulls(bytes, len);
	const uint8_t *end = memchr(bytes + start, 0, len - start);
	const struct edf_syntax *syntax;

	(void)error;
	if (start > 1 || start == len)
		return (int)(start - (start < len));
	if (end)
		return (int)(end - bytes) + 1;

	/* The panels act on a last parameter without waiting for the 00. */
	syntax = sign_edf_syntax(bytes[start++]);
	if (syntax && !syntax->repeats && len - start >= needed(syntax, start < len ? bytes[start] : 0))
		return (int)len;
	return 0;
}

int sign_edf_decode(const uint8_t *bytes, size_t len, struct sign_edf_command *command,
		    struct sign_error *error)
{
	size_t start = leading_nulls(bytes, len);
	const struct edf_syntax *syntax;
	size_t count, least;

	if (start == len)
		return sign_fail(error, -ENOMSG, "00, which only ends a command");
	if (bytes[start] >= FIRST_EXTERNAL)
		return sign_fail(error, -ENOMSG, "command %02X, for another device", bytes[start]);
	syntax = sign_edf_syntax(bytes[start++]);
	if (!syntax)
		return sign_fail(error, -EBADMSG, "unknown command %02X", bytes[start - 1]);

	*command = (struct sign_edf_command){ .code = syntax->code, .allow_dim = true };
	count = strnlen((const char *)bytes + start, len - start);
	command->values[0] = count ? bytes[start] : 0;
	if (count && edf_is_effect(command->code) && check_whole(command, -EBADMSG, error))
		return -EBADMSG;
	least = needed(syntax, command->values[0]);
	if (count < least)
		return sign_fail(error, -EBADMSG,
				 "%s ends before its %s; 00 aborts a command, so no parameter may be 0",
				 syntax->name, syntax->parameters[count]->name);
	if (syntax->repeats && (count > SIGN_EDF_MAX_VALUES || start + count == len))
		return sign_fail(error, -EBADMSG, "%s does not end with 00 within %d bytes",
				 syntax->name, SIGN_EDF_MAX_VALUES);

	for (size_t i = 0; i < (syntax->repeats ? count : least); i++) {
		const struct edf_parameter *parameter = parameter_at(syntax, i);
		uint8_t value = from_wire(parameter, bytes[start + i]);

		if (check_value(syntax, parameter, value, -EBADMSG, error))
			return -EBADMSG;
		if (parameter->coding != EDF_MAGIC)
			command->values[command->count++] = value;
	}
	return check_whole(command, -EBADMSG, error);
}

static void write_value(struct sign_writer *out, const struct edf_parameter *parameter, bool named,
			uint8_t value)
{
	bool is_bits = parameter->coding == EDF_BITS || parameter->coding == EDF_DOTS ||
		       (parameter->coding == EDF_MARKED && parameter->max > SIGN_EDF_MAX_PANELS);

	if (named)
		sign_write_format(out, ", %s", parameter->name);
	if (parameter->coding == EDF_PLANE && !value)
		sign_write_format(out, " kept");
	else
		sign_write_format(out, is_bits ? " 0x%02X" : " %u", value);
}

int sign_edf_describe(const uint8_t *bytes, size_t len, char *text, size_t size,
		      struct sign_error *error)
{
	struct sign_writer out = { .buffer = text, .size = size };
	const struct edf_parameter *last = NULL;
	const struct edf_syntax *syntax;
	struct sign_edf_command command;
	int ret = sign_edf_decode(bytes, len, &command, error);
	size_t magic = 0;

	if (ret)
		return ret;
	syntax = sign_edf_syntax(command.code);
	while (magic < listed(syntax) && syntax->parameters[magic]->coding == EDF_MAGIC)
		magic++;

	sign_write_format(&out, "%s", syntax->name);
	for (size_t i = 0; i < command.count; i++) {
		const struct edf_parameter *parameter = parameter_at(syntax, magic + i);

		if (!i && edf_is_effect(command.code)) {
			sign_write_format(&out, " %s",
					  sign_edf_effect_name(command.code, command.values[i]));
		} else if (syntax->repeats && !strcmp(parameter->name, "character")) {
			sign_write_format(&out, ": ");
			sign_write_quoted(&out, sign_edf_charset, command.values + i, command.count - i);
			break;
		} else {
			write_value(&out, parameter,
				    strcmp(parameter->name, last ? last->name : syntax->name) != 0,
				    command.values[i]);
		}
		last = parameter;
	}
	return sign_write_end_string(&out, error);
}
