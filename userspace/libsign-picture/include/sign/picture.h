/* SPDX-License-Identifier: MIT */
/* libsign-picture: pictures and fonts from files. <sign/error.h> says how calls fail. */
#ifndef SIGN_PICTURE_H
#define SIGN_PICTURE_H

#include <sign/bitmap.h>
#include <sign/error.h>
#include <sign/typeface.h>

SIGN_BEGIN_DECLS

/**
 * enum sign_picture_flag - how to read a picture
 * @SIGN_PICTURE_ONE_COLOUR: it is for a sign of one colour, so any colour may be its
 *	background, and all that is lit is yellow
 * @SIGN_PICTURE_INVERT: swap lit and dark
 */
enum sign_picture_flag {
	SIGN_PICTURE_ONE_COLOUR = 1 << 0,
	SIGN_PICTURE_INVERT = 1 << 1,
};

/*
 * Reads a PBM or PNG file, or standard input for "-". Free @picture with sign_bitmap_free().
 * Returns 0, the system's code, -EBADMSG, -ENOTSUP for another format, or -EMSGSIZE.
 */
SIGN_API int sign_picture_load(const char *path, unsigned int flags, struct sign_bitmap *picture,
			       struct sign_error *error);

/* The same from memory. Messages call it @name. */
SIGN_API int sign_picture_decode(const char *name, const uint8_t *bytes, size_t len,
				 unsigned int flags, struct sign_bitmap *picture,
				 struct sign_error *error);

/*
 * @name is as for sign_typeface_built_in(), or the path of a font file. One thread at a time may
 * draw with a file's @typeface. Returns 0, the system's code, or -EBADMSG.
 */
SIGN_API int sign_typeface_open(const char *name, const struct sign_typeface **typeface,
				struct sign_error *error);

/* Takes NULL and the built-in ones too. */
SIGN_API void sign_typeface_close(const struct sign_typeface *typeface);

SIGN_END_DECLS

#endif /* SIGN_PICTURE_H */
