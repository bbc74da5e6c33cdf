/* SPDX-License-Identifier: MIT */
/* Mobitec flip-dot signs, on RS-485. They listen and never answer. */
#ifndef SIGN_MOBITEC_H
#define SIGN_MOBITEC_H

#include <sign/bitmap.h>
#include <sign/port.h>
#include <sign/text.h>

SIGN_BEGIN_DECLS

#define SIGN_MOBITEC_BAUD		4800
/* The defaults, from the document's example. */
#define SIGN_MOBITEC_ADDRESS		6
#define SIGN_MOBITEC_WIDTH		112
#define SIGN_MOBITEC_HEIGHT		16
/* The highest address, size, position or font. FE and FF are kept for framing. */
#define SIGN_MOBITEC_MAX_VALUE		0xfd
/* The library's limit. It holds a bitmap of the largest size. */
#define SIGN_MOBITEC_MAX_FRAME		16384
/* Room for any frame of sign_mobitec_encode_address(). */
#define SIGN_MOBITEC_MAX_ADDRESS_FRAME	64

/* The one documented command. */
#define SIGN_MOBITEC_SHOW		0xa2
/* The same with an effect before each section, for the LED signs of the family. */
#define SIGN_MOBITEC_SHOW_EFFECTS	0xa5
/* The font whose characters are columns of five dots. No other is the same on all signs. */
#define SIGN_MOBITEC_PIXEL_FONT		0x77
/* In a decoded frame, a value that its sender left out. */
#define SIGN_MOBITEC_OMITTED		(-1)

/**
 * struct sign_mobitec_item - a text or a bitmap, and its place
 * @x: its left column, from 0
 * @y: the bottom row of a text, or the top row of a bitmap, from 0
 * @font: the sign's code for the font of @text
 * @text: see <sign/text.h>. The sign has ASCII, with ÄÖÅäöå in place of [\]{|}. With
 *	%SIGN_TEXT_DRAW, a text with any other character is sent whole as a bitmap, in the
 *	font that stands in for @font on the virtual sign.
 * @len: number of bytes in @text
 * @bitmap: if not NULL, this is shown rather than @text
 */
struct sign_mobitec_item {
	int x;
	int y;
	int font;
	const char *text;
	size_t len;
	const struct sign_bitmap *bitmap;
};

/**
 * struct sign_mobitec_message - all that one sign is to show
 * @address: the sign
 * @width: its columns. If this and @height are 0, the frame states no size.
 * @height: its rows
 * @items: where they overlap, a dot is lit if any of them lights it
 * @count: number of @items
 * @flags: a set of &enum sign_text_flag
 */
struct sign_mobitec_message {
	int address;
	int width;
	int height;
	const struct sign_mobitec_item *items;
	size_t count;
	unsigned int flags;
};

/*
 * Returns the frame's length, -EINVAL, -EILSEQ, -ENOBUFS, or -EMSGSIZE if the frame is too
 * long or a bitmap reaches past the sign. The width of a text is known only to the sign.
 */
SIGN_API int sign_mobitec_encode(const struct sign_mobitec_message *message, uint8_t *frame,
				 size_t size, struct sign_error *error);

/* Each kind of scrolling is followed by the same rightwards, upwards and downwards. */
enum sign_mobitec_effect_kind {
	SIGN_MOBITEC_STILL,
	SIGN_MOBITEC_IN_LEFT,
	SIGN_MOBITEC_IN_RIGHT,
	SIGN_MOBITEC_IN_UP,
	SIGN_MOBITEC_IN_DOWN,
	SIGN_MOBITEC_SCROLL_LEFT,
	SIGN_MOBITEC_SCROLL_RIGHT,
	SIGN_MOBITEC_SCROLL_UP,
	SIGN_MOBITEC_SCROLL_DOWN,
	SIGN_MOBITEC_BLINK,
	SIGN_MOBITEC_CENTRE_LEFT,
	SIGN_MOBITEC_CENTRE_RIGHT,
	SIGN_MOBITEC_CENTRE_UP,
	SIGN_MOBITEC_CENTRE_DOWN,
	SIGN_MOBITEC_BOTH_SIDES = 0x10,
	SIGN_MOBITEC_EXPLODE,
	SIGN_MOBITEC_CENTRE_THEN_SCROLL,
};

