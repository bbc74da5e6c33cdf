/* SPDX-License-Identifier: MIT */
/* A built-in font or a font file, at one size at a time. Each int is an exit status. */
#ifndef SIGNCTL_TYPEFACE_H
#define SIGNCTL_TYPEFACE_H

#include "signctl/picture/picture.h"

struct typeface;

/* What a row covers, from its origin. @right and @bottom are just outside it. */
struct extent {
	int left;
	int right;
	int top;
	int bottom;
};

/* @name is a built-in font's or a file's, or NULL for both built-in fonts. */
int typeface_open(const char *name, unsigned int text_flags, struct typeface **typeface);
void typeface_close(struct typeface *typeface);

/* Returns false if it does not come in @size pixels. */
bool typeface_set_size(struct typeface *typeface, int size);

/* Measures @row, and draws it with its origin at @x, @y unless @image is NULL. */
int typeface_draw(const struct typeface *typeface, const struct row *row, struct sign_bitmap *image,
		  int x, int y, struct extent *extent);

#endif /* SIGNCTL_TYPEFACE_H */
