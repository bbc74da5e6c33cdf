/* SPDX-License-Identifier: MIT */
/* What the virtual truck has to say. It is all made up. */
#ifndef J1587_TRUCK_DATA_H
#define J1587_TRUCK_DATA_H

#include <j1708/j1587_truck.h>

#define ENGINE		128
#define TRANSMISSION	130
#define BRAKES		136

#define MOST_FAULTS	2

/**
 * struct source - a parameter that an ECU has
 * @mid: the ECU
 * @pid: the parameter
 * @middle: a number moves about this, in US units
 * @swing: by so much each way
 * @cycle_s: and back in this time
 * @per_hour: or it counts up from there
 * @bytes: the data of any other kind of parameter; it holds no NUL
 * @by_transport: if it is too long for a frame, it goes that way and not in sections
 */
struct source {
	unsigned int mid;
	unsigned int pid;
	double middle;
	double swing;
	double cycle_s;
	double per_hour;
	const char *bytes;
	bool by_transport;
};

#define STEADY(value)		.middle = (value)
#define MOVING(value, by, s)	.middle = (value), .swing = (by), .cycle_s = (s)
#define COUNTING(value, rate)	.middle = (value), .per_hour = (rate)

/* It drives over rolling hills, in top gear. */
static const struct source sources[] = {
	{ ENGINE, 84, MOVING(55, 7, 24) },
	{ ENGINE, 190, MOVING(1400, 178, 24) },
	{ ENGINE, 91, MOVING(45, 30, 12) },
	{ ENGINE, 92, MOVING(55, 35, 12) },
	{ ENGINE, 183, MOVING(8.5, 4, 12) },
	{ ENGINE, 184, MOVING(7, -2.5, 12) },
	{ ENGINE, 102, MOVING(14, 10, 12) },
	{ ENGINE, 100, MOVING(42, 4, 24) },
	{ ENGINE, 110, MOVING(188, 5, 60) },
	{ ENGINE, 175, MOVING(215, 6, 90) },
	{ ENGINE, 168, MOVING(13.9, 0.2, 7) },
	{ ENGINE, 171, MOVING(61, 2, 600) },
	{ ENGINE, 96, MOVING(55, -35, 72000) },
	{ ENGINE, 85, .bytes = "\x01" },
	{ ENGINE, 44, .bytes = "\xc4" },
	{ ENGINE, 166, STEADY(430) },
	{ ENGINE, 250, COUNTING(74170, 8.5) },
	{ ENGINE, J1587_PID_ODOMETER, COUNTING(482113.4, 55) },
	{ ENGINE, J1587_PID_ENGINE_HOURS, COUNTING(11406.25, 1) },
	{ ENGINE, J1587_PID_VIN, .bytes = J1587_TRUCK_VIN },
	{ ENGINE, J1587_PID_IDENTITY, .bytes = "\x80VRTUL*Diesel 430*E0012345" },
	{ ENGINE, J1587_PID_SOFTWARE, .bytes = "engine 4.2.1, calibration 430-1650", .by_transport = true },
	{ ENGINE, J1587_PID_FAULTS, .bytes = "" },

	{ TRANSMISSION, 191, MOVING(1400, 178, 24) },
	{ TRANSMISSION, 177, MOVING(170, 8, 120) },
	{ TRANSMISSION, 162, .bytes = " D" },
	{ TRANSMISSION, 163, .bytes = "10" },
	{ TRANSMISSION, J1587_PID_IDENTITY, .bytes = "\x82VRTUL*Auto 10*T0067890" },
	{ TRANSMISSION, J1587_PID_SOFTWARE, .bytes = "shift 2.7" },
	{ TRANSMISSION, J1587_PID_FAULTS, .bytes = "" },

	{ BRAKES, 49, .bytes = "\x01" },
	{ BRAKES, 117, MOVING(115, 10, 40) },
	{ BRAKES, 118, MOVING(113, 10, 40) },
	{ BRAKES, 168, MOVING(13.7, 0.2, 7) },
	{ BRAKES, J1587_PID_IDENTITY, .bytes = "\x88VRTUL*ABS 4S4M*B0024680" },
	{ BRAKES, J1587_PID_SOFTWARE, .bytes = "abs 1.9" },
	{ BRAKES, J1587_PID_FAULTS, .bytes = "" },
};

struct ecu_faults {
	uint8_t mid;
	size_t count;
	struct j1587_fault faults[MOST_FAULTS];
};

static const struct ecu_faults first_faults[] = {
	{ ENGINE, 2, { { 3, true, 5, true, 4 }, { 110, false, 0, false, 1 } } },
	{ .mid = TRANSMISSION },
	{ BRAKES, 2, { { 2, true, 2, true, 12 }, { 251, true, 4, false, -1 } } },
};

#endif /* J1587_TRUCK_DATA_H */
