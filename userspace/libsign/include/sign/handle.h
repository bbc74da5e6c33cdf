/* SPDX-License-Identifier: MIT */
/*
 * One handle for a sign of any protocol.
 *
 *	err = sign_open(&sign, "polnet", "/dev/ttyUSB0", &(struct sign_options){ .address = 2 }, &error);
 *	if (!err)
 *		err = sign_show_text(sign, "42 Zoo", &error);
 *	sign_close(sign);
 *
 * A call that sends checks the whole message first, waits for the port and for a busy sign, and
 * returns 0 once the sign has the message or, where no sign can say so, once it has been sent.
 * Besides the codecs' errors and the port's, it fails with -EBUSY if the port or the sign stays
 * busy, -ETIMEDOUT if the sign does not answer, and -EIO if it does not take the message. A port
 * that has gone away is opened again by the next call. A handle is for one thread at a time.
 */
#ifndef SIGN_HANDLE_H
#define SIGN_HANDLE_H

#include <signal.h>

#include <sign/edf.h>
#include <sign/mobitec.h>
#include <sign/nxtp.h>
#include <sign/polnet.h>
#include <sign/typeface.h>

SIGN_BEGIN_DECLS

/* In an option, 0 is the default. This stands for 0 itself, such as address 0 on Mobitec. */
#define SIGN_ZERO	(-1)

#define SIGN_MAX_COPIES	100

/**
 * enum sign_flag - values for &sign_options.flags
 * @SIGN_TRANSLITERATE: spell a character that the sign lacks, and do not draw it
 * @SIGN_SCALE: fit a picture to the sign, as sign_bitmap_fit() does
 * @SIGN_NO_POLL: the sign cannot be heard, so only send
 * @SIGN_FORCE: send what can harm the sign, or spoil the cells that are kept
 * @SIGN_OPEN_LATER: open the port only when it is first needed
 * @SIGN_SPLIT: NXTP: send a text that is too long a sentence at a time
 * @SIGN_RESET_FIRST: NXTP: reset a busy sign, and do not wait for it
 * @SIGN_WAIT: NXTP: return only when the sign has finished the message
 * @SIGN_BUFFER: POLNET: only load the message, for %SIGN_POLNET_START
 * @SIGN_TIMERS: POLNET: the sign shows "--" if the line goes quiet
 * @SIGN_KEEP: EDF: leave the other cells as they are
 * @SIGN_INVERT_TEXT: Mobitec: text is dark on lit; in the sign's own fonts, only on an LED sign
 */
enum sign_flag {
	SIGN_TRANSLITERATE	= 1 << 0,
	SIGN_SCALE		= 1 << 1,
	SIGN_NO_POLL		= 1 << 2,
	SIGN_FORCE		= 1 << 3,
	SIGN_OPEN_LATER		= 1 << 4,
	SIGN_SPLIT		= 1 << 5,
	SIGN_RESET_FIRST	= 1 << 6,
	SIGN_WAIT		= 1 << 7,
	SIGN_BUFFER		= 1 << 8,
	SIGN_TIMERS		= 1 << 9,
	SIGN_KEEP		= 1 << 10,
	SIGN_INVERT_TEXT	= 1 << 11,
};

/**
 * struct sign_options - 0 is the default for each; a protocol disregards the others' options
 * @address: by default every sign, but 0xBC on nxtp-j1708 and 6 on Mobitec
 * @baud: of a serial port
 * @width: the sign's dots, or on EDF its cells too
 * @height: likewise
 * @timeout_ms: how long the port is waited for, and then a busy sign; a minute by default
 * @flags: a set of &enum sign_flag
 * @rotate: turns a picture, or text in a @typeface, clockwise by 90, 180 or 270 degrees
 * @pixel_height: of text in a @typeface; by default, what fits
 * @typeface: send text as a picture in this. It must outlive the handle.
 * @warn: told of what may not show as it was meant to, and that nothing was confirmed
 * @rehearse: gets each frame that would carry a message, without polls; no port is opened
 * @context: for those two
 * @x: Mobitec: the left column. EDF: the first cell's column.
 * @y: Mobitec: the bottom row of text in the sign's fonts, or the top row of a picture.
 *	EDF: the first cell's row.
 * @font: NXTP: one of %SIGN_NXTP_FONTS. Mobitec: its code; by default, one that fits.
 * @copies: NXTP and Mobitec: how often each frame is sent, up to %SIGN_MAX_COPIES
 * @mid: nxtp-j1587: the controller's own; 195 by default
 * @watch: nxtp-j1587: the sign that answers for a broadcast; by default sign 1, if it is there
 * @id: nxtp-j1708: of the first transmission; by default, the sign's next
 * @retention: NXTP: see &enum sign_nxtp_format_index
 * @scroll: likewise
 * @blink_on: likewise
 * @blink_off: likewise
 * @planes: POLNET: a picture's &enum sign_polnet_planes; by default, those that its colours need
 * @flash: POLNET: a picture's &enum sign_polnet_image_flag. EDF: &enum sign_edf_attribute.
 * @colours: EDF: for each row, a colour of &enum sign_edf_attribute; by default, the row above's
 * @step_ms: EDF: of the @effect, in whole hundredths of a second; 20 by default
 * @effect: EDF: the name of the transfer effect. Mobitec LED signs: a sign_mobitec_effect_name(),
 *	for text and pictures. It must outlive the handle.
 * @speed: Mobitec: see &struct sign_mobitec_effect; 30 by default, or 1 for a blink
 * @cycles: likewise
 * @effect_seconds: likewise
 * @page_seconds: Mobitec LED signs: each row of a text is a page, which is shown for this long
 * @reserved: zero; later releases take their options from here
 */
