// SPDX-License-Identifier: MIT
/* The handle on a POLNET sign. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <sign/font.h>

#include "handle/driver.h"
#include "polnet/draw.h"

/* Room for the highest image on the last row. */
#define DEEPEST		(SIGN_POLNET_MAX_ROWS * POLNET_ROW_HEIGHT + SIGN_POLNET_MAX_IMAGE_HEIGHT)
#define MAX_PAGES	64

/* A virtual sign that is deep enough to lose no row. */
struct twin {
	struct sign_polnet_sign sign;
	uint8_t pixels[SIGN_POLNET_MAX_WIDTH * DEEPEST];
};

static int prepare(struct sign *sign, struct sign_error *error)
{
	if (sign->width > SIGN_POLNET_MAX_WIDTH || sign->height > SIGN_POLNET_MAX_HEIGHT)
		return sign_fail(error, -EINVAL, "the size is %dx%d; a POLNET sign is at most %dx%d",
				 sign->width, sign->height, SIGN_POLNET_MAX_WIDTH,
				 SIGN_POLNET_MAX_HEIGHT);
	if (sign_has(sign, SIGN_BUFFER) && sign_has(sign, SIGN_TIMERS))
		return sign_fail(error, -EINVAL, "with the buffer, give the timers to the start command");

	if (sign->width > SIGN_POLNET_MAX_IMAGE_WIDTH)
		sign->face.width = SIGN_POLNET_MAX_IMAGE_WIDTH;
	if (sign->height > SIGN_POLNET_MAX_IMAGE_HEIGHT)
		sign->face.height = SIGN_POLNET_MAX_IMAGE_HEIGHT;
	sign->face.has_colours = true;
	return 0;
}

/* The document gives no size, so without one from the caller nothing is sure not to fit. */
static int misfit(const struct sign *sign, const char *how, struct sign_error *error)
{
	if (sign->options.width)
		return sign_fail(error, -EMSGSIZE, "%s a sign of %dx%d", how, sign->width, sign->height);
	sign_warn(sign, "%s a sign of %dx%d, which is only the assumed size", how, sign->width,
		  sign->height);
	return 0;
}

/* Sets the rows of dots that any page of a text lights, and whether any is cut at the side. */
static int try_out(const struct sign *sign, const uint8_t *text, size_t len, int *depth, bool *cut,
		   struct sign_error *error)
{
	const struct sign_polnet_block block = { SIGN_POLNET_EVERY_SIGN, SIGN_POLNET_SHOW, text, len };
	uint8_t frame[SIGN_POLNET_MAX_FRAME];
	struct twin *twin = malloc(sizeof(*twin));
	int64_t at_ms = 0;
	int reply;

	if (!twin)
		return sign_fail(error, -ENOMEM, "out of memory");
	sign_polnet_sign_init(&twin->sign, 1, at_ms);
	sign_polnet_sign_feed(&twin->sign, frame, sign_polnet_encode(&block, frame, sizeof(frame), NULL),
			      at_ms, &reply, NULL);

	for (int page = 0; at_ms >= 0 && page < MAX_PAGES; page++) {
		struct sign_bitmap picture = { twin->pixels, sign->width, DEEPEST };
		struct sign_polnet_view view = sign_polnet_sign_draw(&twin->sign, at_ms, true, &picture);

		for (int dot = *depth * picture.width; dot < picture.width * DEEPEST; dot++)
			if (picture.pixels[dot])
				*depth = dot / picture.width + 1;
		*cut |= view.cut;
		at_ms = view.next_page_ms;
	}
	free(twin);
	return 0;
}

static int check_fit(const struct sign *sign, const uint8_t *text, size_t len,
		     struct sign_error *error)
{
	char how[SIGN_ERROR_SIZE];
	bool cut = false;
	int depth = 0;
	int ret = try_out(sign, text, len, &depth, &cut, error);

