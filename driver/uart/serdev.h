/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_SERDEV_H
#define J1708_SERDEV_H

#if IS_ENABLED(CONFIG_SERIAL_DEV_BUS)
int j1708_serdev_init(void);
void j1708_serdev_exit(void);
unsigned int j1708_serdev_first_free_number(void);
#else
static inline int j1708_serdev_init(void)
{
	return 0;
}

static inline void j1708_serdev_exit(void)
{
}

static inline unsigned int j1708_serdev_first_free_number(void)
{
	return 0;
}
#endif

#endif /* J1708_SERDEV_H */
