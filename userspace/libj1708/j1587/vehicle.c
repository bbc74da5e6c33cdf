// SPDX-License-Identifier: MIT
/* The latest of each parameter, and the load of the bus. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include <j1708/j1587_decoder.h>

#include "vehicle.h"
#include "wire.h"

#define MID_SECOND_TOOL		180
#define INTERVALS		32

/* Room for 255 codes that have counts. */
#define MAX_FAULTS_LEN		765
/* Reports that are closer than this may be parts of one list. */
#define ONE_LIST_NS		(500 * NS_PER_MS)

#define BITS_PER_S		9600
#define BITS_PER_BYTE		10
#define BITS_BETWEEN_FRAMES	12
#define SLICE_NS		(100 * NS_PER_MS)
#define SLICES			20

struct entry {
	struct j1587_reading reading;
	size_t size;
	uint8_t data[];
};

/* @bits is a ring with those of each slice of time, counted from @start_ns, up to @slice. */
struct load {
	bool started;
	int64_t start_ns;
	int64_t slice;
	uint64_t bits[SLICES];
};

struct j1587_vehicle {
	struct j1587_decoder *decoder;
	struct load load;
	bool gathers_faults;
	bool heard[MIDS];
	struct entry *entries[MIDS][PIDS];
};

struct j1587_vehicle *j1587_vehicle_new(void)
{
	struct j1587_vehicle *vehicle = calloc(1, sizeof(*vehicle));

	if (!vehicle)
		return NULL;
	vehicle->decoder = j1587_decoder_new();
	if (vehicle->decoder)
		return vehicle;
	free(vehicle);
	return NULL;
}

void j1587_vehicle_forget(struct j1587_vehicle *vehicle, int mid, unsigned int pid)
{
	for (int each = 0; each < MIDS; each++) {
		if (vehicle->heard[each] && (mid == each || mid == J1587_EVERY_MID)) {
			free(vehicle->entries[each][pid]);
			vehicle->entries[each][pid] = NULL;
		}
	}
}

void j1587_vehicle_free(struct j1587_vehicle *vehicle)
{
	if (!vehicle)
		return;
	for (unsigned int pid = 0; pid < PIDS; pid++)
		j1587_vehicle_forget(vehicle, J1587_EVERY_MID, pid);
	j1587_decoder_free(vehicle->decoder);
	free(vehicle);
}

void j1587_vehicle_gather_faults(struct j1587_vehicle *vehicle)
{
	vehicle->gathers_faults = true;
}

static void add_load(struct load *load, size_t len, int64_t time_ns)
{
	int64_t slice = elapsed(load->start_ns, time_ns) / SLICE_NS;

	/* Logs that have been joined can go back in time. */
	if (!load->started || slice < 0 || slice <= load->slice - SLICES) {
		*load = (struct load){ .started = true, .start_ns = time_ns };
		slice = 0;
	}
	for (int64_t next = slice; next > load->slice && next > slice - SLICES; next--)
		load->bits[next % SLICES] = 0;
	if (slice > load->slice)
		load->slice = slice;
	load->bits[slice % SLICES] += (len + 1) * BITS_PER_BYTE + BITS_BETWEEN_FRAMES;
}

double j1587_vehicle_load(const struct j1587_vehicle *vehicle, int64_t now_ns)
{
	const struct load *load = &vehicle->load;
	int64_t span_ns = elapsed(load->start_ns, now_ns);
	int64_t first = span_ns / SLICE_NS - SLICES + 1;
	double bits = 0, share;

	if (!load->started)
		return 0;
	if (span_ns <= 0)
		return -1;

	first = first < 0 ? 0 : first;
	for (int64_t slice = load->slice; slice >= first && slice > load->slice - SLICES; slice--)
		bits += (double)load->bits[slice % SLICES];
	share = bits / BITS_PER_S * NS_PER_S / (double)(span_ns - first * SLICE_NS);
	return share < 1 ? share : 1;
}

static bool has_fault(struct j1587_parameter faults, const struct j1587_fault *wanted)
{
	struct j1587_fault fault;

	while (j1587_next_fault(&faults, &fault) > 0)
		if (is_same_fault(&fault, wanted))
			return true;
	return false;
}

static bool repeats_a_fault(struct j1587_parameter report, struct j1587_parameter known)
{
	struct j1587_fault fault;

	while (j1587_next_fault(&report, &fault) > 0)
		if (has_fault(known, &fault))
			return true;
	return false;
}

/*
 * ECUs broadcast their active faults, and give the inactive ones when they are asked. So a new
 * list ends the active faults that it lacks, and only an empty one ends the others.
 */
