/* SPDX-License-Identifier: MIT */
/*
 * A virtual truck: an engine, a transmission and brakes, as MIDs 128, 130 and 136. It is a state
 * machine, and is run as those of <j1708/j1587_transport.h> are.
 */
#ifndef J1708_J1587_TRUCK_H
#define J1708_J1587_TRUCK_H

#include <j1708/j1587.h>

J1708_BEGIN_DECLS

#define J1587_TRUCK_VIN	"VRTJ1708XTEST0001"

struct j1587_truck;

/* Its drive starts at @now_ns. Returns NULL if there is no memory. */
J1708_API struct j1587_truck *j1587_truck_new(int64_t now_ns);
J1708_API void j1587_truck_free(struct j1587_truck *truck);

/* Returns false if the frame has the MID of one of its own ECUs, and so is another vehicle's. */
J1708_API bool j1587_truck_take(struct j1587_truck *truck, const void *frame, size_t len,
				int64_t now_ns);

/* Returns the priority of @frame, or 0 if nothing is due. */
J1708_API unsigned int j1587_truck_next(struct j1587_truck *truck, int64_t now_ns,
					struct j1587_frame *frame);
J1708_API int64_t j1587_truck_deadline(const struct j1587_truck *truck);

J1708_END_DECLS

#endif /* J1708_J1587_TRUCK_H */
