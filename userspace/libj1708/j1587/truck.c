// SPDX-License-Identifier: MIT
/* The virtual truck's ECUs: they broadcast, answer requests and clear their faults. */
#include <stdlib.h>
#include <string.h>

#include <j1708/j1587_decoder.h>

#include "transport.h"
#include "truck_data.h"

#define SOURCES		ARRAY_SIZE(sources)
#define ECUS		ARRAY_SIZE(first_faults)
#define MOST_DATA	64
/* Real ECUs do not start together. */
#define STAGGER_NS	(30 * NS_PER_MS)
/* The MID, PID 196, its count and the fault. */
#define ANSWER_HEAD	5

/**
 * struct ecu - one of the truck's nodes
 * @stored: its MID and its faults
 * @query_answer: the answer to a query, if its length is not 0
 * @in_sections: what it is sending so, if its length is not 0
 * @next_section: of that
 * @sections_data: of that
 * @sender: sends @message
 * @message: a PID, its count and its data
 * @receiver: takes requests that come by transport
 */
struct ecu {
	struct ecu_faults stored;
	struct j1587_frame query_answer;
	struct j1587_parameter in_sections;
	unsigned int next_section;
	uint8_t sections_data[MOST_DATA];
	struct j1587_sender sender;
	uint8_t message[2 + MOST_DATA];
	struct j1587_receiver *receiver;
};

/* For each source, @due_ns is its next broadcast and @asker the MID that waits for it, or 0. */
struct j1587_truck {
	int64_t start_ns;
	bool replies_next;
	struct j1587_decoder *decoder;
	struct ecu ecus[ECUS];
	int64_t due_ns[SOURCES];
	uint8_t asker[SOURCES];
};

static struct ecu *find_ecu(struct j1587_truck *truck, unsigned int mid)
{
	for (size_t i = 0; i < ECUS; i++)
		if (truck->ecus[i].stored.mid == mid)
			return &truck->ecus[i];
	return NULL;
}

static struct ecu *ecu_of(struct j1587_truck *truck, const struct source *source)
{
	struct ecu *ecu = truck->ecus;

	while (ecu->stored.mid != source->mid)
		ecu++;
	return ecu;
}

struct j1587_truck *j1587_truck_new(int64_t now_ns)
{
	struct j1587_truck *truck = calloc(1, sizeof(*truck));
	bool whole;

	if (!truck)
		return NULL;
	truck->start_ns = now_ns;
	truck->decoder = j1587_decoder_new();
	whole = truck->decoder;
	for (size_t i = 0; i < ECUS; i++) {
		truck->ecus[i].stored = first_faults[i];
		truck->ecus[i].receiver = j1587_receiver_new(first_faults[i].mid);
		whole &= !!truck->ecus[i].receiver;
	}
	for (size_t i = 0; i < SOURCES; i++)
		truck->due_ns[i] = !j1587_pid_info(sources[i].pid)->period_ms ? J1587_NEVER :
				   now_ns + (ecu_of(truck, &sources[i]) - truck->ecus) * STAGGER_NS;
	if (whole)
		return truck;
	j1587_truck_free(truck);
	return NULL;
}

void j1587_truck_free(struct j1587_truck *truck)
{
	if (!truck)
		return;
	for (size_t i = 0; i < ECUS; i++)
		j1587_receiver_free(truck->ecus[i].receiver);
	j1587_decoder_free(truck->decoder);
	free(truck);
}

static double number_at(const struct source *source, double seconds)
{
	double cycles = source->cycle_s ? seconds / source->cycle_s + 0.25 : 0;
	double phase = cycles - (double)(int64_t)cycles;
	double wave = phase < 0.5 ? 4 * phase - 1 : 3 - 4 * phase;

	return source->middle + source->swing * wave + source->per_hour * seconds / 3600;
}

