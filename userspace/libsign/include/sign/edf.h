/* SPDX-License-Identifier: MIT */
/*
 * QEDD9008 panels with the Enhanced Display Firmware, on RS-422. One to three panels stand
 * side by side. Commands have no checksum, so a damaged one goes unnoticed.
 */
#ifndef SIGN_EDF_H
#define SIGN_EDF_H

#include <sign/bitmap.h>
#include <sign/port.h>
#include <sign/text.h>

SIGN_BEGIN_DECLS

#define SIGN_EDF_BAUD		12500
#define SIGN_EDF_MAX_PANELS	3
#define SIGN_EDF_PANEL_COLUMNS	8
/* The cursor counts this many cells a row, however many panels there are. */
#define SIGN_EDF_COLUMNS	24
#define SIGN_EDF_ROWS		4
#define SIGN_EDF_CELLS		96
#define SIGN_EDF_CELL_WIDTH	5
#define SIGN_EDF_CELL_HEIGHT	7
#define SIGN_EDF_USER_GLYPHS	31
#define SIGN_EDF_SAFE_CONTRAST	3
#define SIGN_EDF_MAX_CONTRAST	36
#define SIGN_EDF_STEP_UNIT_MS	10
#define SIGN_EDF_DEFAULT_STEP_MS 20
/* The library's limit on one command. */
#define SIGN_EDF_MAX_VALUES	240
#define SIGN_EDF_MAX_FRAME	256
/* A dump of both character sets. */
#define SIGN_EDF_MAX_REPLY	(2 + 255 * 8 + 1)

/*
 * With their values, which leave out magic numbers and bits that are always set. Cells and
 * panels count from 1, and times are in hundredths of a second.
 */
enum sign_edf_code {
	SIGN_EDF_CONTRAST	= 0x04,	/* one or more */
	SIGN_EDF_PLANES		= 0x05,	/* line mask; green 1, red 2, green 2, red 1, or 0 to keep */
	SIGN_EDF_BUFFER_PLANES	= 0x06,	/* likewise */
	SIGN_EDF_REQUEST_ID	= 0x11,
	SIGN_EDF_REBOOT		= 0x12,
	SIGN_EDF_SCAN		= 0x13,	/* panel, or 0 for all; 1 for on */
	SIGN_EDF_CONFIGURE	= 0x14,	/* panels */
	SIGN_EDF_POLL		= 0x15,	/* panel */
	SIGN_EDF_LOAD_TEXT	= 0x21,	/* cell; characters */
	SIGN_EDF_LOAD_ATTRIBUTES = 0x22, /* cell; attributes */
	SIGN_EDF_FILL_ATTRIBUTES = 0x23, /* cell; count; attribute; any more */
	SIGN_EDF_FILL_TEXT	= 0x24,	/* cell; count; character; any more */
	SIGN_EDF_FLUSH_ENTRY	= 0x25,	/* enum sign_edf_entry_flush */
	SIGN_EDF_TRANSFER	= 0x31,	/* effect; correlator; step time, but for "direct" */
	SIGN_EDF_EFFECT		= 0x32,	/* effect; correlator; step time; cycles; a fade's from, to */
	SIGN_EDF_FLUSH_EFFECT	= 0x33,	/* enum sign_edf_effect_flush */
	SIGN_EDF_AUTO_FLASH	= 0x34,	/* 1 for off, or its delay + 1 */
	SIGN_EDF_DUMP		= 0x3e,	/* enum sign_edf_set */
	SIGN_EDF_DEFINE		= 0x3f,	/* 1 to 32, which is character 0; rows, with bit 4 at left */
	SIGN_EDF_COPY		= 0x40,	/* to; from */
	SIGN_EDF_REQUEST_BUS	= 0xe0,
	SIGN_EDF_RELINQUISH_BUS	= 0xe1,
};

enum sign_edf_entry_flush {
	SIGN_EDF_WITH_SPACES	= 1 << 0,	/* or else with cells that change nothing */
	SIGN_EDF_OF_TEXT	= 1 << 1,
	SIGN_EDF_OF_ATTRIBUTES	= 1 << 2,
};