/* Such as "scroll-left", or NULL if @kind is no effect. */
SIGN_API const char *sign_mobitec_effect_name(int kind);

/* Whether @kind takes all of a text past the viewer, which may then be wider than the sign. */
SIGN_API bool sign_mobitec_effect_scrolls(int kind);

/* Column @right and row @bottom are outside it. The encoder takes 0 for the edge of the sign. */
struct sign_mobitec_area {
	int left;
	int top;
	int right;
	int bottom;
};

/**
 * struct sign_mobitec_effect - how a section moves
 * @kind: an &enum sign_mobitec_effect_kind
 * @cycles: how often it runs, or 0
 * @seconds: the pause after each cycle. With no @cycles, the whole time, or 0 for ever.
 * @speed: dots a second, or the period of a blink
 * @area: where it moves
 */
struct sign_mobitec_effect {
	int kind;
	int cycles;
	int seconds;
	int speed;
	struct sign_mobitec_area area;
};

/**
 * struct sign_mobitec_style - what LED signs can add to an item, by one source; zero adds nothing
 * @inverted: a text is dark on lit. A decoded section has codes for that instead.
 * @ends_page: what follows is on a new page
 * @page_seconds: how long the page that it ends is shown. The last takes the time of the first.
 * @effect: how it moves
 */
struct sign_mobitec_style {
	bool inverted;
	bool ends_page;
	int page_seconds;
	struct sign_mobitec_effect effect;
};

/* Among the codes of a section, these turn inversion on and off. */
#define SIGN_MOBITEC_INVERT		0xda
#define SIGN_MOBITEC_NORMAL		0xdb

/* As sign_mobitec_encode(), with one of @styles for each item, or NULL. */
SIGN_API int sign_mobitec_encode_styled(const struct sign_mobitec_message *message,
					const struct sign_mobitec_style *styles, uint8_t *frame,
					size_t size, struct sign_error *error);

/* The same for a frame that shows @address in decimal, at the top left of its sign. */
SIGN_API int sign_mobitec_encode_address(int address, int width, int height, uint8_t *frame,
					 size_t size, struct sign_error *error);

/**
 * struct sign_mobitec_frame - a decoded frame, which points into the bytes
 * @address: the sign
 * @command: %SIGN_MOBITEC_SHOW or another. In FF 01 FF, which fills idle time, it is omitted.
 * @width: the size that the sender believes in, or %SIGN_MOBITEC_OMITTED
 * @height: likewise
 * @data: what follows the command, less the sections that have been taken
 * @len: number of bytes in @data
 */
struct sign_mobitec_frame {
	int address;
	int command;
	int width;
	int height;
	const uint8_t *data;
	size_t len;
};

/**
 * struct sign_mobitec_section - a run of characters; a bitmap has one for each five rows
 * @x: its left column, or %SIGN_MOBITEC_OMITTED
 * @y: its bottom row, or likewise
 * @font: its font, or likewise
 * @codes: the sign's characters
 * @len: number of @codes
 */
struct sign_mobitec_section {
	int x;
	int y;
	int font;
	const uint8_t *codes;
	size_t len;
};

/* A &sign_measure_fn. */
SIGN_API int sign_mobitec_measure(const uint8_t *bytes, size_t len, struct sign_error *error);

/* Takes exactly one frame. Returns 0 or -EBADMSG. */
SIGN_API int sign_mobitec_decode(const uint8_t *bytes, size_t len, struct sign_mobitec_frame *frame,
				 struct sign_error *error);

/* Takes the next section off a decoded frame. Returns false if it has no more. */
SIGN_API bool sign_mobitec_next_section(struct sign_mobitec_frame *frame,
					struct sign_mobitec_section *section);

/* The same with its style. */
SIGN_API bool sign_mobitec_next_styled(struct sign_mobitec_frame *frame,
				       struct sign_mobitec_section *section,
				       struct sign_mobitec_style *style);

