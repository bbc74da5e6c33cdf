// SPDX-License-Identifier: MIT
/* A block, to and from its frame. */
#include <string.h>

#include "core/fail.h"
#include "core/sum.h"
#include "core/writer.h"
#include "polnet/frame.h"
#include "polnet/text.h"

#define COUNTED_HEAD	(POLNET_HEAD + 2)

const struct polnet_command *sign_polnet_command(int command)
{
	static const struct polnet_command table[] = {
		{ "show", SIGN_POLNET_SHOW, POLNET_TEXT },
		{ "show, with timers", SIGN_POLNET_SHOW_TIMED, POLNET_TEXT },
		{ "set soft addresses", SIGN_POLNET_SOFT_ADDRESSES, POLNET_TWO_BYTES },
		{ "set the clock", SIGN_POLNET_CLOCK, POLNET_TIME },
		{ "update 2-character parameters", SIGN_POLNET_UPDATE_2, POLNET_VALUES },
		{ "update 5-character parameters", SIGN_POLNET_UPDATE_5, POLNET_VALUES },
		{ "load the buffer", SIGN_POLNET_LOAD, POLNET_TEXT },
		{ "start the buffer", SIGN_POLNET_START, POLNET_NOTHING },
		{ "start the buffer, with timers", SIGN_POLNET_START_TIMED, POLNET_NOTHING },
		{ "status request", SIGN_POLNET_STATUS, POLNET_NOTHING },
		{ "reset the timers", SIGN_POLNET_RESET_TIMERS, POLNET_NOTHING },
	};

	for (size_t i = 0; i < sizeof(table) / sizeof(table[0]); i++)
		if ((int)table[i].command == command)
			return &table[i];
	return NULL;
}

static int check_len(const struct sign_polnet_block *block, const struct polnet_command *command,
		     int code, struct sign_error *error)
{
	static const size_t fixed[] = { [POLNET_TWO_BYTES] = 2, [POLNET_TIME] = 3 };
	size_t size = polnet_value_size(block->command);

	if (command->carries == POLNET_TEXT)
		return 0;
	if (command->carries != POLNET_VALUES && block->len != fixed[command->carries])
		return sign_fail(error, code, "'%s' takes %zu bytes, and has %zu", command->name,
				 fixed[command->carries], block->len);
	if (command->carries == POLNET_VALUES &&
	    (block->len < size || block->len > POLNET_MAX_UPDATED * size + 1 || block->len % size != 1))
		return sign_fail(error, code,
				 "an update has 1 to %d values of %zu characters and a control checksum; this has %zu bytes",
				 POLNET_MAX_UPDATED, size, block->len);
	return 0;
}

static int check_info(const struct sign_polnet_block *block, const struct polnet_command *command,
		      int code, struct sign_error *error)
{
	const uint8_t *info = block->info;

	if (command->carries == POLNET_TEXT)
		return sign_polnet_check_text(info, block->len, error);
	if (command->carries == POLNET_VALUES)
		return sign_polnet_check_value(info, block->len - 1, code, error);
	if (command->carries == POLNET_TIME && (info[0] > 23 || info[1] > 59 || info[2] > 59))
		return sign_fail(error, code, "%u:%02u:%02u is not a time of day", info[0], info[1],
				 info[2]);
	if (block->command == SIGN_POLNET_STATUS && block->address == SIGN_POLNET_EVERY_SIGN)
		return sign_fail(error, code, "only one sign can be asked; give its hard address");
	return 0;
}

int sign_polnet_encode(const struct sign_polnet_block *block, uint8_t *frame, size_t size,
		       struct sign_error *error)
{
	const struct polnet_command *command = sign_polnet_command(block->command);
	struct sign_writer out = { .buffer = frame, .size = size };
	size_t count = block->len + 1;
	int ret;

	if (!command)
		return sign_fail(error, -EINVAL, "unknown command %02X", block->command);
	if (block->len > SIGN_POLNET_MAX_INFO)
		return sign_fail(error, -EMSGSIZE, "the block is %zu bytes; the limit is %d",
				 block->len, SIGN_POLNET_MAX_INFO);
	ret = check_len(block, command, -EINVAL, error);
	if (!ret)
		ret = check_info(block, command, -EINVAL, error);
	if (ret)
		return ret;

