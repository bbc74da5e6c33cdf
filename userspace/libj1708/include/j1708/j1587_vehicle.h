/* SPDX-License-Identifier: MIT */
/* What a vehicle has said so far: the latest of each parameter from each sender. It does no I/O. */
#ifndef J1708_J1587_VEHICLE_H
#define J1708_J1587_VEHICLE_H

#include <j1708/j1587_values.h>

J1708_BEGIN_DECLS

struct j1587_vehicle;

/**
 * struct j1587_reading - a parameter as it was last heard; it lasts until the next frame is taken
 * @item: the parameter. That of %J1587_PID_FAULTS is made from all of the sender's reports.
 * @time_ns: when it came
 * @count: how often it has come
 * @interval_s: the mean time between, over about the last 32; 0 if that is not known
 */
struct j1587_reading {
	struct j1587_item item;
	int64_t time_ns;
	uint64_t count;
	double interval_s;
};

/* Returns NULL if there is no memory. */
J1708_API struct j1587_vehicle *j1587_vehicle_new(void);
J1708_API void j1587_vehicle_free(struct j1587_vehicle *vehicle);

/* Takes a good frame. Returns 0 or -ENOMEM. */
J1708_API int j1587_vehicle_take(struct j1587_vehicle *vehicle, const void *frame, size_t len,
				 int64_t time_ns);

/* Whether it has sent a J1587 parameter, and is not a diagnostic tool. */
J1708_API bool j1587_vehicle_has_ecu(const struct j1587_vehicle *vehicle, unsigned int mid);

/*
 * Returns NULL if it has not been heard. With %J1587_EVERY_MID it gives that of the lowest MID,
 * and passes over a value that is not available, an empty text and a wrong length.
 */
J1708_API const struct j1587_reading *j1587_vehicle_find(const struct j1587_vehicle *vehicle,
							 int mid, unsigned int pid);

/* Gives them all in the order of MID and PID, from an @after of NULL to a result of NULL. */
J1708_API const struct j1587_reading *j1587_vehicle_next(const struct j1587_vehicle *vehicle,
							 const struct j1587_reading *after);

/* The share of the last 2 s that frames took, from 0 to 1; negative if no time has passed. */
J1708_API double j1587_vehicle_load(const struct j1587_vehicle *vehicle, int64_t now_ns);

J1708_END_DECLS

#endif /* J1708_J1587_VEHICLE_H */
