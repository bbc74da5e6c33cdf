/* SPDX-License-Identifier: MIT */
/* What the two firmwares of the NXTP 7 x 96 LED sign share: the ^ language and its player. */
#ifndef SIGN_NXTP_H
#define SIGN_NXTP_H

#include <sign/bitmap.h>
#include <sign/port.h>
#include <sign/text.h>

SIGN_BEGIN_DECLS

#define SIGN_NXTP_WIDTH		96
#define SIGN_NXTP_HEIGHT	7
#define SIGN_NXTP_BAUD		9600
#define SIGN_NXTP_PRIORITY	6
#define SIGN_NXTP_MAX_MESSAGE	180
#define SIGN_NXTP_MAX_FRAME	21
/* The parts that a handle splits one text into. */
#define SIGN_NXTP_MAX_SENTENCES	64
/* A message of nothing but the widest characters. */
#define SIGN_NXTP_MAX_COLUMNS	(9 * SIGN_NXTP_MAX_MESSAGE)

/* Bold, compact and default. A small letter is the same with one more blank column. */
#define SIGN_NXTP_FONTS		"BbCcDd"

/* They hold 84 and 180 bytes, and code graphics differently. */
enum sign_nxtp_firmware {
	SIGN_NXTP_FIRMWARE_J1708,
	SIGN_NXTP_FIRMWARE_J1587,
};

/* A program, which starts with ^, or the J1587 firmware's plain text. It may hold NUL. */
struct sign_nxtp_message {
	size_t len;
	uint8_t bytes[SIGN_NXTP_MAX_MESSAGE];
};

/* The first four show the fonts, text and graphics that follow them. */
enum sign_nxtp_command {
	SIGN_NXTP_SHOW,		/* ^II */
	SIGN_NXTP_FROM_ABOVE,	/* ^IA */
	SIGN_NXTP_FROM_BELOW,	/* ^IB */
	SIGN_NXTP_STREAM,	/* ^S */
	SIGN_NXTP_LOOP,		/* ^L, 1 to 99 times */
	SIGN_NXTP_END,		/* ^E */
	SIGN_NXTP_END_FOR_EVER,	/* ^F */
	SIGN_NXTP_RESTART,	/* ^R */
	SIGN_NXTP_PACE,		/* ^P, 1 to 20 */
	SIGN_NXTP_SCANS,	/* ^=, 1 to 6 for each column of movement */
	SIGN_NXTP_WAIT,		/* ^W, 1 to 99 tenths of a second */
	SIGN_NXTP_AUX_SINK,	/* ^XS */
	SIGN_NXTP_AUX_FLOAT,	/* ^XF */
	SIGN_NXTP_DIMMING,	/* ^XD, a threshold of 1 to 255 */
	SIGN_NXTP_BRIGHTNESS,	/* ^XB, 2 to 31; 0 or 1 follows the sensor */
	SIGN_NXTP_PATTERN,	/* ^Y, 0 to 17 */
};

/* The fields are private. The first failure is kept for sign_nxtp_finish(). */
struct sign_nxtp_builder {
	enum sign_nxtp_firmware firmware;
	struct sign_nxtp_message message;
	char font;
	bool in_graphic;
	bool takes_text;
	struct sign_error error;
};

SIGN_API void sign_nxtp_begin(struct sign_nxtp_builder *builder, enum sign_nxtp_firmware firmware);

/* A command with no number disregards @value. */
SIGN_API void sign_nxtp_add_command(struct sign_nxtp_builder *builder,
				    enum sign_nxtp_command command, int value);

/* @font is one of %SIGN_NXTP_FONTS. */
SIGN_API void sign_nxtp_add_font(struct sign_nxtp_builder *builder, char font);

/* See <sign/text.h>. The sign has ASCII; ^ and ~ cannot be escaped, so they are drawn. */
SIGN_API void sign_nxtp_add_text(struct sign_nxtp_builder *builder, const char *text, size_t len,
				 unsigned int flags);

