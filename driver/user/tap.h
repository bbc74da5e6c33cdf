/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_USER_TAP_H
#define J1708_USER_TAP_H

#include "user/file.h"

int j1708_read_tap(struct j1708_file *file, struct j1708_tap __user *to);
void j1708_release_tap(struct j1708_file *file);

#endif /* J1708_USER_TAP_H */
