/* SPDX-License-Identifier: MIT */
/*
 * What signctl asks of a protocol, and what it offers one. A function that
 * returns an int returns the exit status, and has said why, unless noted.
 */
#ifndef SIGNCTL_H
#define SIGNCTL_H

#include <stdio.h>

#include <sign.h>
#include <sign/picture.h>

#include "common/cli.h"

/* An option has one name and one meaning in every protocol. */
enum option_flag {
	OPT_PORT		= 1 << 0,	/* --port and --baud */
	OPT_ADDRESS		= 1 << 1,
	OPT_SIZE		= 1 << 2,
	OPT_TIMEOUT		= 1 << 3,
	OPT_DRY_RUN		= 1 << 4,
	OPT_PREVIEW		= 1 << 5,
	OPT_TRANSLITERATE	= 1 << 6,
	OPT_PIXELS		= 1 << 7,	/* --pixels[=FONT] and --pixel-height */
	OPT_INVERT		= 1 << 8,
	OPT_COUNT		= 1 << 9,
	OPT_STATS		= 1 << 10,
	OPT_FOLLOW		= 1 << 11,
	OPT_SCALE		= 1 << 12,
	OPT_ROTATE		= 1 << 13,

	/* For a command that sends, and for one that also changes the picture. */
	OPTS_SEND = OPT_PORT | OPT_TIMEOUT | OPT_DRY_RUN,
	OPTS_SHOW = OPTS_SEND | OPT_PREVIEW,
	/* What every protocol's text and image take besides. */
	OPTS_TEXT = OPT_TRANSLITERATE | OPT_PIXELS | OPT_ROTATE | OPT_FOLLOW,
	OPTS_IMAGE = OPT_INVERT | OPT_SCALE | OPT_ROTATE,
};

#define MAX_OWN_OPTIONS	32

/* An option of one protocol. @value names its argument in the help; NULL for a switch. */
struct own_option {
	const char *name;
	const char *value;
	const char *help;
};

/**
 * struct options - a command line, with the protocol's defaults filled in
 * @protocol: the protocol
 * @command: the command
 * @given: the shared options that were typed, as &enum option_flag
 * @port: --port, or NULL
 * @baud: --baud
 * @address: --address
 * @width: from --size
 * @height: from --size
 * @timeout_ms: --timeout, or 0 for the protocol's own
 * @count: --count, or 0 for no limit
 * @text_flags: a set of &enum sign_text_flag
 * @preview_file: the argument of --preview, or NULL for the terminal
 * @pixel_font: the argument of --pixels, or NULL for the built-in font
 * @pixel_height: --pixel-height, or 0 for what fits
 * @rotate: --rotate
 * @own: by index in the protocol's options, the value; "" for a switch; NULL if not typed
 * @argc: number of @argv
 * @argv: the arguments
 */
struct options {
	const struct protocol *protocol;
	const struct command *command;
	unsigned int given;
	const char *port;
	unsigned long baud;
	unsigned long address;
	int width;
	int height;
	int timeout_ms;
	unsigned long count;
	unsigned int text_flags;
	const char *preview_file;
	const char *pixel_font;
	unsigned long pixel_height;
	unsigned long rotate;
	const char *own[MAX_OWN_OPTIONS];
	int argc;
	char **argv;
};

#define OWN(index)	(UINT32_C(1) << (index))
#define ANY_NUMBER	(-1)

/**
 * struct command - one command of one protocol
 * @name: as typed
 * @arguments: as the help shows them, or NULL
 * @help: one line
 * @min_arguments: the fewest that it takes
 * @max_arguments: the most, or %ANY_NUMBER
 * @accepts: the shared options that it takes, as &enum option_flag
 * @own: the protocol's options that it takes, as OWN() bits
 * @run: does the work
 */
struct command {
	const char *name;
	const char *arguments;
	const char *help;
	int min_arguments;
	int max_arguments;
	unsigned int accepts;
	uint32_t own;
	int (*run)(const struct options *options);
};

enum sign_look {
	LOOK_LED,
	LOOK_FLIP_DOT,
};

/* Where a virtual sign's answers and pictures go: a port and the terminal, or a preview. */
struct stage;

/**
 * struct model - a protocol's virtual sign, as emulate and --preview drive it
 * @size: bytes of state, which start zeroed
 * @init: sets the state up. With @preview it must take whatever the command sends.
 * @feed: takes one intact frame, and calls stage_*() for what comes of it. Returns 0,
 *	-ENOMSG for other traffic, or a negative errno with the reason for ignoring it.
 * @damaged: takes bytes that are no intact frame. May be NULL.
 * @tick: lets time pass, and returns when it next wants to, or -1. May be NULL.
 * @preview: calls stage_show() for each picture that sums up what it has been sent
 * @look: how its pictures are drawn
 */
struct model {
	size_t size;
	int (*init)(void *sign, const struct options *options, bool preview);
	int (*feed)(void *sign, const uint8_t *frame, size_t len, int64_t now_ms,
		    struct stage *stage, struct sign_error *error);
	void (*damaged)(void *sign, const uint8_t *bytes, size_t len, int64_t now_ms);
	int64_t (*tick)(void *sign, int64_t now_ms, struct stage *stage);
	void (*preview)(void *sign, struct stage *stage);
	enum sign_look look;
};

