/* SPDX-License-Identifier: MIT */
/* Seeded traffic of a made-up vehicle, and what serial loggers make of it. */
#ifndef UNIT_TRAFFIC_H
#define UNIT_TRAFFIC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define MOST_BYTES	(1 << 18)

/**
 * struct wire - what a UART received
 * @len: how many bytes
 * @bytes: those
 * @ms: when each came
 * @frame_len: for the first byte of a good frame, its length with the checksum; otherwise 0
 * @is_last: the byte ends a frame, good or not
 */
struct wire {
	size_t len;
	uint8_t bytes[MOST_BYTES];
	unsigned int ms[MOST_BYTES];
	uint8_t frame_len[MOST_BYTES];
	bool is_last[MOST_BYTES];
};

/* Each call makes another vehicle. @damaged of 1000 frames have a byte changed, lost or added. */
void drive(struct wire *wire, int frames, int damaged);

/* As a logger that is started late has it. */
void drop_start(struct wire *wire, size_t len);

/* What a UART at @baud makes of the same signal, with wires A and B swapped or not. */
void mishear(const struct wire *sent, struct wire *heard, int baud, bool is_swapped);

enum cut { CUT_FRAMES, CUT_COUNT, CUT_TIMER, CUT_PAUSES, CUT_ZERO_SUMS, CUT_ANYWHERE, CUT_BYTES,
	   CUT_NEVER, CUTS };
enum print { PRINT_LIST, PRINT_PYTHON, PRINT_HEX, PRINT_DENSE_HEX, PRINT_DECIMAL, PRINT_MILLIS,
	     PRINT_ARDUINO, PRINT_PRU, PRINT_RAW, PRINTS };

extern const char *const cut_names[CUTS];

void write_log(FILE *file, const struct wire *wire, enum cut cut, enum print print);

#endif /* UNIT_TRAFFIC_H */