/* A picture of fewer than seven rows is centred. */
SIGN_API void sign_nxtp_add_graphic(struct sign_nxtp_builder *builder,
				    const struct sign_bitmap *picture);

/* Checks the program. Returns 0, -EINVAL, -EILSEQ, -EMSGSIZE or -EBADMSG. */
SIGN_API int sign_nxtp_finish(const struct sign_nxtp_builder *builder,
			      struct sign_nxtp_message *message, struct sign_error *error);

/* Returns 0, -EMSGSIZE, or -EBADMSG with the position. */
SIGN_API int sign_nxtp_check(enum sign_nxtp_firmware firmware,
			     const struct sign_nxtp_message *message, struct sign_error *error);

/*
 * Reads a program as a person types it: ^ and ~ are commands, and the rest is as in
 * <sign/text.h>. A graphic is the firmware's own bytes, or columns in hex for either, with
 * bit 0 at the top: ~G{01 7F 00}. Fails as sign_nxtp_finish(), with positions in @source.
 */
SIGN_API int sign_nxtp_parse(enum sign_nxtp_firmware firmware, const char *source, size_t len,
			     unsigned int flags, struct sign_nxtp_message *message,
			     struct sign_error *error);

/* The five formats, in the order of their bits in a J1587 status. Times are in tenths. */
enum sign_nxtp_format_index {
	SIGN_NXTP_FORMAT_FONT,		/* one of %SIGN_NXTP_FONTS */
	SIGN_NXTP_FORMAT_RETENTION,	/* up to 254; 0 leaves the text showing */
	SIGN_NXTP_FORMAT_SCROLL,	/* a pace of 1 to 20; 20 more for half the speed */
	SIGN_NXTP_FORMAT_BLINK_ON,	/* up to 15 */
	SIGN_NXTP_FORMAT_BLINK_OFF,	/* up to 15 */
	SIGN_NXTP_FORMATS
};

/*
 * How a text is shown. Zero is the default for each. Text that scrolls, by request or
 * because it is wide, has no retention. Blinking needs both its times and a retention.
 */
struct sign_nxtp_format {
	uint8_t value[SIGN_NXTP_FORMATS];
};

/*
 * Makes the message that shows a user's text. That is plain text where the firmware can take
 * it so, and then @format must be sent with it. Otherwise it is a program that does what
 * @format asks. @format may be NULL. Fails as sign_nxtp_finish().
 */
SIGN_API int sign_nxtp_compose(enum sign_nxtp_firmware firmware, const char *text, size_t len,
			       unsigned int flags, const struct sign_nxtp_format *format,
			       struct sign_nxtp_message *message, struct sign_error *error);

/*
 * The same for the first sentence of @text, or as many of its words as fit. It does not end
 * after an abbreviation. Returns the number of bytes that it took, with the spaces after them.
 */
SIGN_API int sign_nxtp_compose_sentence(enum sign_nxtp_firmware firmware, const char *text,
					size_t len, unsigned int flags,
					const struct sign_nxtp_format *format,
					struct sign_nxtp_message *message,
					struct sign_error *error);

/* The columns in the first text of a checked message, which starts in @font, or 0 for D. */
SIGN_API int sign_nxtp_width(enum sign_nxtp_firmware firmware,
			     const struct sign_nxtp_message *message, char font);

struct sign_nxtp_frame {
	size_t len;
	uint8_t bytes[SIGN_NXTP_MAX_FRAME];
};

/* The frames that carry one message: at most 15 blocks, the formats and a trigger. */
struct sign_nxtp_sequence {
	size_t count;
	struct sign_nxtp_frame frames[15 + SIGN_NXTP_FORMATS + 1];
};

enum sign_nxtp_state {
	SIGN_NXTP_READY		= 'R',
	SIGN_NXTP_BUSY		= 'B',
	SIGN_NXTP_PENDING	= 'P',	/* J1587: it holds blocks and awaits their trigger */
};

