// SPDX-License-Identifier: MIT
#include "recent.h"
#include "wire.h"

#define KEEP_NS	(60 * NS_PER_S)

static int slot_of(const struct recent *recent, unsigned int key)
{
	for (int slot = 0; slot < recent->used; slot++)
		if (recent->slots[slot].key == key)
			return slot;
	return -1;
}

static int use(struct recent *recent, int slot, unsigned int key, int64_t now_ns)
{
	recent->slots[slot] = (struct recent_slot){ key, ++recent->uses, now_ns };
	return slot;
}

int j1587_recent_find(struct recent *recent, unsigned int key, int64_t now_ns)
{
	int slot = slot_of(recent, key);

	if (slot < 0 || elapsed(recent->slots[slot].time_ns, now_ns) > KEEP_NS)
		return -1;
	return use(recent, slot, key, now_ns);
}

int j1587_recent_claim(struct recent *recent, unsigned int key, int64_t now_ns)
{
	int slot = slot_of(recent, key);

	if (slot < 0 && recent->used < recent->size)
		slot = recent->used++;
	if (slot < 0) {
		slot = 0;
		for (int other = 1; other < recent->size; other++)
			if (recent->slots[other].use < recent->slots[slot].use)
				slot = other;
	}
	return use(recent, slot, key, now_ns);
}