/* Writes up to %MOST_DATA bytes. */
static struct j1587_parameter read_source(struct j1587_truck *truck, const struct source *source,
					  int64_t now_ns, uint8_t *data)
{
	const struct ecu_faults *stored = &ecu_of(truck, source)->stored;
	struct j1587_parameter parameter = { source->pid, data, j1587_pid_info(source->pid)->len };
	struct j1587_value value;

	memset(data, 0, MOST_DATA);
	if (source->pid == J1587_PID_FAULTS) {
		for (size_t i = 0; i < stored->count; i++)
			parameter.len += j1587_encode_fault(&stored->faults[i], data + parameter.len);
	} else if (j1587_value(&parameter, 0, J1587_UNITS_US, &value)) {
		double number = number_at(source, (double)(now_ns - truck->start_ns) / NS_PER_S);
		uint64_t counts = ((uint64_t)(2 * number / value.step) + 1) / 2;

		for (size_t i = 0; i < parameter.len; i++)
			data[i] = counts >> (8 * i);
	} else {
		parameter.len = strnlen(source->bytes, MOST_DATA);
		memcpy(data, source->bytes, parameter.len);
	}
	return parameter;
}

static void take_query(struct ecu *ecu, struct j1587_query query)
{
	const char *name = j1587_fault_name(ecu->stored.mid, &query.fault);
	struct ecu_faults *stored = &ecu->stored;
	size_t kept = 0;

	for (size_t i = 0; i < stored->count; i++)
		if (query.kind != J1587_QUERY_CLEAR_ALL &&
		    (query.kind != J1587_QUERY_CLEAR || !is_same_fault(&stored->faults[i], &query.fault)))
			stored->faults[kept++] = stored->faults[i];
	stored->count = kept;

	query.is_answer = true;
	if (query.kind == J1587_QUERY_DESCRIBE && name) {
		query.data = (const uint8_t *)name;
		query.len = strnlen(name, J1708_MAX_LEN - ANSWER_HEAD);
	}
	j1587_begin(&ecu->query_answer, stored->mid);
	j1587_add_query(&ecu->query_answer, &query);
}

static void take_item(struct j1587_truck *truck, const struct j1587_item *item)
{
	struct j1587_query query;
	unsigned int pid;
	int mid;

	if (j1587_query(&item->parameter, &query) && find_ecu(truck, query.mid))
		take_query(find_ecu(truck, query.mid), query);
	if (!j1587_request(&item->parameter, &pid, &mid))
		return;
	for (size_t i = 0; i < SOURCES; i++)
		if (sources[i].pid == pid && (mid == J1587_EVERY_MID || mid == (int)sources[i].mid))
			truck->asker[i] = item->mid;
}

bool j1587_truck_take(struct j1587_truck *truck, const void *frame, size_t len, int64_t now_ns)
{
	struct j1587_message message;
	struct j1587_item item;

	for (struct ecu *ecu = truck->ecus; ecu < truck->ecus + ECUS; ecu++) {
		j1587_sender_take(&ecu->sender, frame, len, now_ns);
		j1587_receiver_take(ecu->receiver, frame, len, now_ns, &message);
	}
	j1587_decoder_take(truck->decoder, frame, len, now_ns);
	while (j1587_decoder_next(truck->decoder, &item))
		if (!(item.flags & J1587_ITEM_TRUNCATED))
			take_item(truck, &item);
	return !len || !find_ecu(truck, *(const uint8_t *)frame);
}

static unsigned int priority_of(const struct source *source)
{
	return j1587_pid_info(source->pid)->priority;
}

/* One frame has the most urgent source that is due, and the others of its ECU and priority. */
static unsigned int broadcast(struct j1587_truck *truck, int64_t now_ns, struct j1587_frame *frame)
{
	const struct source *first = NULL;

	for (size_t i = 0; i < SOURCES; i++)
		if (truck->due_ns[i] <= now_ns && (!first || priority_of(&sources[i]) < priority_of(first)))
			first = &sources[i];
	if (!first)
		return 0;

	j1587_begin(frame, first->mid);
	for (size_t i = 0; i < SOURCES; i++) {
		int64_t period_ns = j1587_pid_info(sources[i].pid)->period_ms * NS_PER_MS;
		struct j1587_parameter parameter;
		uint8_t data[MOST_DATA];

		if (truck->due_ns[i] > now_ns || sources[i].mid != first->mid ||
		    priority_of(&sources[i]) != priority_of(first))
			continue;
		parameter = read_source(truck, &sources[i], now_ns, data);
		if (!j1587_add(frame, parameter.pid, data, parameter.len))
			truck->due_ns[i] += ((now_ns - truck->due_ns[i]) / period_ns + 1) * period_ns;
	}
	return priority_of(first);
}

