// SPDX-License-Identifier: MIT
/* An acknowledgement: to and from its bytes, and in words. */
#include "core/fail.h"
#include "core/sum.h"
#include "core/writer.h"
#include "edf/tables.h"

/* The 00 and the code. */
#define HEAD		2
/* In a dump: a character's number and its rows. */
#define RECORD		(1 + SIGN_EDF_CELL_HEIGHT)
#define USER_END	(HEAD + SIGN_EDF_USER_GLYPHS * RECORD)

static const struct reply_syntax {
	enum sign_edf_reply_code code;
	size_t values;
	const char *words;
} replies[] = {
	{ SIGN_EDF_VERSION_1, 1, "panel 1 has version" },
	{ SIGN_EDF_VERSION_2, 1, "panel 2 has version" },
	{ SIGN_EDF_VERSION_3, 1, "panel 3 has version" },
	{ SIGN_EDF_COMPLETE, 1, "effect complete, correlator" },
	{ SIGN_EDF_QUEUED, 1, "effect queued, correlator" },
	{ SIGN_EDF_IGNORED, 1, "effect ignored, since the queue is full, correlator" },
	{ SIGN_EDF_FLUSHED, 0, "effects flushed" },
	{ SIGN_EDF_CHARACTERS, 0, "character dump" },
	{ SIGN_EDF_STATUS, 1, "status" },
	{ SIGN_EDF_OVERFLOW, 0, "serial buffer overflow" },
	{ SIGN_EDF_OVERSPEED, 2, "effect ran late, correlator" },
	{ SIGN_EDF_BUS_FREE, 0, "bus free" },
};

static const struct reply_syntax *syntax_of(int code)
{
	for (size_t i = 0; i < sizeof(replies) / sizeof(replies[0]); i++)
		if ((int)replies[i].code == code)
			return &replies[i];
	return NULL;
}

static void write_dump(struct sign_writer *out, unsigned int sets,
		       const struct sign_edf_characters *characters)
{
	uint8_t sum = SIGN_EDF_CHARACTERS;

	for (int number = 1; number <= UINT8_MAX; number++) {
		uint8_t record[RECORD] = { number };

		if (!(sets & (number < EDF_FIRST_ROM ? SIGN_EDF_USER_SET : SIGN_EDF_ROM_SET)))
			continue;
		for (int y = 0; y < SIGN_EDF_CELL_HEIGHT; y++)
			record[1 + y] = edf_dots_to_wire(characters->rows[number][y]);
		sign_write_bytes(out, record, sizeof(record));
		sum += sign_sum(record, sizeof(record));
	}
	sign_write_byte(out, -sum);
}

int sign_edf_encode_reply(const struct sign_edf_reply *reply,
			  const struct sign_edf_characters *characters, uint8_t *frame, size_t size,
			  struct sign_error *error)
{
	const struct reply_syntax *syntax = syntax_of(reply->code);
	struct sign_writer out = { .buffer = frame, .size = size };

	if (!syntax)
		return sign_fail(error, -EINVAL, "unknown acknowledgement %02X", reply->code);
	if (reply->code == SIGN_EDF_CHARACTERS && !characters)
		return sign_fail(error, -EINVAL, "a dump needs its characters");

	sign_write_list(&out, 0, reply->code);
	if (reply->code == SIGN_EDF_CHARACTERS)
		write_dump(&out, reply->values[0], characters);
	for (size_t i = 0; i < syntax->values; i++) {
		uint8_t byte = reply->values[i] | (reply->code == SIGN_EDF_STATUS ? EDF_ALWAYS_SET : 0);

		if (!byte)
			return sign_fail(error, -EINVAL, "no value of an acknowledgement may be 0");
		sign_write_byte(&out, byte);
	}
	return sign_write_end(&out, error);
}

/* After the user set, 20 may be the checksum or the first of the ROM's. A row follows that. */
static bool dump_ends_at(const uint8_t *bytes, size_t len, size_t at, int next)
{
	if (at == HEAD)
		return bytes[at] != 1 && bytes[at] != EDF_FIRST_ROM;
	if (at == USER_END && next == EDF_FIRST_ROM)
		return bytes[at] != next || (!sign_sum(bytes, at + 1) && !(at + 1 < len && bytes[at + 1]));
	return next > UINT8_MAX;
}

