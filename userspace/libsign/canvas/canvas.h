/* SPDX-License-Identifier: MIT */
/* What the calls that make a picture share. */
#ifndef SIGN_CANVAS_H
#define SIGN_CANVAS_H

#include <stdbool.h>
#include <sys/param.h>

#include <sign/bitmap.h>

#include "core/fail.h"

/* Whether a picture may be this size. Returns 0, -EINVAL or -EMSGSIZE. */
int sign_canvas_check(int width, int height, struct sign_error *error);

#endif /* SIGN_CANVAS_H */