struct sign_options {
	int address;
	int baud;
	int width;
	int height;
	int timeout_ms;
	unsigned int flags;
	int rotate;
	int pixel_height;
	const struct sign_typeface *typeface;
	void (*warn)(void *context, const char *message);
	void (*rehearse)(void *context, const uint8_t *frame, size_t len);
	void *context;
	int x;
	int y;
	int font;
	int copies;
	int mid;
	int watch;
	int id;
	int retention;
	int scroll;
	int blink_on;
	int blink_off;
	int planes;
	int flash;
	int colours[SIGN_EDF_ROWS];
	int step_ms;
	const char *effect;
	int speed;
	int cycles;
	int effect_seconds;
	int page_seconds;
	uint32_t reserved[44];
};

struct sign;

/**
 * sign_open() - get a handle
 * @sign: receives it, or NULL after a failure
 * @protocol: "nxtp-j1587", "nxtp-j1708", "mobitec", "polnet" or "edf"
 * @path: a serial port or a J1708 device. For NXTP, NULL is the first J1708 device.
 * @options: copied; may be NULL
 * @error: see &struct sign_error
 *
 * Return: 0, -EINVAL, -ENOMEM, -EDESTADDRREQ if it needs a @path, or an error of the port.
 */
SIGN_API int sign_open(struct sign **sign, const char *protocol, const char *path,
		       const struct sign_options *options, struct sign_error *error);

/* The same on a port that stays the caller's to close, such as one of sign_port_create(). */
SIGN_API int sign_open_on(struct sign **sign, const char *protocol, struct sign_port *port,
			  const struct sign_options *options, struct sign_error *error);

/* Takes NULL too. */
SIGN_API void sign_close(struct sign *sign);

/*
 * While *@stop is not 0, a call fails with -EINTR in place of its next frame or wait. Another
 * thread or a signal handler may set it. A signal alone is missed unless it comes during a wait.
 * @stop must last until it is replaced, and may be NULL.
 */
SIGN_API void sign_set_stop_flag(struct sign *sign, const volatile sig_atomic_t *stop);

/*
 * Each line of @text is a row; a sign with one row runs them together. See <sign/text.h>.
 * What does not fit is -EMSGSIZE, or a warning where that rests on a guess.
 */
SIGN_API int sign_show_text(struct sign *sign, const char *text, struct sign_error *error);

/* The same for 1 to %SIGN_MAX_ROWS rows. */
SIGN_API int sign_show_rows(struct sign *sign, const struct sign_row *rows, size_t count,
			    struct sign_error *error);

SIGN_API int sign_show_picture(struct sign *sign, const struct sign_bitmap *picture,
			       struct sign_error *error);

/* Turns every dot dark. An NXTP sign is reset, so that this ends its program too. */
SIGN_API int sign_clear(struct sign *sign, struct sign_error *error);

enum sign_state {
	SIGN_STATE_UNKNOWN,	/* it cannot be asked: Mobitec, or POLNET with no address */
	SIGN_STATE_READY,
	SIGN_STATE_BUSY,
	SIGN_STATE_FAULT,	/* it did not take the last thing that it was sent */
};

/* @text is its answer for a person, or why there is none. EDF has a line for each panel. */
struct sign_status {
	enum sign_state state;
	char text[SIGN_ERROR_SIZE];
};

SIGN_API int sign_get_status(struct sign *sign, struct sign_status *status,
			     struct sign_error *error);

/* Returns once an NXTP sign has finished its message. The others are ready when a call returns. */
SIGN_API int sign_wait(struct sign *sign, struct sign_error *error);

/* Whether a sign answered that it has the last message. */
SIGN_API bool sign_is_confirmed(const struct sign *sign);

/* The dots that a picture has room for. */
struct sign_face {
	int width;
	int height;
	bool has_colours;
};

/* It lasts as long as the handle. */
SIGN_API const struct sign_face *sign_get_face(const struct sign *sign);

/* Opens the port if need be. It stays the handle's, and lasts until the next call that sends. */
SIGN_API int sign_get_port(struct sign *sign, struct sign_port **port, struct sign_error *error);

/* What only one protocol has. On a handle of another they return -EINVAL. */

SIGN_API int sign_send_nxtp(struct sign *sign, const struct sign_nxtp_message *message,
			    struct sign_error *error);

SIGN_API int sign_send_mobitec(struct sign *sign, const struct sign_mobitec_item *items,
			       size_t count, struct sign_error *error);

/* The same with one of @styles for each item. Neither call takes a style from the options. */
SIGN_API int sign_send_mobitec_styled(struct sign *sign, const struct sign_mobitec_item *items,
				      const struct sign_mobitec_style *styles, size_t count,
				      struct sign_error *error);

/* Makes each sign from @first to @last show its address. */
SIGN_API int sign_scan_mobitec(struct sign *sign, int first, int last, struct sign_error *error);

/* %SIGN_BUFFER and %SIGN_TIMERS apply to %SIGN_POLNET_SHOW, and the latter to _START. */
SIGN_API int sign_send_polnet(struct sign *sign, enum sign_polnet_command command,
			      const uint8_t *info, size_t len, struct sign_error *error);

/*
 * @answer, unless it is NULL, gets each of the panels' replies in words, with the options' context.
 * Returns -EPERM for a command that can harm them, unless the options have %SIGN_FORCE.
 */
SIGN_API int sign_send_edf(struct sign *sign, const struct sign_edf_command *command,
			   void (*answer)(void *context, const char *words),
			   struct sign_error *error);

/* As sign_edf_dump(). */
SIGN_API int sign_dump_edf(struct sign *sign, unsigned int sets,
			   struct sign_edf_characters *characters, struct sign_error *error);

SIGN_END_DECLS

#endif /* SIGN_HANDLE_H */
