/* SPDX-License-Identifier: MIT */
/* The inside of a text block. */
#ifndef SIGN_POLNET_TEXT_H
#define SIGN_POLNET_TEXT_H

#include <sign/polnet.h>

#include "core/charset.h"

#define POLNET_EXPANSION	0x1a
/* Parameters' numbers and images' pixels are added to this. */
#define POLNET_BASE		0x30
#define POLNET_PIXELS_PER_BYTE	6
#define POLNET_RECALLABLE	10
#define POLNET_MAX_UPDATED	60

/* Beside the values of enum sign_polnet_code. */
#define POLNET_CHARACTERS	0x200
#define POLNET_IMAGE		0x201

extern const struct sign_charset sign_polnet_charset[];

/* @max is 0 if it takes no number. A value may hold it if @in_value. */
struct polnet_syntax {
	const char *name;
	int code;
	int min;
	int max;
	bool in_value;
};

/* Returns NULL if there is no such code. */
const struct polnet_syntax *sign_polnet_syntax(int code);

/**
 * struct polnet_token - one thing in a text
 * @code: what it is
 * @value: its number; a tab's is in the sign's own steps
 * @data: its characters, its parameter's first value, or its image's pixels
 * @len: number of bytes in @data
 * @width: of an image
 * @height: likewise
 * @planes: likewise
 * @flags: likewise
 */
struct polnet_token {
	int code;
	int value;
	const uint8_t *data;
	size_t len;
	int width;
	int height;
	int planes;
	int flags;
};

struct polnet_scanner {
	const uint8_t *bytes;
	size_t len;
	size_t offset;
};

/* Returns 1, 0 at the end, or -EBADMSG with a message that does not give the position. */
int sign_polnet_scan(struct polnet_scanner *scanner, struct polnet_token *token,
		     struct sign_error *error);

/* These return 0, or @code with the reason. */
int sign_polnet_check_image(const struct polnet_token *image, int code, struct sign_error *error);
int sign_polnet_check_value(const uint8_t *bytes, size_t len, int code, struct sign_error *error);

/* Returns 0, -EBADMSG with the position, or -EMSGSIZE. */
int sign_polnet_check_text(const uint8_t *bytes, size_t len, struct sign_error *error);

static inline size_t polnet_value_size(int code_or_command)
{
	return code_or_command == SIGN_POLNET_PARAMETER_2 ||
	       code_or_command == SIGN_POLNET_UPDATE_2 ? 2 : 5;
}

static inline int polnet_tab_step(int sign_width)
{
	return sign_width < SIGN_POLNET_MAX_WIDTH ? sign_width / 256 + 1 : 4;
}

static inline int polnet_plane_count(int planes)
{
	return (planes & SIGN_POLNET_PLANE_EACH) == SIGN_POLNET_PLANE_EACH ? 2 : 1;
}

static inline size_t polnet_scanline_len(int width)
{
	return (width + POLNET_PIXELS_PER_BYTE - 1) / POLNET_PIXELS_PER_BYTE;
}

#endif /* SIGN_POLNET_TEXT_H */
