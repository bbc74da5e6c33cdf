/* SPDX-License-Identifier: MIT */
/*
 * A stand-in for the driver: a FIFO, so that open() and poll() are real, and
 * an ioctl() that turns each frame sent into a frame to receive.
 */
#ifndef LOOPBACK_H
#define LOOPBACK_H

#include <linux/j1708.h>

/**
 * struct loopback - what the stand-in saw, and how it is to answer
 * @path: the device to open
 * @request: the last ioctl
 * @argument: its argument
 * @sends: number of sends so far, failed ones included
 * @priority: that of the last send
 * @failing_send: which send fails with ENETDOWN, from 1; 0 for none
 */
struct loopback {
	char path[64];
	unsigned long request;
	const void *argument;
	unsigned int sends;
	unsigned int priority;
	unsigned int failing_send;
};

extern struct loopback loopback;

int loopback_setup(void **state);
int loopback_teardown(void **state);

#define loopback_test(test) cmocka_unit_test_setup_teardown(test, loopback_setup, loopback_teardown)

#endif /* LOOPBACK_H */
