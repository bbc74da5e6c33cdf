/* SPDX-License-Identifier: MIT */
/* POLNET G2 signs, on a multidrop serial line. */
#ifndef SIGN_POLNET_H
#define SIGN_POLNET_H

#include <sign/bitmap.h>
#include <sign/port.h>
#include <sign/text.h>

SIGN_BEGIN_DECLS

/* The document gives none. An older sign of the family runs at this. */
#define SIGN_POLNET_BAUD		4800
/* Nor does it give a size, so this one is assumed. */
#define SIGN_POLNET_WIDTH		160
#define SIGN_POLNET_HEIGHT		32
#define SIGN_POLNET_EVERY_SIGN		0
/* The library's limit. It holds three images of the largest size. */
#define SIGN_POLNET_MAX_INFO		16384
#define SIGN_POLNET_MAX_FRAME		(SIGN_POLNET_MAX_INFO + 7)
#define SIGN_POLNET_MAX_ROWS		16
#define SIGN_POLNET_MAX_WIDTH		1024
#define SIGN_POLNET_MAX_HEIGHT		256
#define SIGN_POLNET_MAX_IMAGE_WIDTH	500
#define SIGN_POLNET_MAX_IMAGE_HEIGHT	32
/* Of each size. An update reaches only the first 60. */
#define SIGN_POLNET_PARAMETERS		64
/* A control checksum that matches any text. */
#define SIGN_POLNET_ANY_TEXT		'*'

/* With what each carries. */
enum sign_polnet_command {
	SIGN_POLNET_SHOW		= 0x03,	/* text */
	SIGN_POLNET_SHOW_TIMED		= 0x04,	/* text, which gives way to "--" if the line dies */
	SIGN_POLNET_SOFT_ADDRESSES	= 0x05,	/* two addresses; 0 is none */
	SIGN_POLNET_CLOCK		= 0x09,	/* hour, minute and second */
	SIGN_POLNET_UPDATE_2		= 0x13,	/* values, and a control checksum */
	SIGN_POLNET_UPDATE_5		= 0x23,	/* likewise */
	SIGN_POLNET_LOAD		= 0x55,	/* text, for the buffer */
	SIGN_POLNET_START		= 0x56,
	SIGN_POLNET_START_TIMED		= 0x57,
	SIGN_POLNET_STATUS		= 0x81,
	SIGN_POLNET_RESET_TIMERS	= 0x84,
};

/* The bits of the byte that answers %SIGN_POLNET_STATUS. */
enum sign_polnet_status {
	SIGN_POLNET_FINISHED		= 1 << 0,
	SIGN_POLNET_ALREADY_READ	= 1 << 1,
	SIGN_POLNET_BAD_CHECKSUM	= 1 << 2,
	SIGN_POLNET_MEMORY_FULL		= 1 << 3,
	SIGN_POLNET_BAD_COUNT		= 1 << 4,
	SIGN_POLNET_BAD_COMMAND		= 1 << 5,
	SIGN_POLNET_TIMED_OUT		= 1 << 6,
	SIGN_POLNET_ERROR		= 1 << 7,
};

/* After decoding, @info points into the frame. */
struct sign_polnet_block {
	uint8_t address;
	enum sign_polnet_command command;
	const uint8_t *info;
	size_t len;
};

/* Checks all that the sign would. Returns the length, -EINVAL, -EMSGSIZE, -EBADMSG or -ENOBUFS. */
SIGN_API int sign_polnet_encode(const struct sign_polnet_block *block, uint8_t *frame, size_t size,
				struct sign_error *error);

/* Takes exactly one frame. Returns 0, -EBADMSG, or -EMSGSIZE for text past a limit. */
SIGN_API int sign_polnet_decode(const uint8_t *bytes, size_t len, struct sign_polnet_block *block,
				struct sign_error *error);

/* A &sign_measure_fn, for a controller's frames. */
SIGN_API int sign_polnet_measure(const uint8_t *bytes, size_t len, struct sign_error *error);

/* One line about a frame. Returns its length, an error of the decoder, or -ENOBUFS. */
SIGN_API int sign_polnet_describe(const uint8_t *bytes, size_t len, char *text, size_t size,
				  struct sign_error *error);