/* The Unicode character for one of a text's codes, or 0 if the sign disregards it. */
SIGN_API uint32_t sign_mobitec_character(uint8_t code);

/* One line about a frame. Returns its length, -EBADMSG or -ENOBUFS. */
SIGN_API int sign_mobitec_describe(const uint8_t *bytes, size_t len, char *text, size_t size,
				   struct sign_error *error);

/* The rows in @font on most signs, or 0 if it is not a common one. */
SIGN_API int sign_mobitec_font_height(int font);

/*
 * Sends @message @copies times, since a sign drops a damaged frame without a word.
 * Returns 0, or an error of the port or of the encoder. After the latter nothing was sent.
 */
SIGN_API int sign_mobitec_show(struct sign_port *port, const struct sign_mobitec_message *message,
			       int copies, struct sign_error *error);

/* Likewise, makes each sign from @first to @last show its address. The size may be 0 x 0. */
SIGN_API int sign_mobitec_scan(struct sign_port *port, int first, int last, int width, int height,
			       struct sign_error *error);

/**
 * enum sign_mobitec_remark - why a picture may not be what its sender meant
 * @SIGN_MOBITEC_OTHER_SIZE: the frame states a size that is not the sign's
 * @SIGN_MOBITEC_INCOMPLETE: a section lacks its x, y or font, and was disregarded
 * @SIGN_MOBITEC_UNKNOWN_FONT: a section is in no common font, and was drawn in font 65
 * @SIGN_MOBITEC_UNKNOWN_CODE: a character is not in its font, and was disregarded
 * @SIGN_MOBITEC_CROPPED: lit dots fell outside the sign
 */
enum sign_mobitec_remark {
	SIGN_MOBITEC_OTHER_SIZE		= 1 << 0,
	SIGN_MOBITEC_INCOMPLETE		= 1 << 1,
	SIGN_MOBITEC_UNKNOWN_FONT	= 1 << 2,
	SIGN_MOBITEC_UNKNOWN_CODE	= 1 << 3,
	SIGN_MOBITEC_CROPPED		= 1 << 4,
};

/**
 * struct sign_mobitec_sign - a virtual sign; the caller sets the first two
 * @address: the one that it listens to
 * @dots: what it shows: the first page, at rest
 * @remarks: on the last frame that it showed, for all its pages, as &enum sign_mobitec_remark
 */
struct sign_mobitec_sign {
	int address;
	struct sign_bitmap dots;
	unsigned int remarks;
};

/**
 * sign_mobitec_sign_feed() - give a virtual sign one frame
 * @sign: the sign; it changes only if this returns 0
 * @bytes: the frame
 * @len: number of @bytes
 * @error: see &struct sign_error
 *
 * Return: 0, -EBADMSG, -ENOMSG for idle fill, -EPROTO for another address, or
 * -ENOTSUP for a command that brings no picture.
 */
SIGN_API int sign_mobitec_sign_feed(struct sign_mobitec_sign *sign, const uint8_t *bytes,
				    size_t len, struct sign_error *error);

/**
 * struct sign_mobitec_view - what is to know about a page that was drawn
 * @pages: how many the frame has
 * @seconds: how long this one is shown, if there are several
 * @effect: the kind of its first effect, or %SIGN_MOBITEC_STILL
 * @width: the columns that show all that scrolls on it, which may be more than the sign's
 * @remarks: on all pages, as &enum sign_mobitec_remark
 */
struct sign_mobitec_view {
	int pages;
	int seconds;
	int effect;
	int width;
	unsigned int remarks;
};

#define SIGN_MOBITEC_AT_REST		(-1)

/* Draws a decoded frame's @page, from 0, as it is @ms after it came on, or at rest. */
SIGN_API struct sign_mobitec_view sign_mobitec_draw(const struct sign_mobitec_frame *frame, int page,
						    int64_t ms, struct sign_bitmap *dots);

SIGN_END_DECLS

#endif /* SIGN_MOBITEC_H */
