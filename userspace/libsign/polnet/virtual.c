// SPDX-License-Identifier: MIT
/* What a sign makes of each block. */
#include <string.h>

#include "core/fail.h"
#include "polnet/frame.h"
#include "polnet/text.h"

#define NOON_MS			(INT64_C(12) * 3600 * 1000)
#define ROOM_TEMPERATURE	20

void sign_polnet_sign_init(struct sign_polnet_sign *sign, uint8_t address, int64_t now_ms)
{
	memset(sign, 0, sizeof(*sign));
	sign->address = address;
	sign->temperature = ROOM_TEMPERATURE;
	sign->clock_ms = NOON_MS - now_ms;
	sign->status = SIGN_POLNET_ALREADY_READ;
}

static void keep(struct sign_polnet_text *text, const uint8_t *bytes, size_t len)
{
	memcpy(text->bytes, bytes, len);
	text->len = len;
}

static void show(struct sign_polnet_sign *sign, const uint8_t *bytes, size_t len, bool timed,
		 int64_t now_ms)
{
	struct polnet_scanner scanner = { bytes, len, 0 };
	struct polnet_token token;

	keep(&sign->shown, bytes, len);
	sign->shown_ms = now_ms;
	sign->timed = timed;
	while (sign_polnet_scan(&scanner, &token, NULL) > 0)
		if (token.code == SIGN_POLNET_PARAMETER_2 || token.code == SIGN_POLNET_PARAMETER_5)
			memcpy(sign->values[token.len == 5][token.value], token.data, token.len);
}

static int update(struct sign_polnet_sign *sign, const struct sign_polnet_block *block,
		  struct sign_error *error)
{
	uint8_t wanted = sign_polnet_control(sign->shown.bytes, sign->shown.len);
	uint8_t control = block->info[block->len - 1];
	size_t size = polnet_value_size(block->command);

	if (control != SIGN_POLNET_ANY_TEXT && (control != wanted || !sign->shown.len)) {
		sign->status = SIGN_POLNET_ERROR | SIGN_POLNET_BAD_CHECKSUM | SIGN_POLNET_BAD_COMMAND;
		return sign_fail(error, -EPROTO,
				 "the control checksum is %02X, and that of the sign's text is %02X",
				 control, wanted);
	}
	for (size_t i = 0; i < block->len / size; i++)
		memcpy(sign->values[size == 5][i], block->info + i * size, size);
	return 0;
}

static int obey(struct sign_polnet_sign *sign, const struct sign_polnet_block *block,
		int64_t now_ms, struct sign_error *error)
{
	const uint8_t *info = block->info;

	sign->status = SIGN_POLNET_FINISHED;
	switch (block->command) {
	case SIGN_POLNET_SHOW:
	case SIGN_POLNET_SHOW_TIMED:
		show(sign, info, block->len, block->command == SIGN_POLNET_SHOW_TIMED, now_ms);
		return 0;
	case SIGN_POLNET_LOAD:
		keep(&sign->buffer, info, block->len);
		return 0;
	case SIGN_POLNET_START:
	case SIGN_POLNET_START_TIMED:
		if (!sign->buffer.len) {
			sign->status = SIGN_POLNET_ERROR | SIGN_POLNET_BAD_COMMAND;
			return sign_fail(error, -EPROTO, "no text has been loaded into the buffer");
		}
		show(sign, sign->buffer.bytes, sign->buffer.len,
		     block->command == SIGN_POLNET_START_TIMED, now_ms);
		return 0;
	case SIGN_POLNET_SOFT_ADDRESSES:
		memcpy(sign->soft, info, sizeof(sign->soft));
		return 0;
	case SIGN_POLNET_CLOCK:
		sign->clock_ms = ((info[0] * INT64_C(60) + info[1]) * 60 + info[2]) * 1000 - now_ms;
		return 0;
	default:
		return update(sign, block, error);
	}
}

static bool answers_to(const struct sign_polnet_sign *sign, uint8_t address)
{
	return address == SIGN_POLNET_EVERY_SIGN || address == sign->address ||
	       address == sign->soft[0] || address == sign->soft[1];
}

int sign_polnet_sign_feed(struct sign_polnet_sign *sign, const uint8_t *bytes, size_t len,
			  int64_t now_ms, int *reply, struct sign_error *error)
{
	struct sign_polnet_block block;
	uint8_t fault;
	int ret = sign_polnet_inspect(bytes, len, &block, &fault, error);

	*reply = -1;
	if (ret) {
		if (len > POLNET_FLAG_LEN && !memcmp(bytes, POLNET_FLAG, POLNET_FLAG_LEN) &&
		    answers_to(sign, bytes[POLNET_FLAG_LEN]))
			sign->status = SIGN_POLNET_ERROR | fault;
		return ret;
	}

	sign->heard_ms = now_ms;
	if (!answers_to(sign, block.address))
		return sign_fail(error, -EPROTO, "it is for address %u, and this is sign %u",
				 block.address, sign->address);
	sign->addressed_ms = now_ms;

	if (block.command == SIGN_POLNET_STATUS) {
		if (block.address != sign->address)
			return sign_fail(error, -EPROTO, "a soft address gives no status");
		*reply = sign->status;
		sign->status = SIGN_POLNET_ALREADY_READ;
	} else if (block.command != SIGN_POLNET_RESET_TIMERS) {
		ret = obey(sign, &block, now_ms, error);
	}
	return ret ? ret : (int)block.command;
}
