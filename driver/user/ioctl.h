/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_IOCTL_H
#define J1708_IOCTL_H

#include "user/file.h"

long j1708_ioctl(struct file *filp, unsigned int command, unsigned long arg);

#endif /* J1708_IOCTL_H */
