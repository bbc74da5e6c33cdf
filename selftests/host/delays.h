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

#define DELAY_WHOLE	100000
#define DELAY_POINTS	14

/* A row of the table gives the delays that these shares of all were within. */
static const unsigned int delay_shares[DELAY_POINTS] = {
	0, 1000, 25000, 50000, 75000, 90000, 95000, 98000, 99000, 99700, 99900, 99970, 99990,
	DELAY_WHOLE
};

/* Both in nanoseconds. */
long long draw_delay(enum load load, enum delay kind);
long long usual_delay(enum load load, enum delay kind);

#endif /* HOST_DELAYS_H */