/* The same for a status. One whose error bit disagrees with the others is -EBADMSG. */
SIGN_API int sign_polnet_describe_status(uint8_t status, char *text, size_t size,
					 struct sign_error *error);

/* The control checksum that ties an update to this text. */
SIGN_API uint8_t sign_polnet_control(const uint8_t *text, size_t len);

/* What a text holds beside its characters, and the number that each takes. */
enum sign_polnet_code {
	SIGN_POLNET_TAB		= 0x09,	/* a column, from 1 */
	SIGN_POLNET_NORMAL	= 0x0e,
	SIGN_POLNET_BOLD	= 0x0f,
	SIGN_POLNET_FLASH	= 0x11,
	SIGN_POLNET_STEADY	= 0x12,
	SIGN_POLNET_MOVING	= 0x13,
	SIGN_POLNET_ALTERNATE	= 0x14,	/* seconds, 1 to 255 */
	SIGN_POLNET_TEMPERATURE	= 0x15,
	SIGN_POLNET_TIME	= 0x16,
	SIGN_POLNET_RED		= 0x17,
	SIGN_POLNET_GREEN	= 0x18,
	SIGN_POLNET_AMBER	= 0x19,
	SIGN_POLNET_ROW		= 0x1b,	/* 0 to 15; a text starts with this */
	SIGN_POLNET_PARAMETER_2	= 0x1e,	/* 0 to 63; its first value follows */
	SIGN_POLNET_PARAMETER_5	= 0x1f,	/* likewise */
	SIGN_POLNET_SEGMENT	= 0x100,	/* a column, from 1 */
	SIGN_POLNET_RECALL,		/* one of the first ten images, from 0 */
	SIGN_POLNET_SYMBOL,		/* 0 is a phone, 1 a bus and 2 a plane */
};

/* Which planes an image has. It shows in those of them that the text around it uses. */
enum sign_polnet_planes {
	SIGN_POLNET_PLANE_ANY	= 0,
	SIGN_POLNET_PLANE_RED	= 1,
	SIGN_POLNET_PLANE_GREEN	= 2,
	SIGN_POLNET_PLANE_EACH	= 3,
	/* Added to one of those: whatever the colour of the text. */
	SIGN_POLNET_PLANE_FIXED	= 8,
};

enum sign_polnet_image_flag {
	SIGN_POLNET_RED_FLASHES		= 1,
	SIGN_POLNET_GREEN_FLASHES	= 2,
	SIGN_POLNET_ONLY_DEFINE		= 8,
};

/* The fields are private. The first failure is kept for the call that finishes. */
struct sign_polnet_builder {
	uint8_t *info;
	size_t size;
	size_t len;
	int width;
	size_t tabs_end;
	int tab;
	int tabs;
	size_t value_start;
	size_t value_size;
	struct sign_error error;
};

/* @width is the sign's. Past 255 a tab moves in steps of 2 to 4 columns, and rounds down. */
SIGN_API void sign_polnet_begin(struct sign_polnet_builder *builder, uint8_t *info, size_t size,
				int width);

/* A code with no number disregards @value. A repeated tab never makes a segment. */
SIGN_API void sign_polnet_add(struct sign_polnet_builder *builder, enum sign_polnet_code code,
			      int value);

/* See <sign/text.h>. The sign has ASCII, with ÉÄÖÅÜ°éäöåü in place of @[\]^`{|}~. */
SIGN_API void sign_polnet_add_text(struct sign_polnet_builder *builder, const char *text,
				   size_t len, unsigned int flags);

/* The planes that show @image in its own colours, or in the text's if it has no red or green. */
SIGN_API int sign_polnet_planes_for(const struct sign_bitmap *image);

/* @planes is of &enum sign_polnet_planes, and @flags of &enum sign_polnet_image_flag. */
SIGN_API void sign_polnet_add_image(struct sign_polnet_builder *builder,
				    const struct sign_bitmap *image, int planes, int flags);

