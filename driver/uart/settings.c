// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sets a tty up for the bus, and puts it back. The kernel does both, since a
 * program that is killed could not.
 */

#include <linux/serial.h>

#include "link/rules.h"
#include "uart/settings.h"

#define LINE_FORMAT	(CSIZE | PARENB | CSTOPB | CRTSCTS)

/* Further off than this, no character would be read rightly. */
#define BAUD_TOLERANCE	(J1708_BAUD * 3 / 100)

/* For the end of the last frame, which an adapter may still hold. */
#define DRAIN_MS	100

/* An FTDI adapter then passes bytes on after 1 ms, and not 16. Return true if this changed it. */
static bool set_low_latency(struct tty_struct *tty, bool low)
{
	struct serial_struct serial = { };

	if (!tty->ops->get_serial || !tty->ops->set_serial || tty->ops->get_serial(tty, &serial) ||
	    !!(serial.flags & ASYNC_LOW_LATENCY) == low)
		return false;

	serial.flags ^= ASYNC_LOW_LATENCY;
	return !tty->ops->set_serial(tty, &serial);
}

/* Fails with -EOPNOTSUPP, and changes nothing, if the hardware cannot do 9600 8N1. */
int j1708_tty_set_up(struct tty_struct *tty, struct j1708_tty_settings *old)
{
	struct ktermios termios;
	bool taken;

	down_read(&tty->termios_rwsem);
	*old = (struct j1708_tty_settings) { .termios = tty->termios };
	up_read(&tty->termios_rwsem);

	termios = old->termios;
	/* Without these, a UART's driver passes damaged bytes and breaks on as good ones. */
	termios.c_iflag = INPCK | PARMRK;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag = CS8 | CREAD | CLOCAL | (termios.c_cflag & HUPCL);
	tty_termios_encode_baud_rate(&termios, J1708_BAUD, J1708_BAUD);
	tty_set_termios(tty, &termios);

	down_read(&tty->termios_rwsem);
	taken = (tty->termios.c_cflag & LINE_FORMAT) == CS8 &&
		abs((int)tty_get_baud_rate(tty) - J1708_BAUD) <= BAUD_TOLERANCE;
	up_read(&tty->termios_rwsem);
	if (!taken) {
		j1708_tty_put_back(tty, old);
		return -EOPNOTSUPP;
	}

	old->slow = set_low_latency(tty, true);
	/* An XOFF may have stopped it, and what has come so far came at another speed. */
	start_tty(tty);
	tty_ldisc_flush(tty);

	return 0;
}

void j1708_tty_put_back(struct tty_struct *tty, const struct j1708_tty_settings *old)
{
	struct ktermios termios = old->termios;

	/*
	 * The hardware may be gone. If not, it is set up from these when it is next
	 * opened, and so is the discipline.
	 */
	if (test_bit(TTY_HUPPING, &tty->flags)) {
		termios.c_line = N_TTY;
		down_write(&tty->termios_rwsem);
		tty->termios = termios;
		up_write(&tty->termios_rwsem);
		return;
	}

	tty_wait_until_sent(tty, msecs_to_jiffies(DRAIN_MS));
	if (old->slow)
		set_low_latency(tty, false);
	tty_set_termios(tty, &termios);
}
