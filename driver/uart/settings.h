/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_SETTINGS_H
#define J1708_SETTINGS_H

#include <linux/tty.h>

/**
 * struct j1708_tty_settings - how a tty was set before it became a port
 * @termios: its line settings
 * @slow: it had a low-latency setting, which was off
 */
struct j1708_tty_settings {
	struct ktermios termios;
	bool slow;
};

int j1708_tty_set_up(struct tty_struct *tty, struct j1708_tty_settings *old);
void j1708_tty_put_back(struct tty_struct *tty, const struct j1708_tty_settings *old);

#endif /* J1708_SETTINGS_H */
