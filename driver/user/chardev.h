/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_CHARDEV_H
#define J1708_CHARDEV_H

#include "user/device.h"

int j1708_chardev_init(unsigned int minors);
void j1708_chardev_exit(unsigned int minors);
int j1708_chardev_add(struct j1708_device *device);
void j1708_chardev_remove(struct j1708_device *device);

#endif /* J1708_CHARDEV_H */
