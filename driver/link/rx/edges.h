/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The recent edges of the sense pin, kept until the UART's bytes catch up.
 *
 * The interrupt handler writes and never waits. One reader follows it with
 * indices that run freely. If that reader is lapped, its bytes merely fail to
 * fit their edges.
 */
#ifndef J1708_EDGES_H
#define J1708_EDGES_H

#include <asm/barrier.h>

#include "link/rules.h"

/* DMA can hold back 1,024 bytes, which have up to ten edges each. */
#define J1708_EDGES_SIZE	16384

/* These take the lowest bits of an interrupt's time. */
#define J1708_EDGE_HIGH		1	/* the level that its handler read */
#define J1708_EDGE_FALLS_ONLY	2	/* rises were not interrupting */
#define J1708_EDGE_FLAGS	3LL

#define J1708_GLITCH		CENTIBITS(50)

struct j1708_edges {
	u32 head;
	ktime_t ring[J1708_EDGES_SIZE];
};

static inline void j1708_edges_add(struct j1708_edges *edges, ktime_t time, unsigned int flags)
{
	edges->ring[edges->head % J1708_EDGES_SIZE] = (time & ~J1708_EDGE_FLAGS) | flags;
	/* Pairs with j1708_edges_head(). */
	smp_store_release(&edges->head, edges->head + 1);
}

static inline u32 j1708_edges_head(const struct j1708_edges *edges)
{
	/* Pairs with j1708_edges_add(). */
	return smp_load_acquire(&edges->head);
}

static inline ktime_t j1708_edge_time(const struct j1708_edges *edges, u32 index)
{
	return edges->ring[index % J1708_EDGES_SIZE];
}

static inline bool j1708_edge_level(const struct j1708_edges *edges, u32 index)
{
	return j1708_edge_time(edges, index) & J1708_EDGE_HIGH;
}

/* Move @next past lows that are well short of a bit, up to the last silence after one. */
static inline bool j1708_edges_skip_glitches(const struct j1708_edges *edges, u32 *next, u32 head,
					     ktime_t now)
{
	u32 i, first = *next;

	for (i = first; i != head; i++) {
		s64 lasts = (i + 1 == head ? now : j1708_edge_time(edges, i + 1)) -
			    j1708_edge_time(edges, i);

		if (!j1708_edge_level(edges, i) && lasts > J1708_GLITCH * 3 / 2)
			break;
		if (lasts >= J1708_FRAME_SPLIT)
			*next = i + 1;
	}

	return *next != first;
}

#endif /* J1708_EDGES_H */