/*
 * A value is text, and codes for font, flash, colour, time and temperature. In a text its
 * parameter's code begins it, and in an update this does, with a @size of 2 or 5.
 */
SIGN_API void sign_polnet_begin_value(struct sign_polnet_builder *builder, size_t size);

/* Pads the value on the left. */
SIGN_API void sign_polnet_end_value(struct sign_polnet_builder *builder);

/* Checks the text. Returns its length, -EINVAL, -EILSEQ, -EMSGSIZE, -EBADMSG or -ENOBUFS. */
SIGN_API int sign_polnet_finish(struct sign_polnet_builder *builder, struct sign_error *error);

/* The same for the values of an update. */
SIGN_API int sign_polnet_finish_update(struct sign_polnet_builder *builder, uint8_t control,
				       struct sign_error *error);

/**
 * struct sign_polnet_controller - one end of a conversation
 * @port: the port
 * @no_poll: only send. A soft address needs this, since it never answers.
 * @timeout_ms: how long each answer is waited for, and a busy sign; 0 is 500, and a minute
 */
struct sign_polnet_controller {
	struct sign_port *port;
	bool no_poll;
	int timeout_ms;
};

/* Returns a set of &enum sign_polnet_status, -ETIMEDOUT, -EINVAL or an error of the port. */
SIGN_API int sign_polnet_poll(const struct sign_polnet_controller *controller, uint8_t address,
			      struct sign_error *error);

/*
 * Sends @block until the sign reports it done. One for every sign is only sent. Returns 0,
 * -EBUSY, -EIO with the sign's last word, or as the encoder and sign_polnet_poll().
 */
SIGN_API int sign_polnet_send(const struct sign_polnet_controller *controller,
			      const struct sign_polnet_block *block, struct sign_error *error);

struct sign_polnet_text {
	size_t len;
	uint8_t bytes[SIGN_POLNET_MAX_INFO];
};

/**
 * struct sign_polnet_sign - a virtual sign
 * @address: its hard address
 * @temperature: what its sensor reads; the caller may change it
 * @soft: its soft addresses
 * @status: its next answer
 * @clock_ms: the time of day, less the caller's clock
 * @shown: the text that it shows
 * @shown_ms: since when
 * @buffer: the text that it keeps
 * @values: those of the parameters of 2 and of 5 characters
 * @timed: its timers are set
 * @addressed_ms: when the last frame for it came
 * @heard_ms: when the last frame for any sign came
 */
struct sign_polnet_sign {
	uint8_t address;
	int temperature;
	uint8_t soft[2];
	uint8_t status;
	int64_t clock_ms;
	struct sign_polnet_text shown;
	int64_t shown_ms;
	struct sign_polnet_text buffer;
	uint8_t values[2][SIGN_POLNET_PARAMETERS][5];
	bool timed;
	int64_t addressed_ms;
	int64_t heard_ms;
};

/* It starts at noon and 20 degrees. */
SIGN_API void sign_polnet_sign_init(struct sign_polnet_sign *sign, uint8_t address, int64_t now_ms);

/*
 * Gives it one frame, damaged or not. @reply gets its status, or -1. Returns the
 * &enum sign_polnet_command that it took, or -EPROTO or an error of the decoder.
 */
SIGN_API int sign_polnet_sign_feed(struct sign_polnet_sign *sign, const uint8_t *bytes, size_t len,
				   int64_t now_ms, int *reply, struct sign_error *error);

/**
 * struct sign_polnet_view - what there is to say about a picture
 * @changing: something moves, flashes or alternates
 * @cut: some still text or image did not fit
 * @timed_out: it shows "--"
 * @next_page_ms: when text next alternates to a page not yet seen, or -1
 */
struct sign_polnet_view {
	bool changing;
	bool cut;
	bool timed_out;
	int64_t next_page_ms;
};

/* Rows are 8 pixels apart. If @still, what flashes is lit and what moves is at its left bound. */
SIGN_API struct sign_polnet_view sign_polnet_sign_draw(const struct sign_polnet_sign *sign,
						       int64_t now_ms, bool still,
						       struct sign_bitmap *picture);

SIGN_END_DECLS

#endif /* SIGN_POLNET_H */
