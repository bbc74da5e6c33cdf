/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_SERDEV_H
#define J1708_SERDEV_H

int j1708_serdev_init(void);
void j1708_serdev_exit(void);

#endif /* J1708_SERDEV_H */