/* Returns true if the answer is in @frame. A long one is only begun. */
static bool answer(struct j1587_truck *truck, size_t index, int64_t now_ns,
		   struct j1587_frame *frame)
{
	const struct source *source = &sources[index];
	struct ecu *ecu = ecu_of(truck, source);
	uint8_t asker = truck->asker[index], data[MOST_DATA];
	struct j1587_parameter parameter = read_source(truck, source, now_ns, data);

	truck->asker[index] = 0;
	j1587_begin(frame, source->mid);
	if (!j1587_add(frame, parameter.pid, parameter.data, parameter.len))
		return true;

	if (source->by_transport) {
		/* An ECU has only one such message, so it is safe to start that again. */
		ecu->message[0] = parameter.pid;
		ecu->message[1] = parameter.len;
		memcpy(ecu->message + 2, parameter.data, parameter.len);
		j1587_sender_start(&ecu->sender, source->mid, asker, ecu->message, 2 + parameter.len,
				   now_ns);
	} else {
		parameter.data = memcpy(ecu->sections_data, data, parameter.len);
		ecu->in_sections = parameter;
		ecu->next_section = 0;
	}
	return false;
}

static bool converse(struct ecu *ecu, int64_t now_ns, struct j1587_frame *frame)
{
	if (ecu->query_answer.len) {
		*frame = ecu->query_answer;
		ecu->query_answer.len = 0;
		return true;
	}
	if (ecu->in_sections.len) {
		j1587_begin(frame, ecu->stored.mid);
		if (j1587_add_section(frame, &ecu->in_sections, ecu->next_section++) <= 0)
			ecu->in_sections.len = 0;
		return true;
	}
	return j1587_receiver_next(ecu->receiver, now_ns, frame) ||
	       j1587_sender_next(&ecu->sender, now_ns, frame);
}

static unsigned int reply(struct j1587_truck *truck, int64_t now_ns, struct j1587_frame *frame)
{
	for (size_t i = 0; i < ECUS; i++)
		if (converse(&truck->ecus[i], now_ns, frame))
			return J1708_PRIORITY_LOWEST;
	for (size_t i = 0; i < SOURCES; i++)
		if (truck->asker[i] && (answer(truck, i, now_ns, frame) ||
					converse(ecu_of(truck, &sources[i]), now_ns, frame)))
			return J1708_PRIORITY_LOWEST;
	return 0;
}

/* The two kinds take turns, or on a slow port the broadcasts would shut out every answer. */
unsigned int j1587_truck_next(struct j1587_truck *truck, int64_t now_ns, struct j1587_frame *frame)
{
	unsigned int priority = 0;

	for (int turn = 0; turn < 2 && !priority; turn++) {
		priority = (truck->replies_next ? reply : broadcast)(truck, now_ns, frame);
		truck->replies_next = !truck->replies_next;
	}
	return priority;
}

static int64_t earlier(int64_t one_ns, int64_t other_ns)
{
	return one_ns < other_ns ? one_ns : other_ns;
}

int64_t j1587_truck_deadline(const struct j1587_truck *truck)
{
	int64_t first_ns = J1587_NEVER;

	for (size_t i = 0; i < SOURCES; i++)
		first_ns = earlier(first_ns, truck->asker[i] ? truck->start_ns : truck->due_ns[i]);
	for (const struct ecu *ecu = truck->ecus; ecu < truck->ecus + ECUS; ecu++) {
		if (ecu->query_answer.len || ecu->in_sections.len)
			return truck->start_ns;
		first_ns = earlier(first_ns, j1587_sender_deadline(&ecu->sender));
		first_ns = earlier(first_ns, j1587_receiver_deadline(ecu->receiver));
	}
	return first_ns;
}
