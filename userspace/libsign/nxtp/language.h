/* SPDX-License-Identifier: MIT */
/* The ^ language, as its builder, checker and player see it. */
#ifndef SIGN_NXTP_LANGUAGE_H
#define SIGN_NXTP_LANGUAGE_H

#include <sign/nxtp.h>

#define NXTP_COMMANDS		(SIGN_NXTP_PATTERN + 1)
#define NXTP_MAX_TEXT		156
#define NXTP_MAX_BRIGHTNESS	31
#define NXTP_MAX_PACE		20
#define NXTP_WIDEST_CHARACTER	9

/**
 * struct nxtp_dialect - where the firmwares differ
 * @max_program: bytes
 * @column_bias: added to a column's pattern
 * @blank_column: the code for one with nothing lit
 * @pace: after a reset
 * @scans: likewise
 */
struct nxtp_dialect {
	size_t max_program;
	uint8_t column_bias;
	uint8_t blank_column;
	int pace;
	int scans;
};

/* A command has no number if @max is 0. */
struct nxtp_syntax {
	const char *name;
	int min;
	int max;
};

extern const struct nxtp_syntax sign_nxtp_syntax[NXTP_COMMANDS];

const struct nxtp_dialect *sign_nxtp_dialect(enum sign_nxtp_firmware firmware);

static inline bool nxtp_shows_text(enum sign_nxtp_command command)
{
	return command <= SIGN_NXTP_STREAM;
}

static inline bool nxtp_is_plain(const struct sign_nxtp_message *message)
{
	return message->len && message->bytes[0] != '^';
}

bool sign_nxtp_is_font(int letter);

/* @value is a command's number, a font's letter, a character or a column's pattern. */
struct nxtp_token {
	enum { NXTP_COMMAND, NXTP_FONT, NXTP_CHARACTER, NXTP_COLUMN } kind;
	enum sign_nxtp_command command;
	int value;
	size_t offset;
};

struct nxtp_scanner {
	enum sign_nxtp_firmware firmware;
	const struct sign_nxtp_message *message;
	size_t offset;
	bool in_graphic;
};

/* Returns 1, 0 at the end, or -EBADMSG with a message that does not give the position. */
int sign_nxtp_scan(struct nxtp_scanner *scanner, struct nxtp_token *token,
		   struct sign_error *error);

/* sign_nxtp_check(), but that its message does not give the position. @error is needed. */
int sign_nxtp_find_fault(enum sign_nxtp_firmware firmware, const struct sign_nxtp_message *message,
			 struct sign_error *error);

/* A character and the blank columns after it. Returns their number. */
int sign_nxtp_set_character(char font, uint32_t character, uint8_t columns[NXTP_WIDEST_CHARACTER]);

/* Sets what comes before the next command, and follows changes of @font. Returns the width. */
int sign_nxtp_set_text(struct nxtp_scanner *scanner, char *font,
		       uint8_t columns[SIGN_NXTP_MAX_COLUMNS]);

void sign_nxtp_add_bytes(struct sign_nxtp_builder *builder, const void *bytes, size_t len);
/* One of the 5 x 7 font, which is drawn unless the sign can be sent it. */
void sign_nxtp_add_character(struct sign_nxtp_builder *builder, uint32_t character);
void sign_nxtp_add_column(struct sign_nxtp_builder *builder, uint8_t pattern);

/* Returns 0, or @code with the reason. */
int sign_nxtp_check_format(enum sign_nxtp_format_index format, uint8_t value, int code,
			   struct sign_error *error);

/* Adds the program that shows @text, which is in the sign's bytes, as @format asks. */
void sign_nxtp_add_formatted(struct sign_nxtp_builder *builder,
			     const struct sign_nxtp_message *text,
			     const struct sign_nxtp_format *format);

void sign_nxtp_player_init(struct sign_nxtp_player *player, enum sign_nxtp_firmware firmware);
void sign_nxtp_player_reset(struct sign_nxtp_player *player);

/* Returns 0, or as sign_nxtp_check(). */
int sign_nxtp_player_start(struct sign_nxtp_player *player,
			   const struct sign_nxtp_message *program, int64_t now_ms,
			   struct sign_error *error);

#endif /* SIGN_NXTP_LANGUAGE_H */
