/* SPDX-License-Identifier: MIT */
/* What the handle asks of a protocol, and what it offers one. */
#ifndef SIGN_HANDLE_DRIVER_H
#define SIGN_HANDLE_DRIVER_H

#include <sign/handle.h>

#include "core/fail.h"

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

/**
 * struct sign_driver - one protocol
 * @name: as sign_open() takes it
 * @priority: on a J1708 device; 0 if it needs a serial port
 * @baud: the default
 * @address: likewise
 * @max_address: the highest
 * @width: the default
 * @height: likewise
 * @draws_rows: @show_rows takes text in a typeface too
 * @prepare: checks its own options, and sets the face where that is not the whole sign
 * @show_rows: in the sign's own fonts
 * @show_picture: @is_text if it was drawn from rows
 * @clear: as sign_clear()
 * @get_status: @status starts zeroed
 * @wait: as sign_wait(); may be NULL
 */
struct sign_driver {
	const char *name;
	unsigned int priority;
	int baud;
	int address;
	int max_address;
	int width;
	int height;
	bool draws_rows;
	int (*prepare)(struct sign *sign, struct sign_error *error);
	int (*show_rows)(struct sign *sign, const struct sign_row *rows, size_t count,
			 struct sign_error *error);
	int (*show_picture)(struct sign *sign, const struct sign_bitmap *picture, bool is_text,
			    struct sign_error *error);
	int (*clear)(struct sign *sign, struct sign_error *error);
	int (*get_status)(struct sign *sign, struct sign_status *status, struct sign_error *error);
	int (*wait)(struct sign *sign, struct sign_error *error);
};

extern const struct sign_driver sign_nxtp_j1587_driver, sign_nxtp_j1708_driver, sign_mobitec_driver,
				sign_polnet_driver, sign_edf_driver;

/**
 * struct sign - a handle
 * @driver: its protocol
 * @options: as they were given
 * @address: with the default filled in
 * @width: likewise
 * @height: likewise
 * @text_flags: a set of &enum sign_text_flag
 * @face: see &struct sign_face
 * @path: of the port, or NULL if there is none or it is the caller's
 * @port: NULL while it is not open
 * @stop: as sign_set_stop_flag() was given it
 * @doubt: why the last message was not confirmed, or NULL
 * @is_confirmed: it was
 * @format: NXTP: from the options
 * @messages: nxtp-j1708: how many it has sent
 * @cells: EDF: the characters that it has left on the panels
 * @glyphs: EDF: a bit for each user character that it has defined afresh
 */
struct sign {
	const struct sign_driver *driver;
	struct sign_options options;
	int address;
	int width;
	int height;
	unsigned int text_flags;
	struct sign_face face;
	char *path;
	struct sign_port *port;
	const volatile sig_atomic_t *stop;
	const char *doubt;
	bool is_confirmed;
	struct sign_nxtp_format format;
	unsigned int messages;
	uint8_t cells[SIGN_EDF_CELLS];
	uint32_t glyphs;
};

static inline int sign_option(int value, int by_default)
{
	return value == SIGN_ZERO ? 0 : value ?: by_default;
}

static inline bool sign_has(const struct sign *sign, enum sign_flag flag)
{
	return sign->options.flags & flag;
}

/* These return 0 or -EINVAL. @value may be %SIGN_ZERO. */
int sign_check_option(const char *name, int value, int max, struct sign_error *error);
int sign_check_driver(const struct sign *sign, const struct sign_driver *driver,
		      struct sign_error *error);

/* Rows in the options' typeface, turned and centred. Unless they @may_overflow, they shrink to fit. */
int sign_draw_text(const struct sign *sign, const struct sign_row *rows, size_t count,
		   bool may_overflow, struct sign_bitmap *picture, struct sign_error *error);

/* Runs @talk on the open and locked port. In a rehearsal it only returns 0. */
int sign_converse(struct sign *sign,
		  int (*talk)(struct sign *sign, void *job, struct sign_error *error), void *job,
		  struct sign_error *error);

/* Does nothing unless this is a rehearsal. */
void sign_rehearse(const struct sign *sign, const uint8_t *frame, size_t len);

#define SIGN_NOT_ASKED	"the sign was not asked"

/* Ends the sending of a message with @result. @doubt says why no sign confirmed it, or is NULL. */
int sign_sent(struct sign *sign, int result, const char *doubt);

void sign_warn(const struct sign *sign, const char *format, ...)
	__attribute__((format(printf, 2, 3)));

#endif /* SIGN_HANDLE_DRIVER_H */
