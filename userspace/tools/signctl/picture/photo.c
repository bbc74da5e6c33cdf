// SPDX-License-Identifier: MIT
/* Drawing pictures as a camera would see the sign, into a PNG file. */
#include <errno.h>
#include <math.h>
#include <png.h>
#include <stdio.h>
#include <string.h>

#include "signctl/signctl.h"

#define CHANNELS	3
/* Pixels from one dot to the next. The pitch shrinks to keep the image within its limit. */
#define MAX_PITCH	12
#define MIN_PITCH	3
#define MAX_PIXELS	(16L << 20)
/* In dots: the case around each panel, and the dark face within the case. */
#define CASE		1
#define MARGIN		(CASE + 1)

#define CASE_GREY	0x34
#define FACE_GREY	0x08

#define LED_RADIUS	0.35F
#define DISC_RADIUS	0.46F

/* A lit LED's glow spills over its neighbours, so a sprite is three dots across. */
#define SPAN		3

struct sprite {
	uint8_t light[SPAN * MAX_PITCH][SPAN * MAX_PITCH][CHANNELS];
};

struct photo {
	uint8_t *pixels;
	long width;
	long height;
	int pitch;
	struct sprite sprites[SIGN_WHITE + 1];
};

/* By enum sign_colour. A sign's yellow is amber. */
static const uint8_t lamps[][CHANNELS] = {
	{ 28, 26, 24 }, { 255, 36, 20 }, { 40, 240, 60 }, { 255, 160, 10 },
	{ 50, 90, 255 }, { 245, 50, 230 }, { 30, 225, 240 }, { 235, 238, 245 },
};

static const uint8_t disc_faces[][CHANNELS] = { { 30, 30, 32 }, { 226, 240, 30 } };

/* How much of a pixel lies inside an edge that is @depth dots beyond its centre. */
static float cover(float depth, int pitch)
{
	return fminf(fmaxf(depth * (float)pitch + 0.5F, 0), 1);
}

/* A lens with a hot centre, and a halo. @x and @y are in dots from the middle. */
static float shade_led(int colour, int channel, float x, float y, int pitch)
{
	float radius = hypotf(x, y);
	float lens = cover(LED_RADIUS - radius, pitch);
	float lamp = lamps[colour][channel];

	if (!colour)
		return lens * lamp * (1 - x - y);
	return lens * (0.8F * lamp + 110 * expf(-30 * radius * radius)) +
	       0.3F * lamp * expf(-3 * radius * radius);
}

/* A flat disc lit from above, which turns on a slanted axle and is notched to clear its stop. */
static float shade_disc(int colour, int channel, float x, float y, int pitch)
{
	float stop = colour ? 0.33F : -0.33F;
	float disc = cover(DISC_RADIUS - hypotf(x, y), pitch) *
		     cover(hypotf(x - stop, y - stop) - 0.14F, pitch);
	float axle = cover(0.02F - fabsf(x + y), pitch);

	return disc * (float)disc_faces[!!colour][channel] * (0.92F - 0.2F * y - 0.12F * axle);
}

static void make_sprite(struct sprite *sprite, int colour, enum sign_look look, int pitch)
{
	for (int row = 0; row < SPAN * pitch; row++) {
		for (int column = 0; column < SPAN * pitch; column++) {
			float x = ((float)column + 0.5F) / (float)pitch - SPAN / 2.0F;
			float y = ((float)row + 0.5F) / (float)pitch - SPAN / 2.0F;

			for (int i = 0; i < CHANNELS; i++) {
				float light = look == LOOK_LED ? shade_led(colour, i, x, y, pitch) :
								 shade_disc(colour, i, x, y, pitch);

				sprite->light[row][column][i] = (uint8_t)fminf(light, UINT8_MAX);
			}
		}
	}
}

/* The pixel @row rows below the top left of the dot at @x, @y. */
static uint8_t *pixel_at(const struct photo *photo, long x, long y, long row)
{
	return photo->pixels + ((y * photo->pitch + row) * photo->width + x * photo->pitch) * CHANNELS;
}

static void add_dot(struct photo *photo, long x, long y, int colour)
{
	for (int row = 0; row < SPAN * photo->pitch; row++) {
		uint8_t *out = pixel_at(photo, x - SPAN / 2, y - SPAN / 2, row);

		for (int column = 0; column < SPAN * photo->pitch; column++) {
			for (int i = 0; i < CHANNELS; i++, out++) {
				int light = *out + photo->sprites[colour].light[row][column][i];

				*out = light < UINT8_MAX ? light : UINT8_MAX;
			}
		}
	}
}

static void add_panel(struct photo *photo, long top, const struct sign_bitmap *picture)
{
	long rim = 2L * (MARGIN - CASE);

	for (long row = 0; row < (picture->height + rim) * photo->pitch; row++)
		memset(pixel_at(photo, CASE, top + CASE, row), FACE_GREY,
		       (picture->width + rim) * photo->pitch * CHANNELS);
	for (int y = 0; y < picture->height; y++)
		for (int x = 0; x < picture->width; x++)
			add_dot(photo, MARGIN + x, top + MARGIN + y,
				sign_bitmap_get(picture, x, y) & SIGN_WHITE);
}

/* libpng's own way to write a file would remove @path after a failure, even a device. */
static int write_photo(const char *path, const struct photo *photo)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = photo->width,
		.height = photo->height,
		.format = PNG_FORMAT_RGB,
		.flags = PNG_IMAGE_FLAG_FAST,
	};
	FILE *out = fopen(path, "wb");
	bool written = out && png_image_write_to_stdio(&png, out, 0, photo->pixels, 0, NULL);
	const char *cause = out && !ferror(out) ? png.message : strerror(errno);

	if (out && fclose(out) && written)
		return failure("cannot write %s: %s", path, strerror(errno));
	return written ? EXIT_SUCCESS : failure("cannot write %s: %s", path, cause);
}

int save_pictures(const char *path, const struct sign_bitmap *pictures, size_t count,
		  enum sign_look look)
{
	struct photo photo = { .pitch = MAX_PITCH };
	long width = 2L * MARGIN, height = CASE, top = 0;
	int status;

	if (!count)
		return failure("there is no picture to save in %s", path);
	for (size_t i = 0; i < count; i++) {
		if (pictures[i].width + 2L * MARGIN > width)
			width = pictures[i].width + 2L * MARGIN;
		height += pictures[i].height + 2L * MARGIN - CASE;
	}
	while (photo.pitch >= MIN_PITCH && width > MAX_PIXELS / photo.pitch / photo.pitch / height)
		photo.pitch--;
	if (photo.pitch < MIN_PITCH)
		return failure("%ldx%ld dots are too many for %s; use --preview without a file",
			       width, height, path);

	photo.width = width * photo.pitch;
	photo.height = height * photo.pitch;
	photo.pixels = malloc(photo.width * photo.height * CHANNELS);
	if (!photo.pixels)
		return failure("%s: out of memory", path);
	memset(photo.pixels, CASE_GREY, photo.width * photo.height * CHANNELS);

	for (int colour = 0; colour <= SIGN_WHITE; colour++)
		make_sprite(&photo.sprites[colour], colour, look, photo.pitch);
	for (size_t i = 0; i < count; i++) {
		add_panel(&photo, top, &pictures[i]);
		top += pictures[i].height + 2L * MARGIN - CASE;
	}
	status = write_photo(path, &photo);
	free(photo.pixels);
	return status;
}
