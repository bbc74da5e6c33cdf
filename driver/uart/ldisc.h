/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_LDISC_H
#define J1708_LDISC_H

int j1708_ldisc_init(void);
void j1708_ldisc_exit(void);

#endif /* J1708_LDISC_H */