	sign_write_bytes(&out, POLNET_FLAG, POLNET_FLAG_LEN);
	sign_write_list(&out, block->address, block->command);
	if (command->carries != POLNET_NOTHING) {
		sign_write_list(&out, count >> 8, count & 0xff);
		sign_write_bytes(&out, block->info, block->len);
		sign_write_byte(&out, sign_sum(block->info, block->len));
	}
	return sign_write_end(&out, error);
}

static size_t count_of(const uint8_t *bytes)
{
	return bytes[POLNET_HEAD] << 8 | bytes[POLNET_HEAD + 1];
}

static int measure(const uint8_t *bytes, size_t len, uint8_t *status, struct sign_error *error)
{
	const struct polnet_command *command;
	size_t count;

	*status = SIGN_POLNET_BAD_COMMAND;
	if (memcmp(bytes, POLNET_FLAG, len < POLNET_FLAG_LEN ? len : POLNET_FLAG_LEN) != 0)
		return sign_fail(error, -EBADMSG, "a frame starts with 82 00");
	if (len < POLNET_HEAD)
		return 0;
	command = sign_polnet_command(bytes[3]);
	if (!command)
		return sign_fail_at(error, -EBADMSG, 3, "unknown command %02X", bytes[3]);
	if (command->carries == POLNET_NOTHING)
		return POLNET_HEAD;
	if (len < COUNTED_HEAD)
		return 0;

	count = count_of(bytes);
	*status = count ? SIGN_POLNET_MEMORY_FULL : SIGN_POLNET_BAD_COUNT;
	if (!count || count > SIGN_POLNET_MAX_INFO + 1)
		return sign_fail_at(error, -EBADMSG, POLNET_HEAD,
				    "the byte count is %zu; it must be 1 to %d", count,
				    SIGN_POLNET_MAX_INFO + 1);
	if (len < COUNTED_HEAD + count)
		return 0;

	*status = SIGN_POLNET_BAD_CHECKSUM;
	len = COUNTED_HEAD + count;
	if (bytes[len - 1] != sign_sum(bytes + COUNTED_HEAD, count - 1))
		return sign_fail_at(error, -EBADMSG, len - 1,
				    "the checksum is %02X; for a byte count of %zu it should be %02X",
				    bytes[len - 1], count, sign_sum(bytes + COUNTED_HEAD, count - 1));
	return (int)len;
}

int sign_polnet_measure(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	uint8_t unused;

	return measure(bytes, len, &unused, error);
}

int sign_polnet_inspect(const uint8_t *bytes, size_t len, struct sign_polnet_block *block,
			uint8_t *status, struct sign_error *error)
{
	int ret = len ? measure(bytes, len, status, error) : 0;

	if (ret < 0)
		return ret;
	*status = ret ? SIGN_POLNET_BAD_COUNT : SIGN_POLNET_TIMED_OUT;
	if (!ret && len < COUNTED_HEAD)
		return sign_fail(error, -EBADMSG, "the frame is cut short");
	if (!ret)
		return sign_fail(error, -EBADMSG,
				 "the frame is cut short: its byte count is %zu, and %zu bytes follow",
				 count_of(bytes), len - COUNTED_HEAD);
	if ((size_t)ret < len)
		return sign_fail(error, -EBADMSG, "%zu bytes follow the end of the frame", len - ret);

	*block = (struct sign_polnet_block){ .address = bytes[2], .command = bytes[3] };
	if (len > POLNET_HEAD) {
		block->info = bytes + COUNTED_HEAD;
		block->len = len - COUNTED_HEAD - 1;
	}
	if (check_len(block, sign_polnet_command(bytes[3]), -EBADMSG, error))
		return -EBADMSG;
	ret = check_info(block, sign_polnet_command(bytes[3]), -EBADMSG, error);
	*status = ret == -EMSGSIZE ? SIGN_POLNET_MEMORY_FULL : SIGN_POLNET_BAD_COMMAND;
	return ret;
}

int sign_polnet_decode(const uint8_t *bytes, size_t len, struct sign_polnet_block *block,
		       struct sign_error *error)
{
	uint8_t unused;

	return sign_polnet_inspect(bytes, len, block, &unused, error);
}