enum sign_edf_effect_flush {
	SIGN_EDF_OF_QUEUED	= 1 << 0,
	SIGN_EDF_OF_RUNNING	= 1 << 1,
	SIGN_EDF_ACKNOWLEDGE	= 1 << 2,
	SIGN_EDF_RESYNC		= 1 << 3,
};

enum sign_edf_set {
	SIGN_EDF_ROM_SET	= 1 << 0,
	SIGN_EDF_USER_SET	= 1 << 1,
};

/* A colour and any of the rest. */
enum sign_edf_attribute {
	SIGN_EDF_REVERSE_YELLOW	= 0,
	SIGN_EDF_RED		= 1,
	SIGN_EDF_GREEN		= 2,
	SIGN_EDF_YELLOW		= 3,
	SIGN_EDF_FLASH_B	= 1 << 2,
	SIGN_EDF_FLASH_A	= 1 << 3,
	SIGN_EDF_FLASH_RED	= 1 << 4,
	SIGN_EDF_FLASH_GREEN	= 1 << 5,
	SIGN_EDF_TOGGLE		= 1 << 6,
	SIGN_EDF_SWAP_CLOCKS	= 1 << 7,
};

/* @allow_dim lets a contrast below %SIGN_EDF_SAFE_CONTRAST through; it can trip the supply. */
struct sign_edf_command {
	enum sign_edf_code code;
	size_t count;
	uint8_t values[SIGN_EDF_MAX_VALUES];
	bool allow_dim;
};

/* The frame has a 00 at each end. Returns its length, -EINVAL or -ENOBUFS. */
SIGN_API int sign_edf_encode(const struct sign_edf_command *command, uint8_t *frame, size_t size,
			     struct sign_error *error);

/* Takes one frame. Returns 0, -EBADMSG, or -ENOMSG for 00 alone or another device's command. */
SIGN_API int sign_edf_decode(const uint8_t *bytes, size_t len, struct sign_edf_command *command,
			     struct sign_error *error);

/* A &sign_measure_fn. It ends a frame at 00 or at a last parameter, and rejects nothing. */
SIGN_API int sign_edf_measure(const uint8_t *bytes, size_t len, struct sign_error *error);

/* One line about a frame. Returns its length, an error of the decoder, or -ENOBUFS. */
SIGN_API int sign_edf_describe(const uint8_t *bytes, size_t len, char *text, size_t size,
			       struct sign_error *error);

/* Such as "load-text", or NULL if @code is no command. */
SIGN_API const char *sign_edf_command_name(int code);

/* @name is that of an effect of @code, a transfer or not. Returns its number, or -EINVAL. */
SIGN_API int sign_edf_effect_number(enum sign_edf_code code, const char *name);

/* Or NULL if there is none. */
SIGN_API const char *sign_edf_effect_name(enum sign_edf_code code, int number);

/* How many values its command has, or -EINVAL. */
SIGN_API int sign_edf_effect_values(enum sign_edf_code code, int number);

/* How long the document says that a lawful command takes. It is 0 for all but effects. */
SIGN_API int64_t sign_edf_duration_ms(const struct sign_edf_command *command, int panels);

enum sign_edf_reply_code {
	SIGN_EDF_VERSION_1	= 0x01,	/* the version; panels 2 and 3 have the next codes */
	SIGN_EDF_VERSION_2,
	SIGN_EDF_VERSION_3,
	SIGN_EDF_COMPLETE	= 0x10,	/* the correlator */
	SIGN_EDF_QUEUED		= 0x11,	/* likewise */
	SIGN_EDF_IGNORED	= 0x12,	/* likewise */
	SIGN_EDF_FLUSHED	= 0x13,
	SIGN_EDF_CHARACTERS	= 0x20,	/* the dump */
	SIGN_EDF_STATUS		= 0x21,	/* enum sign_edf_status */
	SIGN_EDF_OVERFLOW	= 0x30,
	SIGN_EDF_OVERSPEED	= 0x31,	/* the correlator and the step time */
	SIGN_EDF_BUS_FREE	= 0xe0,
};