/**
 * struct sign_nxtp_status - a sign's answer
 * @state: what it is doing
 * @aux_sinking: the AUX terminal is low
 * @last_id: J1708: the last transmission that came whole
 * @host: J1587: the MID of the controller that is programming it, or last did
 * @blocks: J1587: those taken since the last trigger; bit 0 is the first
 * @formats: J1587: likewise; bit 7 is the font, and the others follow it downwards
 */
struct sign_nxtp_status {
	enum sign_nxtp_state state;
	bool aux_sinking;
	uint8_t last_id;
	uint8_t host;
	uint16_t blocks;
	uint8_t formats;
};

/**
 * struct sign_nxtp_controller - one end of a conversation
 * @port: the port
 * @address: the sign's switch setting
 * @mid: J1587: the controller's own MID, which no other controller may share
 * @watch: J1587: the sign that is polled for a broadcast, or 0 for none
 * @no_poll: the sign cannot be heard, so send without asking it anything
 * @copies: how often each frame of a message is sent, as aabbcc; 0 is once
 * @timeout_ms: how long a busy sign is waited for; 0 is a minute
 *
 * Besides the codecs' errors and the port's, conversations fail with -ETIMEDOUT if the
 * sign does not answer, -EBUSY if it does not become ready, and -EIO if it keeps
 * missing frames.
 */
struct sign_nxtp_controller {
	struct sign_port *port;
	uint8_t address;
	uint8_t mid;
	uint8_t watch;
	bool no_poll;
	int copies;
	int timeout_ms;
};

/**
 * struct sign_nxtp_player - the part of a virtual sign that runs a program in time
 * @firmware: the firmware
 * @running: it is busy
 * @due_us: while it is, when its next step is
 * @repeating: it has been at this part of the program before
 * @leds: what it shows, by columns; bit 0 is the top row
 * @strip: likewise, the whole of the last text
 * @strip_width: number of columns in @strip
 * @pace: as ^P sets it
 * @scans: as ^= sets it
 * @aux_sinking: as ^XS and ^XF set it
 * @dimming: as ^XD sets it
 * @brightness: as ^XB sets it, or 0 to follow the sensor
 * @inner: private
 */
struct sign_nxtp_player {
	enum sign_nxtp_firmware firmware;
	bool running;
	int64_t due_us;
	bool repeating;
	uint8_t leds[SIGN_NXTP_WIDTH];
	uint8_t strip[SIGN_NXTP_MAX_COLUMNS];
	int strip_width;
	int pace;
	int scans;
	bool aux_sinking;
	int dimming;
	int brightness;
	struct {
		struct sign_nxtp_message program;
		size_t next;
		size_t loop_start;
		int loops_left;
		bool endless;
		char font;
		enum sign_nxtp_command motion;
		int steps_left;
	} inner;
};

enum sign_nxtp_event {
	SIGN_NXTP_NOTHING_DUE,
	SIGN_NXTP_STEPPED,	/* with nothing to see */
	SIGN_NXTP_MOVED,	/* @leds are on their way somewhere */
	SIGN_NXTP_SHOWN,	/* @leds are at rest */
	SIGN_NXTP_STREAMING,	/* @strip starts to pass */
	SIGN_NXTP_ADJUSTED,	/* AUX, dimming or brightness */
	SIGN_NXTP_ENDLESS,	/* it has run once, and repeats until a reset */
	SIGN_NXTP_FINISHED,
};

/* Takes the next step if it is due. Call it until nothing is, and before each frame. */
SIGN_API enum sign_nxtp_event sign_nxtp_play(struct sign_nxtp_player *player, int64_t now_ms);

/* Sets @picture from as many of @columns as it is wide. */
SIGN_API void sign_nxtp_draw(const uint8_t *columns, struct sign_bitmap *picture);

SIGN_END_DECLS

#endif /* SIGN_NXTP_H */