/* While a preview is being fed, these do nothing. */
void stage_reply(struct stage *stage, const uint8_t *bytes, size_t len);
/* @caption may be NULL. The picture may be wider than the sign, for text that scrolls. */
void stage_show(struct stage *stage, const struct sign_bitmap *picture, const char *caption);
/* One step of a movement: drawn over the last picture on a terminal, left out elsewhere. */
void stage_animate(struct stage *stage, const struct sign_bitmap *picture);
/* A line about something that has no picture, such as a change of brightness. */
void stage_note(struct stage *stage, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* A whole message has been shown. This is what --count counts. */
void stage_done(struct stage *stage);

/* What a command does with its handle. Returns an exit status, or a negative errno with the reason. */
typedef int (*action)(struct sign *sign, const struct options *options, void *context,
		      struct sign_error *error);

/**
 * struct protocol - one kind of sign
 * @name: as typed
 * @help: one line
 * @examples: whole lines for the end of its help
 * @commands: ends with one that has no name
 * @options: its own; ends with one that has no name
 * @configure: adds those to the options of a handle
 * @show_rows: takes the place of sign_show_rows(), with a &struct rows; may be NULL
 * @priority: on a J1708 device, which is then the default port; 0 for a tty alone
 * @baud: the default on a tty
 * @min_address: the lowest --address
 * @max_address: the highest
 * @address: the default; a command that needs another looks at &options.given
 * @width: the default --size
 * @height: likewise
 * @max_frame: the longest frame
 * @measure: finds the controller's frames, and the sign's if they can be told from them
 * @describe: one line on a frame that @measure took, or a negative errno with the reason
 * @answer_to: how to read the reply to a frame, if @measure cannot find it; may be NULL
 * @model: the virtual sign
 */
struct protocol {
	const char *name;
	const char *help;
	const char *examples;
	const struct command *commands;
	const struct own_option *options;
	int (*configure)(const struct options *options, struct sign_options *wanted);
	action show_rows;
	unsigned int priority;
	unsigned int baud;
	unsigned int min_address;
	unsigned int max_address;
	unsigned int address;
	int width;
	int height;
	size_t max_frame;
	sign_measure_fn measure;
	int (*describe)(const uint8_t *frame, size_t len, char *text, size_t size,
			struct sign_error *error);
	const struct protocol *(*answer_to)(const uint8_t *frame, size_t len);
	const struct model *model;
};

extern const struct protocol nxtp_j1587_protocol;
extern const struct protocol nxtp_j1708_protocol;
extern const struct protocol mobitec_protocol;
extern const struct protocol polnet_protocol;
extern const struct protocol edf_protocol;

extern const struct protocol *const protocols[];
extern const size_t protocol_count;

/* The value of an own option. If it was not typed, @value stays as it is. */
int own_number(const struct options *options, int index, unsigned long min, unsigned long max,
	       unsigned long *value);
/* The same for an option of a handle, in which 0 is the default. */
int own_value(const struct options *options, int index, int min, int max, int *value);

static inline int literal(unsigned long value)
{
	return value ? (int)value : SIGN_ZERO;
}

static inline unsigned int own_flag(const struct options *options, int index, enum sign_flag flag)
{
	return options->own[index] ? flag : 0;
}

static inline bool uses_port(const struct options *options)
{
	return !(options->given & (OPT_DRY_RUN | OPT_PREVIEW));
}

/* One of @names, which ends with NULL; @value gets its index. */
int parse_choice(const char *what, const char *text, const char *const *names, int *value);

/* The commands that every protocol lists, and the same for a stream of another kind. */
int run_text(const struct options *options);
int run_image(const struct options *options);
int run_clear(const struct options *options);
int run_status(const struct options *options);
int run_decode(const struct options *options);
int run_emulate(const struct options *options);
int decode_as(const struct options *options, const struct protocol *protocol);

/* A user's text in UTF-8. */
struct rows {
	int count;
	struct sign_row row[SIGN_MAX_ROWS];
};

/* As sign_picture_load(), for this sign and with --invert applied. */
int load_image(struct sign *sign, const struct options *options, const char *path,
	       struct sign_bitmap *image, struct sign_error *error);

/* Draws the pictures as dots, each under its caption: on stdout, or together in a PNG file. */
void print_picture(const struct sign_bitmap *picture, enum sign_look look);
int save_pictures(const char *path, const struct sign_bitmap *pictures, size_t count,
		  enum sign_look look);

/* The end of every command that sends. With --dry-run or --preview, no port is opened. */
int deliver(const struct options *options, action act, void *context);

/* The same with a &struct rows: each argument, or each line of standard input for a lone "-". */
int deliver_rows(const struct options *options, action act);

/* Fills in @error. A macro, so that the analyser sees that the result is @code. */
#define refuse(error, code, ...) (sign_error_set(error, code, SIGN_NO_OFFSET, __VA_ARGS__), (code))

/* Adds to an @error the flag that cures it, which the library cannot name. Returns its code. */
int with_cure(struct sign_error *error, const char *cure);

void print_frame(const uint8_t *frame, size_t len);

#endif /* SIGNCTL_H */
