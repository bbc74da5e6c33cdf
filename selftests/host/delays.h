/* SPDX-License-Identifier: GPL-2.0-only */
/* The delays that a kernel adds, as the benchmark measures them and the host model draws them. */
#ifndef HOST_DELAYS_H
#define HOST_DELAYS_H

enum delay {
	DELAY_PIN,	/* from an edge to its handler's look at the pin */
	DELAY_HANDLER,	/* from that look to the handler's end */
	DELAY_TIMER,	/* from a timer's expiry to its function's look at the pin */
	DELAY_WRITE,	/* from that look to the UART's register */
	DELAY_BYTES,	/* from the UART's interrupt to the port's getting its bytes */
	DELAY_WORK,	/* from queueing work to running it */
	DELAY_KINDS
};

/* What else a computer is doing. With LOAD_NONE it adds no delay, as no computer does. */
enum load { LOAD_IDLE, LOAD_BUSY, LOAD_NONE, LOAD_KINDS };

#define DELAY_WHOLE	10000
#define DELAY_POINTS	12

/* A row of the table gives the delays that these shares of all were within. */
static const unsigned int delay_shares[DELAY_POINTS] = {
	0, 100, 2500, 5000, 7500, 9000, 9500, 9800, 9900, 9970, 9990, DELAY_WHOLE
};

/* Both in nanoseconds. */
long long draw_delay(enum load load, enum delay kind);
long long usual_delay(enum load load, enum delay kind);

#endif /* HOST_DELAYS_H */