static void merge_faults(const struct j1587_vehicle *vehicle, const struct j1587_reading *last,
			 int64_t time_ns, struct j1587_parameter *report, uint8_t *merged)
{
	struct j1587_parameter known = last->item.parameter, cut = *report;
	bool is_new_list = !vehicle->gathers_faults &&
			   (elapsed(last->time_ns, time_ns) > ONE_LIST_NS ||
			    repeats_a_fault(*report, known));
	struct j1587_fault fault;
	size_t len;

	if (!report->len && !vehicle->gathers_faults)
		return;

	while (j1587_next_fault(&cut, &fault) > 0)
		;
	len = report->len - cut.len;
	memcpy(merged, report->data, len);
	while (len + FAULT_MAX_LEN + cut.len <= MAX_FAULTS_LEN && j1587_next_fault(&known, &fault) > 0)
		if (!(fault.active && is_new_list) && !has_fault(*report, &fault))
			len += j1587_encode_fault(&fault, merged + len);
	memcpy(merged + len, cut.data, cut.len);
	report->data = merged;
	report->len = len + cut.len;
}

static int store(struct entry **place, const struct j1587_item *item, int64_t time_ns)
{
	size_t len = item->parameter.len;
	struct entry *entry = *place;
	struct j1587_reading *reading;
	int64_t interval_ns;

	if (!entry || entry->size < len) {
		entry = realloc(entry, sizeof(*entry) + len);
		if (!entry)
			return -ENOMEM;
		if (!*place)
			entry->reading = (struct j1587_reading){ 0 };
		entry->size = len;
		*place = entry;
	}

	reading = &entry->reading;
	interval_ns = elapsed(reading->time_ns, time_ns);
	if (reading->count && interval_ns >= 0)
		reading->interval_s += ((double)interval_ns / NS_PER_S - reading->interval_s) /
				       (double)(reading->count < INTERVALS ? reading->count : INTERVALS);
	reading->count++;
	reading->time_ns = time_ns;
	reading->item = *item;
	reading->item.parameter.data = memcpy(entry->data, item->parameter.data, len);
	return 0;
}

static bool is_own_identity(const struct j1587_item *item)
{
	return item->parameter.len && item->parameter.data[0] == item->mid;
}

static int take_item(struct j1587_vehicle *vehicle, const struct j1587_item *item, int64_t time_ns)
{
	struct entry **place = &vehicle->entries[item->mid][item->parameter.pid];
	struct j1587_item kept = *item;
	uint8_t faults[MAX_FAULTS_LEN];
	struct j1587_query query;

	vehicle->heard[item->mid] = true;
	switch (j1587_pid_info(item->parameter.pid)->kind) {
	case J1587_KIND_SECTION:
	case J1587_KIND_CONTROL:
	case J1587_KIND_SEGMENT:
		return 0;
	case J1587_KIND_IDENTITY:
		/* An ECU can also speak for other components. */
		if (*place && is_own_identity(&(*place)->reading.item) && !is_own_identity(item))
			return 0;
		break;
	case J1587_KIND_FAULTS:
		if (*place)
			merge_faults(vehicle, &(*place)->reading, time_ns, &kept.parameter, faults);
		break;
	case J1587_KIND_ANSWER:
		if (j1587_query(&item->parameter, &query) && query.kind == J1587_QUERY_CLEAR_ALL)
			j1587_vehicle_forget(vehicle, (int)item->mid, J1587_PID_FAULTS);
		break;
	default:
		break;
	}
	return store(place, &kept, time_ns);
}

int j1587_vehicle_take(struct j1587_vehicle *vehicle, const void *frame, size_t len,
		       int64_t time_ns)
{
	struct j1587_item item;
	int ret = 0;

	add_load(&vehicle->load, len, time_ns);
	j1587_decoder_take(vehicle->decoder, frame, len, time_ns);
	while (!ret && j1587_decoder_next(vehicle->decoder, &item))
		if (!(item.flags & J1587_ITEM_TRUNCATED))
			ret = take_item(vehicle, &item, time_ns);
	return ret;
}

bool j1587_vehicle_has_ecu(const struct j1587_vehicle *vehicle, unsigned int mid)
{
	return mid < MIDS && vehicle->heard[mid] && mid != J1587_MID_TOOL && mid != MID_SECOND_TOOL;
}

static bool is_usable(const struct j1587_parameter *parameter)
{
	size_t len = j1587_pid_info(parameter->pid)->len;
	char string[J1587_STRING_SIZE];

	return !j1587_is_unavailable(parameter) && (!len || len == parameter->len) &&
	       (!j1587_string(parameter, string) || *string);
}

const struct j1587_reading *j1587_vehicle_find(const struct j1587_vehicle *vehicle, int mid,
					       unsigned int pid)
{
	for (int each = J1587_FIRST_MID; each < MIDS && pid < PIDS; each++) {
		const struct entry *entry = vehicle->heard[each] ? vehicle->entries[each][pid] : NULL;

		if (entry && (mid == each ||
			      (mid == J1587_EVERY_MID && is_usable(&entry->reading.item.parameter))))
			return &entry->reading;
	}
	return NULL;
}

const struct j1587_reading *j1587_vehicle_next(const struct j1587_vehicle *vehicle,
					       const struct j1587_reading *after)
{
	unsigned int pid = after ? after->item.parameter.pid + 1 : 0;

	for (unsigned int mid = after ? after->item.mid : 0; mid < MIDS; mid++, pid = 0)
		for (; vehicle->heard[mid] && pid < PIDS; pid++)
			if (vehicle->entries[mid][pid])
				return &vehicle->entries[mid][pid]->reading;
	return NULL;
}
