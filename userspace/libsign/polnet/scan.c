// SPDX-License-Identifier: MIT
/* Taking a text block apart. Image data can hold anything, so bytes are counted, never sought. */
#include "core/fail.h"
#include "core/hex.h"
#include "polnet/text.h"

#define MAX_DIGITS	5

const struct sign_charset sign_polnet_charset[] = {
	{ ' ', ' ', '?' - ' ' + 1 },
	{ 'A', 'A', 26 },
	{ 'a', 'a', 26 },
	{ U'É', 0x40, 1 }, { U'Ä', 0x5b, 1 }, { U'Ö', 0x5c, 1 }, { U'Å', 0x5d, 1 },
	{ U'Ü', 0x5e, 1 }, { U'°', 0x5f, 1 },
	{ U'é', 0x60, 1 }, { U'ä', 0x7b, 1 }, { U'ö', 0x7c, 1 }, { U'å', 0x7d, 1 },
	{ U'ü', 0x7e, 1 }, { '_', 0x7f, 1 },
	{ 0 },
};

const struct polnet_syntax *sign_polnet_syntax(int code)
{
	static const struct polnet_syntax table[] = {
		{ "tab", SIGN_POLNET_TAB, 1, UINT8_MAX, false },
		{ "normal", SIGN_POLNET_NORMAL, 0, 0, true },
		{ "bold", SIGN_POLNET_BOLD, 0, 0, true },
		{ "flash", SIGN_POLNET_FLASH, 0, 0, true },
		{ "steady", SIGN_POLNET_STEADY, 0, 0, true },
		{ "move", SIGN_POLNET_MOVING, 0, 0, false },
		{ "page", SIGN_POLNET_ALTERNATE, 1, UINT8_MAX, false },
		{ "temp", SIGN_POLNET_TEMPERATURE, 0, 0, true },
		{ "time", SIGN_POLNET_TIME, 0, 0, true },
		{ "red", SIGN_POLNET_RED, 0, 0, true },
		{ "green", SIGN_POLNET_GREEN, 0, 0, true },
		{ "amber", SIGN_POLNET_AMBER, 0, 0, true },
		{ "row", SIGN_POLNET_ROW, 0, SIGN_POLNET_MAX_ROWS - 1, false },
		{ "param2", SIGN_POLNET_PARAMETER_2, 0, SIGN_POLNET_PARAMETERS - 1, false },
		{ "param5", SIGN_POLNET_PARAMETER_5, 0, SIGN_POLNET_PARAMETERS - 1, false },
		{ "segment", SIGN_POLNET_SEGMENT, 1, UINT8_MAX, false },
		{ "recall", SIGN_POLNET_RECALL, 0, POLNET_RECALLABLE - 1, false },
		{ "symbol", SIGN_POLNET_SYMBOL, 0, UINT16_MAX, false },
	};

	for (size_t i = 0; i < sizeof(table) / sizeof(table[0]); i++)
		if (table[i].code == code)
			return &table[i];
	return NULL;
}

static bool is_character(int byte)
{
	return byte >= ' ' && byte <= 0x7f;
}

int sign_polnet_check_value(const uint8_t *bytes, size_t len, int code, struct sign_error *error)
{
	for (size_t i = 0; i < len; i++) {
		const struct polnet_syntax *syntax = sign_polnet_syntax(bytes[i]);

		if (!is_character(bytes[i]) && !(syntax && syntax->in_value))
			return sign_fail(error, code, "a parameter's value cannot hold %02X",
					 bytes[i]);
	}
	return 0;
}

int sign_polnet_check_image(const struct polnet_token *image, int code, struct sign_error *error)
{
	if (image->width < 1 || image->width > SIGN_POLNET_MAX_IMAGE_WIDTH || image->height < 1 ||
	    image->height > SIGN_POLNET_MAX_IMAGE_HEIGHT)
		return sign_fail(error, code, "the image is %dx%d; it must be 1x1 to %dx%d",
				 image->width, image->height, SIGN_POLNET_MAX_IMAGE_WIDTH,
				 SIGN_POLNET_MAX_IMAGE_HEIGHT);
	if ((image->planes | image->flags) & ~(8 | 3))
		return sign_fail(error, code,
				 "the image has colour %d and attributes %d; each must be 0 to 3 or 8 to 11",
				 image->planes, image->flags);
	return 0;
}

static int peek(const struct polnet_scanner *scanner)
{
	return scanner->offset < scanner->len ? scanner->bytes[scanner->offset] : -1;
}

static int take(struct polnet_scanner *scanner)
{
	int byte = peek(scanner);

	scanner->offset += byte >= 0;
	return byte;
}

/* These two return -1 if what is there is no such number. */
static int take_hex(struct polnet_scanner *scanner, int digits)
{
	int value = 0;

	while (digits--) {
		int digit = sign_hex_value(take(scanner));

		if (digit < 0)
			return -1;
		value = value << 4 | digit;
	}
	return value;
}

