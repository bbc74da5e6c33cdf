/* SPDX-License-Identifier: MIT */
/* What the files of this folder share, and no protocol needs. */
#ifndef SIGNCTL_CORE_H
#define SIGNCTL_CORE_H

#include "signctl.h"

/**
 * struct shared_option - an option that means the same in every protocol
 * @name: as typed
 * @value: names its argument, or NULL for a switch
 * @optional: the argument may be left out
 * @flag: the &enum option_flag that a command must accept
 * @take: stores the argument; may be NULL
 * @help: one line
 */
struct shared_option {
	const char *name;
	const char *value;
	bool optional;
	unsigned int flag;
	int (*take)(const char *text, struct options *options);
	const char *help;
};

/* Ends with one that has no name. */
extern const struct shared_option shared_options[];

/* @argv starts with the command's name. With --help it only sets @help. */
int parse_options(const struct protocol *protocol, const struct command *command, int argc,
		  char **argv, struct options *options, bool *help);

#define NAME_LIST_SIZE	1024

/* Adds @name to a list with commas. */
void list_name(char list[NAME_LIST_SIZE], const char *name);

int print_main_help(void);
int print_protocol_help(const struct protocol *protocol);
int print_command_help(const struct protocol *protocol, const struct command *command);

/**
 * struct stage - see signctl.h
 * @options: the command line
 * @port: where replies go, or NULL in a preview
 * @muted: nothing is shown
 * @status: the exit status of the first thing that failed
 * @messages: how many have been shown
 * @moving_lines: lines at the end of the terminal that the next picture replaces
 * @pictures: copies of those shown, for a preview's file
 * @picture_count: number of @pictures
 */
struct stage {
	const struct options *options;
	struct sign_port *port;
	bool muted;
	int status;
	unsigned long messages;
	int moving_lines;
	struct sign_bitmap *pictures;
	size_t picture_count;
};

void stage_frame(struct stage *stage, const uint8_t *frame, size_t len);

/* Saves the pictures, if they are for a file, and frees them. */
int stage_finish(struct stage *stage);

/* A virtual sign's state, and a stream that finds its frames. */
struct virtual_sign {
	void *state;
	uint8_t *buffer;
	struct sign_stream stream;
};

/* Call virtual_sign_free() even if it fails. */
int virtual_sign_init(struct virtual_sign *sign, const struct options *options, bool preview);
void virtual_sign_free(struct virtual_sign *sign);

/**
 * struct delivery - a handle that is made from a command line
 * @options: the command line
 * @sign: the handle
 * @typeface: for --pixels
 * @has_stats: the port's counters are to be printed
 * @twin: for --preview, the virtual sign that gets the current message
 * @stage: its stage, which has no options between messages
 */
struct delivery {
	const struct options *options;
	struct sign *sign;
	const struct sign_typeface *typeface;
	bool has_stats;
	struct virtual_sign twin;
	struct stage stage;
};

/* With @only_check, messages go nowhere and draw no warning. Close it even if this fails. */
int delivery_open(struct delivery *delivery, const struct options *options, bool only_check);

/* Opens the port now, and not with the first message. */
int delivery_connect(struct delivery *delivery);

/* Ends a message with the @result of an action. A complaint starts with @where. */
int delivery_report(struct delivery *delivery, int result, const struct sign_error *error,
		    const char *where);

/* Returns @status, unless something else fails. */
int delivery_close(struct delivery *delivery, int status);

/* The action of text, on a &struct rows. */
int show_rows(struct sign *sign, const struct options *options, void *context,
	      struct sign_error *error);

int follow(const struct options *options);

int read_rows(const struct options *options, struct rows *rows);

/* Without the blanks at its end. Nobody sees them, and they would move the text or overfill a row. */
size_t trimmed_len(const char *line, size_t len);

/* Whether a line is only the mark with which DOS ends a file. */
bool is_dos_end(const char *line, size_t len);

/**
 * struct capture - the bytes that decode explains
 * @bytes: the bytes
 * @starts_line: for each of them, whether a line of hex began with it; NULL if they were raw
 * @len: their number
 */
struct capture {
	uint8_t *bytes;
	bool *starts_line;
	size_t len;
};

/* Takes hex or raw bytes. Returns 0, or a negative errno with the reason. Free it either way. */
int capture_read(FILE *file, struct capture *capture, struct sign_error *error);
void capture_free(struct capture *capture);

/* Whether bytes that the protocol did not take are nonetheless a sound J1708 frame. */
bool is_bus_frame(const struct protocol *protocol, const uint8_t *bytes, size_t len);

#endif /* SIGNCTL_CORE_H */
