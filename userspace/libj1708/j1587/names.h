/* SPDX-License-Identifier: MIT */
/* The rows that tables/generate.awk makes. */
#ifndef J1587_NAMES_H
#define J1587_NAMES_H

#include <j1708/j1587_values.h>

#include "wire.h"

/* No field that has meanings is wider than four bits. */
#define FIELD_VALUES	16

struct field_row {
	const char *name;
	const char *const *meanings;
	uint8_t byte;
	uint8_t low_bit;
	uint8_t width;
};

/* One count is this fraction of @unit, which is NULL if the PID has no scale. */
struct scale {
	double numerator;
	double denominator;
	const char *unit;
};

struct pid_row {
	struct j1587_pid_info info;
	const char *alias;
	struct scale metric;
	struct scale us;
	const struct field_row *fields;
	size_t field_count;
};

/* Never NULL, as j1587_pid_info(). */
const struct pid_row *j1587_pid_row(unsigned int pid);

#endif /* J1587_NAMES_H */