static int measure_dump(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	int next = len > HEAD ? bytes[HEAD] : 0;
	size_t at = HEAD;

	for (; at < len && !dump_ends_at(bytes, len, at, next); at += RECORD, next++)
		if (bytes[at] != next)
			return sign_fail_at(error, -EBADMSG, at,
					    "the dump has character %02X where %02X belongs",
					    bytes[at], next);
	if (at >= len)
		return 0;
	if (sign_sum(bytes, at + 1))
		return sign_fail_at(error, -EBADMSG, at, "the dump's checksum is %02X; it should be %02X",
				    bytes[at], (uint8_t)-sign_sum(bytes, at));
	return (int)at + 1;
}

int sign_edf_measure_reply(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	const struct reply_syntax *syntax;

	if (bytes[0])
		return sign_fail(error, -EBADMSG, "an acknowledgement starts with 00");
	if (len < HEAD)
		return 0;
	syntax = syntax_of(bytes[1]);
	if (!syntax)
		return sign_fail(error, -EBADMSG, "unknown acknowledgement %02X", bytes[1]);
	if (syntax->code == SIGN_EDF_CHARACTERS)
		return measure_dump(bytes, len, error);

	for (size_t at = HEAD; at < len && at < HEAD + syntax->values; at++)
		if (!bytes[at] || (syntax->code == SIGN_EDF_STATUS && !(bytes[at] & EDF_ALWAYS_SET)))
			return sign_fail_at(error, -EBADMSG, at, "acknowledgement %02X cannot hold %02X",
					    bytes[1], bytes[at]);
	return len < HEAD + syntax->values ? 0 : (int)(HEAD + syntax->values);
}

int sign_edf_decode_reply(const uint8_t *bytes, size_t len, struct sign_edf_reply *reply,
			  struct sign_edf_characters *characters, struct sign_error *error)
{
	int ret = len ? sign_edf_measure_reply(bytes, len, error) : 0;

	if (ret < 0)
		return ret;
	if (!ret || (size_t)ret != len)
		return sign_fail(error, -EBADMSG, "the acknowledgement is %s",
				 ret ? "too long" : "cut short");

	*reply = (struct sign_edf_reply){ .code = bytes[1] };
	for (size_t i = 0; i < syntax_of(reply->code)->values; i++)
		reply->values[i] = bytes[HEAD + i];
	if (reply->code == SIGN_EDF_STATUS)
		reply->values[0] &= SIGN_EDF_RUNNING | SIGN_EDF_QUEUE_FULL;

	for (size_t at = HEAD; reply->code == SIGN_EDF_CHARACTERS && at + 1 < len; at += RECORD) {
		reply->values[0] |= bytes[at] < EDF_FIRST_ROM ? SIGN_EDF_USER_SET : SIGN_EDF_ROM_SET;
		for (int y = 0; characters && y < SIGN_EDF_CELL_HEIGHT; y++)
			characters->rows[bytes[at]][y] = edf_dots_from_wire(bytes[at + 1 + y]);
	}
	return 0;
}

int sign_edf_describe_reply(const uint8_t *bytes, size_t len, char *text, size_t size,
			    struct sign_error *error)
{
	struct sign_writer out = { .buffer = text, .size = size };
	struct sign_edf_reply reply;

	if (sign_edf_decode_reply(bytes, len, &reply, NULL, error))
		return -EBADMSG;

	sign_write_format(&out, "%s", syntax_of(reply.code)->words);
	if (reply.code == SIGN_EDF_CHARACTERS)
		sign_write_format(&out, " of %zu characters", len / RECORD);
	else if (reply.code == SIGN_EDF_STATUS)
		sign_write_format(&out, ": %s%s",
				  reply.values[0] & SIGN_EDF_RUNNING ? "running an effect" : "idle",
				  reply.values[0] & SIGN_EDF_QUEUE_FULL ? ", queue full" : "");
	else if (reply.values[0])
		sign_write_format(&out, " %u", reply.values[0]);
	if (reply.values[1])
		sign_write_format(&out, ", step time %u", reply.values[1]);
	return sign_write_end_string(&out, error);
}
