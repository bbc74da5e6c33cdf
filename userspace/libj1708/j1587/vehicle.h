/* SPDX-License-Identifier: MIT */
/* What only the scanner does to a vehicle. */
#ifndef J1587_VEHICLE_H
#define J1587_VEHICLE_H

#include <j1708/j1587_vehicle.h>

/* @mid may be %J1587_EVERY_MID. */
void j1587_vehicle_forget(struct j1587_vehicle *vehicle, int mid, unsigned int pid);

/*
 * From now on a report of faults only adds to those before it. An ECU that has been asked for all
 * of its faults may still broadcast only the active ones, or none.
 */
void j1587_vehicle_gather_faults(struct j1587_vehicle *vehicle);

#endif /* J1587_VEHICLE_H */