static int take_decimal(struct polnet_scanner *scanner, char end)
{
	int digits = 0, value = 0;

	for (; digits < MAX_DIGITS && peek(scanner) >= '0' && peek(scanner) <= '9'; digits++)
		value = 10 * value + take(scanner) - '0';
	return digits && take(scanner) == end ? value : -1;
}

static bool take_data(struct polnet_scanner *scanner, struct polnet_token *token, size_t len)
{
	if (scanner->len - scanner->offset < len)
		return false;
	token->data = scanner->bytes + scanner->offset;
	token->len = len;
	scanner->offset += len;
	return true;
}

static int scan_image(struct polnet_scanner *scanner, struct polnet_token *image,
		      struct sign_error *error)
{
	size_t len;

	image->code = POLNET_IMAGE;
	image->width = take_decimal(scanner, '*');
	image->height = take_decimal(scanner, '*');
	image->planes = take_decimal(scanner, '*');
	image->flags = take_decimal(scanner, '*');
	if ((image->width | image->height | image->planes | image->flags) < 0)
		return sign_fail(error, -EBADMSG,
				 "an image needs four decimal numbers, each followed by *");
	if (sign_polnet_check_image(image, -EBADMSG, error))
		return -EBADMSG;

	len = polnet_scanline_len(image->width) * image->height * polnet_plane_count(image->planes);
	if (!take_data(scanner, image, len) || take(scanner) != ';')
		return sign_fail(error, -EBADMSG, "this image needs %zu bytes of pixels, and then ;",
				 len);
	for (size_t i = 0; i < len; i++)
		if (image->data[i] < POLNET_BASE ||
		    (image->data[i] - POLNET_BASE) >> POLNET_PIXELS_PER_BYTE)
			return sign_fail(error, -EBADMSG, "an image's pixels are 30 to 6F, not %02X",
					 image->data[i]);
	return 1;
}

/* Sets the value, and for a double tab the code. */
static void scan_number(struct polnet_scanner *scanner, struct polnet_token *token)
{
	struct polnet_scanner ahead;

	switch (token->code) {
	case SIGN_POLNET_TAB:
		token->value = take_hex(scanner, 2);
		ahead = *scanner;
		if (take(&ahead) == SIGN_POLNET_TAB && take_hex(&ahead, 2) == token->value) {
			token->code = SIGN_POLNET_SEGMENT;
			*scanner = ahead;
		}
		break;
	case SIGN_POLNET_ALTERNATE:
	case SIGN_POLNET_ROW:
		token->value = take_hex(scanner, token->code == SIGN_POLNET_ROW ? 1 : 2);
		break;
	case SIGN_POLNET_PARAMETER_2:
	case SIGN_POLNET_PARAMETER_5:
		token->value = take(scanner) - POLNET_BASE;
		break;
	case SIGN_POLNET_RECALL:
	case SIGN_POLNET_SYMBOL:
		token->value = take_decimal(scanner, ';');
		break;
	default:
		break;
	}
}

int sign_polnet_scan(struct polnet_scanner *scanner, struct polnet_token *token,
		     struct sign_error *error)
{
	const struct polnet_syntax *syntax;

	*token = (struct polnet_token){ .code = POLNET_CHARACTERS };
	for (token->data = scanner->bytes + scanner->offset; is_character(peek(scanner)); token->len++)
		scanner->offset++;
	if (token->len || peek(scanner) < 0)
		return token->len > 0;

	token->code = take(scanner);
	if (token->code == POLNET_EXPANSION) {
		int letter = take(scanner);

		if (letter == 'I')
			return scan_image(scanner, token, error);
		if (letter != 'i' && letter != 'S')
			return sign_fail(error, -EBADMSG, "1A must be followed by I, i or S");
		token->code = letter == 'i' ? SIGN_POLNET_RECALL : SIGN_POLNET_SYMBOL;
	}

	syntax = sign_polnet_syntax(token->code);
	if (!syntax)
		return sign_fail(error, -EBADMSG, "%02X is neither a character nor a code",
				 token->code);
	scan_number(scanner, token);
	if (token->value < syntax->min || token->value > syntax->max)
		return sign_fail(error, -EBADMSG, "the %s code needs a number, %d to %d",
				 syntax->name, syntax->min, syntax->max);
	if (token->code != SIGN_POLNET_PARAMETER_2 && token->code != SIGN_POLNET_PARAMETER_5)
		return 1;

	if (!take_data(scanner, token, polnet_value_size(token->code)))
		return sign_fail(error, -EBADMSG, "a parameter must be followed by its first value");
	return sign_polnet_check_value(token->data, token->len, -EBADMSG, error) ? -EBADMSG : 1;
}