	snprintf(how, sizeof(how), "the text needs %d rows of dots, which is too many for", depth);
	if (!ret && depth > sign->height)
		ret = misfit(sign, how, error);
	/* The sign's own font may be narrower than the one that stands in for it here. */
	if (!ret && cut)
		sign_warn(sign, "the text is probably too wide for a sign of %dx%d", sign->width,
			  sign->height);
	return ret;
}

static struct sign_polnet_controller controller_of(const struct sign *sign)
{
	return (struct sign_polnet_controller){
		sign->port, sign_has(sign, SIGN_NO_POLL), sign->options.timeout_ms
	};
}

static int talk(struct sign *sign, void *block, struct sign_error *error)
{
	const struct sign_polnet_controller controller = controller_of(sign);

	return sign_polnet_send(&controller, block, error);
}

static const char *doubt_of(const struct sign *sign, enum sign_polnet_command command)
{
	if (sign_has(sign, SIGN_NO_POLL))
		return SIGN_NOT_ASKED;
	if (sign->address == SIGN_POLNET_EVERY_SIGN)
		return "no sign answers a broadcast; give the sign's address";
	if (command == SIGN_POLNET_RESET_TIMERS || command == SIGN_POLNET_STATUS)
		return "the sign does not report on this command";
	return NULL;
}

static int deliver(struct sign *sign, struct sign_polnet_block block, bool may_overflow,
		   struct sign_error *error)
{
	uint8_t frame[SIGN_POLNET_MAX_FRAME];
	int len, ret;

	if (block.command == SIGN_POLNET_SHOW && sign_has(sign, SIGN_BUFFER))
		block.command = SIGN_POLNET_LOAD;
	if (block.command == SIGN_POLNET_SHOW && sign_has(sign, SIGN_TIMERS))
		block.command = SIGN_POLNET_SHOW_TIMED;
	if (block.command == SIGN_POLNET_START && sign_has(sign, SIGN_TIMERS))
		block.command = SIGN_POLNET_START_TIMED;

	len = sign_polnet_encode(&block, frame, sizeof(frame), error);
	ret = len < 0 ? len : may_overflow ? check_fit(sign, block.info, block.len, error) : 0;
	if (!ret)
		sign_rehearse(sign, frame, len);
	return sign_sent(sign, ret ?: sign_converse(sign, talk, &block, error),
			 doubt_of(sign, block.command));
}

int sign_send_polnet(struct sign *sign, enum sign_polnet_command command, const uint8_t *info,
		     size_t len, struct sign_error *error)
{
	return sign_check_driver(sign, &sign_polnet_driver, error) ?:
	       deliver(sign, (struct sign_polnet_block){ sign->address, command, info, len },
		       command == SIGN_POLNET_SHOW || command == SIGN_POLNET_SHOW_TIMED ||
		       command == SIGN_POLNET_LOAD, error);
}

/* No font that can be read is narrower than the small one. */
static bool is_surely_too_wide(const struct sign *sign, const struct sign_row *row)
{
	return sign_font_draw(sign_font_3x5(), 1, row->text, row->len, SIGN_TEXT_TRANSLITERATE, NULL,
			      NULL) > sign->width &&
	       sign_font_draw(sign_font_5x7(), 1, row->text, row->len, SIGN_TEXT_TRANSLITERATE, NULL,
			      NULL) > sign->width;
}

static int show_rows(struct sign *sign, const struct sign_row *rows, size_t count,
		     struct sign_error *error)
{
	uint8_t info[SIGN_POLNET_MAX_INFO];
	struct sign_polnet_builder builder;
	struct sign_error cause;
	int len = 0;

	if (count > SIGN_POLNET_MAX_ROWS)
		return sign_fail(error, -EMSGSIZE, "the text has %zu rows; a POLNET sign has at most %d",
				 count, SIGN_POLNET_MAX_ROWS);