enum sign_edf_status {
	SIGN_EDF_RUNNING	= 1 << 0,
	SIGN_EDF_QUEUE_FULL	= 1 << 1,
};

/* By character and row from the top. Bit 4 is the left dot. */
struct sign_edf_characters {
	uint8_t rows[256][SIGN_EDF_CELL_HEIGHT];
};

/* In a dump, the first value is a set of &enum sign_edf_set. */
struct sign_edf_reply {
	enum sign_edf_reply_code code;
	uint8_t values[2];
};

/* Only a dump needs @characters. Returns the length, -EINVAL or -ENOBUFS. */
SIGN_API int sign_edf_encode_reply(const struct sign_edf_reply *reply,
				   const struct sign_edf_characters *characters, uint8_t *frame,
				   size_t size, struct sign_error *error);

/* Takes exactly one frame. @characters may be NULL. Returns 0 or -EBADMSG. */
SIGN_API int sign_edf_decode_reply(const uint8_t *bytes, size_t len, struct sign_edf_reply *reply,
				   struct sign_edf_characters *characters,
				   struct sign_error *error);

SIGN_API int sign_edf_measure_reply(const uint8_t *bytes, size_t len, struct sign_error *error);
SIGN_API int sign_edf_describe_reply(const uint8_t *bytes, size_t len, char *text, size_t size,
				     struct sign_error *error);

/**
 * struct sign_edf_screen - what the panels are to show; it starts zeroed
 * @keep: the cells that are not set stay as they are, and are not cleared
 * @text: by cell, the character, or 0 if it is not set
 * @attributes: by cell, a set of &enum sign_edf_attribute
 * @glyphs: the user characters that it defines, from 1
 * @glyph_count: number of @glyphs
 */
struct sign_edf_screen {
	bool keep;
	uint8_t text[SIGN_EDF_CELLS];
	uint8_t attributes[SIGN_EDF_CELLS];
	uint8_t glyphs[SIGN_EDF_USER_GLYPHS][SIGN_EDF_CELL_HEIGHT];
	int glyph_count;
};

/*
 * Sets cells from @column and @row, which count from 0. See <sign/text.h>: the sign has code
 * page 437, and U+E001 to U+E01F are its user characters. Returns the number of cells,
 * -EINVAL, -EILSEQ or -EMSGSIZE; after a failure @screen is unchanged.
 */
SIGN_API int sign_edf_put_text(struct sign_edf_screen *screen, int column, int row,
			       const char *text, size_t len, unsigned int flags, uint8_t attribute,
			       struct sign_error *error);

/*
 * The same for a picture, with a user character for each different cell of 5 x 7. A cell has
 * one colour. Returns 0, -EINVAL or -EMSGSIZE.
 */
SIGN_API int sign_edf_put_bitmap(struct sign_edf_screen *screen, int column, int row,
				 const struct sign_bitmap *picture, struct sign_error *error);

/* The panels in a sign of this many cells or dots, or 0 if there is no such sign. */
SIGN_API int sign_edf_panels(int width, int height);

/* The fewest panels that show all of it. */
SIGN_API int sign_edf_screen_panels(const struct sign_edf_screen *screen);

#define SIGN_EDF_MAX_SCREEN	2048

/* The frames that load the entry buffer, one after another. Returns their length or -ENOBUFS. */
SIGN_API int sign_edf_encode_screen(const struct sign_edf_screen *screen, uint8_t *frames,
				    size_t size, struct sign_error *error);

/**
 * struct sign_edf_controller - one end of a conversation; set the first three, and zero the rest
 * @port: the port
 * @timeout_ms: how long another's effect is waited for; 0 is a minute
 * @panels: how many are configured; if it is 0, sign_edf_start() sets it to how many answer
 * @versions: each panel's firmware, or 0 if it did not answer
 * @correlator: the last that was used
 *
 * Besides the codecs' errors and the port's, conversations fail with -ETIMEDOUT if the panels
 * do not answer, -EBUSY if they do not become idle, and -EIO if they do not finish an effect.
 */
