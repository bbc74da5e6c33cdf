/* SPDX-License-Identifier: MIT */
/* What an NXTP sign shows: plain text, or a program in its ^ language. */
#ifndef SIGN_NXTP_H
#define SIGN_NXTP_H

#include <stdint.h>
#include <sign/bitmap.h>
#include <sign/error.h>

SIGN_BEGIN_DECLS

#define SIGN_NXTP_WIDTH		96
#define SIGN_NXTP_HEIGHT	7

/* Most bytes in a program, and most columns that it can draw. */
#define SIGN_NXTP_MAX_MESSAGE	180
#define SIGN_NXTP_MAX_COLUMNS	(SIGN_NXTP_MAX_MESSAGE * 6)

/* The firmware decides the size limits and the coding of graphics. */
enum sign_nxtp_firmware {
	SIGN_NXTP_FIRMWARE_J1587,
};

/**
 * struct sign_nxtp_message - the contents of a sign's memory
 * @len: number of @bytes
 * @bytes: a program if the first is '^', else plain text; may hold NUL
 */
struct sign_nxtp_message {
	size_t len;
	uint8_t bytes[SIGN_NXTP_MAX_MESSAGE];
};

/**
 * sign_nxtp_compose() - make the message that shows a user's text
 * @firmware: the sign's firmware
 * @text: UTF-8; nothing in it acts as a command
 * @len: number of bytes in @text
 * @message: receives the message; empty after a failure
 * @error: see &struct sign_error
 *
 * The sign has no escape for '^' and '~', so text with either becomes a
 * program that draws them as graphics.
 *
 * Return: 0, -EILSEQ, -EMSGSIZE, or -EINVAL for empty text.
 */
SIGN_API int sign_nxtp_compose(enum sign_nxtp_firmware firmware, const char *text, size_t len,
			       struct sign_nxtp_message *message, struct sign_error *error);

/**
 * sign_nxtp_render() - draw a message as one strip, however wide
 * @firmware: the sign's firmware
 * @message: plain text, or a program of one ^II; ~G is understood in both
 * @strip: drawn on from the left; %SIGN_NXTP_MAX_COLUMNS is always wide enough
 * @error: see &struct sign_error
 *
 * Return: the number of columns drawn, -ENOTSUP for any other command,
 * -EBADMSG or -ENOBUFS.
 */
SIGN_API int sign_nxtp_render(enum sign_nxtp_firmware firmware,
			      const struct sign_nxtp_message *message, struct sign_bitmap *strip,
			      struct sign_error *error);

SIGN_END_DECLS

#endif /* SIGN_NXTP_H */
