/* SPDX-License-Identifier: MIT */
/* A scan tool's side of a conversation: asking ECUs for parameters, and clearing their faults. */
#ifndef J1708_J1587_SCANNER_H
#define J1708_J1587_SCANNER_H

#include <j1708.h>
#include <j1708/j1587_vehicle.h>

J1708_BEGIN_DECLS

/**
 * struct j1587_link - a bus and its clock
 * @send: as j1708_send_frame()
 * @receive: as j1708_recv_frame()
 * @now: in nanoseconds
 * @context: is given to each
 */
struct j1587_link {
	int (*send)(void *context, const struct j1587_frame *frame, unsigned int priority);
	int (*receive)(void *context, struct j1708_frame *frame, int timeout_ms);
	int64_t (*now)(void *context);
	void *context;
};

/* The link of a port that is open for reading and writing. The port stays the caller's. */
J1708_API struct j1587_link j1587_device_link(struct j1708_device *device);

struct j1587_scanner;

/* It sends as @mid, usually %J1587_MID_TOOL, at priority 8. Returns NULL if there is no memory. */
J1708_API struct j1587_scanner *j1587_scanner_new(const struct j1587_link *link, uint8_t mid);
J1708_API void j1587_scanner_free(struct j1587_scanner *scanner);

/* All that it has heard. The answers are found here. */
J1708_API const struct j1587_vehicle *j1587_scanner_vehicle(const struct j1587_scanner *scanner);

/* With @of_each, every ECU is expected to answer. Otherwise one answer is enough. */
struct j1587_question {
	unsigned int pid;
	bool of_each;
};

/**
 * j1587_scanner_ask() - ask for parameters, and wait for the whole answers
 * @scanner: forgets any earlier answers to these questions
 * @mid: the ECU to ask, or %J1587_EVERY_MID
 * @questions: what to ask for
 * @count: of @questions
 *
 * It asks up to three times, and waits for as long as a long answer makes progress. If it asks
 * every ECU, or for faults, it listens for at least 1.2 s.
 *
 * Return: 0, whether or not all was answered; -EINVAL; -ENOMEM; -EINTR; or an error that
 * j1708_send_strerror() explains.
 */
J1708_API int j1587_scanner_ask(struct j1587_scanner *scanner, int mid,
				const struct j1587_question *questions, size_t count);

/* Has an ECU clear all of its faults. Returns 0, -ENODATA if it does not confirm, or as above. */
J1708_API int j1587_scanner_clear(struct j1587_scanner *scanner, uint8_t mid);

J1708_END_DECLS

#endif /* J1708_J1587_SCANNER_H */