struct sign_edf_controller {
	struct sign_port *port;
	int timeout_ms;
	int panels;
	uint8_t versions[SIGN_EDF_MAX_PANELS];
	uint8_t correlator;
};

/* Lets the panels talk, finds them and configures them. The calls below need this first. */
SIGN_API int sign_edf_start(struct sign_edf_controller *controller, struct sign_error *error);

/* Waits until panel 1 is idle and has let go of the bus, as a poll or another device needs. */
SIGN_API int sign_edf_take_bus(struct sign_edf_controller *controller, struct sign_error *error);

/* Waits until every panel has finished its effects. */
SIGN_API int sign_edf_synchronise(struct sign_edf_controller *controller, struct sign_error *error);

/* Only sends it. */
SIGN_API int sign_edf_send(struct sign_edf_controller *controller,
			   const struct sign_edf_command *command, struct sign_error *error);

/*
 * Runs @effect, whose correlator it chooses, to its end on every panel. A transfer needs the
 * @screen that it brings in, and is redrawn after an overflow or silence; for others it is NULL.
 */
SIGN_API int sign_edf_run(struct sign_edf_controller *controller,
			  const struct sign_edf_screen *screen,
			  const struct sign_edf_command *effect, struct sign_error *error);

/* Reads the characters in @sets, which is of &enum sign_edf_set. */
SIGN_API int sign_edf_dump(struct sign_edf_controller *controller, unsigned int sets,
			   struct sign_edf_characters *characters, struct sign_error *error);

/* In this, an attribute of 0 is a cell that changes nothing. */
struct sign_edf_buffer {
	uint8_t text[SIGN_EDF_CELLS];
	uint8_t attributes[SIGN_EDF_CELLS];
};

struct sign_edf_job {
	bool active;
	struct sign_edf_command command;
	struct sign_edf_buffer holding;
};

/**
 * struct sign_edf_sign - virtual panels
 * @panels: how many there are
 * @configured: how many take text and effects
 * @display: what they show
 * @contrast: live and buffered, by line and plane
 * @characters: both sets
 * @scan_off: by panel, its LEDs are off
 * @effects: how many have been completed
 * @reply: what they have said; the caller takes it, and zeroes @reply_len
 * @reply_len: number of bytes in @reply
 * @inner: private
 */
struct sign_edf_sign {
	int panels;
	int configured;
	struct sign_edf_buffer display;
	uint8_t contrast[2][SIGN_EDF_CELL_HEIGHT][4];
	struct sign_edf_characters characters;
	bool scan_off[SIGN_EDF_MAX_PANELS];
	unsigned long effects;
	uint8_t reply[2 * SIGN_EDF_MAX_REPLY];
	size_t reply_len;
	struct {
		struct sign_edf_buffer entry;
		struct sign_edf_job running, queued;
		int64_t end_ms;
		bool owns_bus, bus_requested, awaits_null, overflowed;
		int id_steps;
		int64_t id_ms;
		uint8_t backlog[SIGN_EDF_MAX_VALUES];
		size_t backlog_len;
	} inner;
};

SIGN_API void sign_edf_sign_init(struct sign_edf_sign *sign, int panels);

/* Gives them one frame. Returns 0, -EPROTO with the reason, or an error of the decoder. */
SIGN_API int sign_edf_sign_feed(struct sign_edf_sign *sign, const uint8_t *bytes, size_t len,
				int64_t now_ms, struct sign_error *error);

/* Lets time pass; call it before each frame too. Returns when it is next needed, or -1. */
SIGN_API int64_t sign_edf_sign_tick(struct sign_edf_sign *sign, int64_t now_ms);

/* Cells are 6 x 8 apart. @clocks has %SIGN_EDF_FLASH_A or _B for each that is active. */
SIGN_API void sign_edf_sign_draw(const struct sign_edf_sign *sign, unsigned int clocks,
				 struct sign_bitmap *picture);

SIGN_END_DECLS

#endif /* SIGN_EDF_H */
