/* SPDX-License-Identifier: MIT */
/* A fixed number of places for long parameters on their way, which go to those heard last. */
#ifndef J1587_RECENT_H
#define J1587_RECENT_H

#include <stdint.h>

/* The order of use is counted, since a log may have no times. */
struct recent_slot {
	unsigned int key;
	uint64_t use;
	int64_t time_ns;
};

struct recent {
	struct recent_slot *slots;
	int size;
	int used;
	uint64_t uses;
};

/* Returns the number of @key's slot, or -1 if it has none or has not been heard for a minute. */
int j1587_recent_find(struct recent *recent, unsigned int key, int64_t now_ns);

/* Returns that of its own, of a free one, or of the one that has waited longest. */
int j1587_recent_claim(struct recent *recent, unsigned int key, int64_t now_ns);

#endif /* J1587_RECENT_H */
