// SPDX-License-Identifier: MIT
/* The rules and limits of a text block. */
#include "core/fail.h"
#include "polnet/text.h"

#define MAX_STRING	500
#define MAX_GROUPS	20
#define MAX_MOVING	80
/* The largest image is far longer than a string may be, so its pixels cannot count. */
#define IMAGE_COST	2

struct census {
	size_t string;
	int groups;
	int moving_texts;
	int images;
	bool alternating;
	bool moving;
	bool page_has_moved;
};

static bool is_visible(const struct polnet_token *token)
{
	return token->len || token->code == SIGN_POLNET_TIME ||
	       token->code == SIGN_POLNET_TEMPERATURE || token->code == SIGN_POLNET_RECALL ||
	       token->code == SIGN_POLNET_SYMBOL;
}

/* Returns whether a new string of fixed, moving or alternating text follows. */
static bool count(struct census *census, int code)
{
	bool was_moving = census->moving;

	census->images += code == POLNET_IMAGE;
	if (code == SIGN_POLNET_MOVING) {
		census->moving_texts++;
		census->moving = true;
		census->page_has_moved = census->alternating;
		return true;
	}
	if (code == SIGN_POLNET_TAB) {
		census->moving = false;
		return was_moving;
	}
	if (code != SIGN_POLNET_ALTERNATE && code != SIGN_POLNET_ROW && code != SIGN_POLNET_SEGMENT)
		return false;

	census->groups += code == SIGN_POLNET_ALTERNATE && !census->alternating;
	census->alternating = code == SIGN_POLNET_ALTERNATE;
	census->moving = false;
	census->page_has_moved = false;
	return true;
}

static int check_token(struct census *census, const struct polnet_token *token, size_t len,
		       struct sign_error *error)
{
	if (count(census, token->code))
		census->string = 0;
	else
		census->string += token->code == POLNET_IMAGE ? IMAGE_COST : len;

	if (token->code == SIGN_POLNET_RECALL && token->value >= census->images)
		return sign_fail(error, -EBADMSG, "image %d is recalled before it is defined",
				 token->value);
	if (census->page_has_moved && !census->moving && is_visible(token))
		return sign_fail(error, -EBADMSG, "moving text must have its alternation to itself");
	if (census->string > MAX_STRING)
		return sign_fail(error, -EMSGSIZE,
				 "a string of text has %zu characters, codes included; the sign takes %d",
				 census->string, MAX_STRING);
	if (census->groups > MAX_GROUPS)
		return sign_fail(error, -EMSGSIZE, "the sign takes %d groups of alternating text",
				 MAX_GROUPS);
	if (census->moving_texts > MAX_MOVING)
		return sign_fail(error, -EMSGSIZE, "the sign takes %d moving texts", MAX_MOVING);
	return 0;
}

int sign_polnet_check_text(const uint8_t *bytes, size_t len, struct sign_error *error)
{
	struct polnet_scanner scanner = { bytes, len, 0 };
	struct census census = { 0 };
	struct polnet_token token;
	struct sign_error fault;

	if (!len || bytes[0] != SIGN_POLNET_ROW)
		return sign_fail(error, -EBADMSG, "a text must start by selecting a row, with 1B");

	while (scanner.offset < len) {
		size_t start = scanner.offset;

		if (sign_polnet_scan(&scanner, &token, &fault) > 0 &&
		    !check_token(&census, &token, scanner.offset - start, &fault))
			continue;
		if (fault.code == -EBADMSG)
			fault.offset = start;
		return sign_fail_in(error, &fault, start + 1);
	}
	return 0;
}