	sign_polnet_begin(&builder, info, sizeof(info), sign->width);
	for (int i = 0; i < (int)count; i++) {
		/* A row that is not mentioned goes blank. */
		if (i && !rows[i].len)
			continue;
		sign_polnet_add(&builder, SIGN_POLNET_ROW, i);
		sign_polnet_add_text(&builder, rows[i].text, rows[i].len, sign->text_flags);
		len = sign_polnet_finish(&builder, &cause);
		if (len >= 0 && sign->options.width && is_surely_too_wide(sign, &rows[i]))
			len = misfit(sign, "in any font, the text is too wide for", &cause);
		if (len < 0)
			return sign_fail_at(error, len, cause.offset, "row %d: %s", i + 1, cause.message);
	}
	return sign_send_polnet(sign, SIGN_POLNET_SHOW, info, len, error);
}

static int show_picture(struct sign *sign, const struct sign_bitmap *picture, bool is_text,
			struct sign_error *error)
{
	uint8_t info[SIGN_POLNET_MAX_INFO];
	struct sign_polnet_builder builder;
	char how[SIGN_ERROR_SIZE];
	int len;

	sign_polnet_begin(&builder, info, sizeof(info), sign->width);
	sign_polnet_add(&builder, SIGN_POLNET_ROW, 0);
	if (sign->options.flash)
		sign_polnet_add(&builder, SIGN_POLNET_FLASH, 0);
	sign_polnet_add_image(&builder, picture,
			      sign_option(sign->options.planes, sign_polnet_planes_for(picture)),
			      sign_option(sign->options.flash, 0));
	len = sign_polnet_finish(&builder, error);
	if (len < 0)
		return len;

	snprintf(how, sizeof(how), "the %s is %dx%d, which is too large for",
		 is_text ? "text" : "picture", picture->width, picture->height);
	if ((picture->width > sign->width || picture->height > sign->height) && misfit(sign, how, error))
		return -EMSGSIZE;
	return deliver(sign, (struct sign_polnet_block){ sign->address, SIGN_POLNET_SHOW, info, len },
		       false, error);
}

static int clear(struct sign *sign, struct sign_error *error)
{
	return show_rows(sign, &(struct sign_row){ "", 0 }, 1, error);
}

static int ask(struct sign *sign, void *context, struct sign_error *error)
{
	const struct sign_polnet_controller controller = controller_of(sign);
	struct sign_status *status = context;
	int used = snprintf(status->text, sizeof(status->text), "sign %d: ", sign->address);
	int ret = sign_polnet_poll(&controller, sign->address, error);

	if (ret < 0)
		return ret;
	status->state = ret & SIGN_POLNET_ERROR ? SIGN_STATE_FAULT :
			ret ? SIGN_STATE_READY : SIGN_STATE_BUSY;
	ret = sign_polnet_describe_status(ret, status->text + used, sizeof(status->text) - used, error);
	return ret < 0 ? ret : 0;
}

static int get_status(struct sign *sign, struct sign_status *status, struct sign_error *error)
{
	const struct sign_polnet_block request = { sign->address, SIGN_POLNET_STATUS, NULL, 0 };
	uint8_t frame[SIGN_POLNET_MAX_FRAME];

	if (sign->address == SIGN_POLNET_EVERY_SIGN) {
		strcpy(status->text, "a status needs the hard address of one sign");
		return 0;
	}
	sign_rehearse(sign, frame, sign_polnet_encode(&request, frame, sizeof(frame), NULL));
	return sign_converse(sign, ask, status, error);
}

const struct sign_driver sign_polnet_driver = {
	.name = "polnet",
	.baud = SIGN_POLNET_BAUD,
	.max_address = UINT8_MAX,
	.width = SIGN_POLNET_WIDTH,
	.height = SIGN_POLNET_HEIGHT,
	.prepare = prepare,
	.show_rows = show_rows,
	.show_picture = show_picture,
	.clear = clear,
	.get_status = get_status,
};
