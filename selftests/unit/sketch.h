/* SPDX-License-Identifier: MIT */
/* Pictures as text: a letter for each enum sign_colour, and a space between rows. */
#ifndef SKETCH_H
#define SKETCH_H

#include <sign/bitmap.h>

#include "unit.h"

#define MAX_SKETCH	1024

/* The caller frees the picture. */
struct sign_bitmap from_sketch(const char *sketch);

void assert_sketch(const struct sign_bitmap *bitmap, const char *expected);

#endif /* SKETCH_H */
