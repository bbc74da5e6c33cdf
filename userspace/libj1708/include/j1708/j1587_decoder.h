/* SPDX-License-Identifier: MIT */
/*
 * The parameters of a bus's frames, long ones included. It does no I/O, and allocates only when
 * it is made.
 *
 *	j1587_decoder_take(decoder, frame.data, frame.len, frame.timestamp_ns);
 *	while (j1587_decoder_next(decoder, &item))
 *		puts(j1587_describe(&item, J1587_UNITS_US, J1587_BRIEF, words, sizeof(words)));
 */
#ifndef J1708_J1587_DECODER_H
#define J1708_J1587_DECODER_H

#include <j1708/j1587_values.h>

J1708_BEGIN_DECLS

struct j1587_decoder;

/* Returns NULL if there is no memory. */
J1708_API struct j1587_decoder *j1587_decoder_new(void);
J1708_API void j1587_decoder_free(struct j1587_decoder *decoder);

/* Takes a good frame, which must stay until all of its items have been taken. */
J1708_API void j1587_decoder_take(struct j1587_decoder *decoder, const void *frame, size_t len,
				  int64_t time_ns);

/*
 * Gives the frame's parameters in order. After a section or a segment come the whole parameters
 * that it completes. An item's data lasts until the next call.
 */
J1708_API bool j1587_decoder_next(struct j1587_decoder *decoder, struct j1587_item *item);

J1708_END_DECLS

#endif /* J1708_J1587_DECODER_H */
