// SPDX-License-Identifier: MIT
/* Asking ECUs, and waiting for what they answer. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include <j1708/j1587_scanner.h>

#include "transport.h"
#include "vehicle.h"

#define TRIES			3
/* Some ECUs hold only one request at a time. */
#define BETWEEN_REQUESTS_NS	(100 * NS_PER_MS)
#define ANSWER_NS		(600 * NS_PER_MS)
/* Nearly every ECU sends something each second. */
#define DISCOVERY_NS		(1200 * NS_PER_MS)
/* The next piece of a long answer may come only once the receiver has asked again. */
#define NEXT_PIECE_NS		(RECEIVER_RETRY_NS + 200 * NS_PER_MS)

/* How far an ECU has come with a long answer, and until when its next piece is waited for. */
struct progress {
	unsigned int pid;
	unsigned int pieces;
	int64_t until_ns;
};

/* What is being asked. With no questions, the ECU has been told to clear its faults. */
struct inquiry {
	int mid;
	const struct j1587_question *questions;
	size_t count;
	int64_t start_ns;
};

struct j1587_scanner {
	struct j1587_link link;
	uint8_t mid;
	struct j1587_vehicle *vehicle;
	struct j1587_receiver *receiver;
	struct inquiry inquiry;
	struct progress progress[MIDS];
};

struct j1587_scanner *j1587_scanner_new(const struct j1587_link *link, uint8_t mid)
{
	struct j1587_scanner *scanner = calloc(1, sizeof(*scanner));

	if (!scanner)
		return NULL;
	scanner->link = *link;
	scanner->mid = mid;
	scanner->vehicle = j1587_vehicle_new();
	scanner->receiver = j1587_receiver_new(mid);
	if (!scanner->vehicle || !scanner->receiver) {
		j1587_scanner_free(scanner);
		return NULL;
	}
	j1587_vehicle_gather_faults(scanner->vehicle);
	return scanner;
}

void j1587_scanner_free(struct j1587_scanner *scanner)
{
	if (!scanner)
		return;
	j1587_vehicle_free(scanner->vehicle);
	j1587_receiver_free(scanner->receiver);
	free(scanner);
}

const struct j1587_vehicle *j1587_scanner_vehicle(const struct j1587_scanner *scanner)
{
	return scanner->vehicle;
}

static int64_t now(const struct j1587_scanner *scanner)
{
	return scanner->link.now(scanner->link.context);
}

static int send_frame(struct j1587_scanner *scanner, const struct j1587_frame *frame)
{
	int ret = scanner->link.send(scanner->link.context, frame, J1708_PRIORITY_LOWEST);

	/* A frame that lost its collisions is tried again as any lost one is. */
	return ret == -EBUSY ? 0 : ret;
}

static bool is_asked_for(const struct inquiry *inquiry, unsigned int pid)
{
	for (size_t i = 0; i < inquiry->count; i++)
		if (inquiry->questions[i].pid == pid)
			return true;
	return false;
}

/* An answer that starts again is no progress, or a broken ECU would be waited for without end. */
static void advance(struct j1587_scanner *scanner, uint8_t mid, unsigned int pid,
		    unsigned int pieces, bool is_last)
{
	struct progress *progress = &scanner->progress[mid];

	if (pid != progress->pid || pieces > progress->pieces)
		*progress = (struct progress){ pid, pieces, is_last ? 0 : now(scanner) + NEXT_PIECE_NS };
}

static void note_progress(struct j1587_scanner *scanner, const struct j1708_frame *frame)
{
	struct j1587_parameter parameter;
	struct transport_frame heard;
	uint8_t mid = frame->data[0];
	struct j1587_walk walk;

	j1587_walk(&walk, frame->data, frame->len);
	while (j1587_next(&walk, &parameter) > 0) {
		if (parameter.pid % J1587_PAGE_2 == J1587_PID_SECTION && parameter.len >= 2 &&
		    is_asked_for(&scanner->inquiry, section_pid(&parameter)))
			advance(scanner, mid, section_pid(&parameter), section_index(&parameter) + 1,
				section_index(&parameter) >= section_last(&parameter));
		else if (j1587_read_transport(mid, &parameter, &heard) && heard.to == scanner->mid &&
			 (heard.kind == REQUEST_TO_SEND || heard.kind == SEGMENT))
			advance(scanner, mid, J1587_PID_SEGMENT, heard.number + 1, false);
	}
}

/* Takes one frame, and sends what the transport then owes. Returns -EAGAIN if none came. */
static int hear(struct j1587_scanner *scanner, int64_t until_ns)
{
	int64_t due_ns = j1587_receiver_deadline(scanner->receiver);
	int64_t wait_ns = (due_ns < until_ns ? due_ns : until_ns) - now(scanner);
	struct j1587_message message;
	struct j1587_frame reply;
	struct j1708_frame frame;
	int ret;

	ret = scanner->link.receive(scanner->link.context, &frame,
				    wait_ns > 0 ? (int)((wait_ns + NS_PER_MS - 1) / NS_PER_MS) : 0);
	if (ret == -ETIMEDOUT)
		ret = -EAGAIN;
	if (!ret && !(frame.flags & J1708_FRAME_BAD)) {
		note_progress(scanner, &frame);
		if (j1587_receiver_take(scanner->receiver, frame.data, frame.len, now(scanner),
					&message))
			scanner->progress[message.from] = (struct progress){ 0 };
		ret = j1587_vehicle_take(scanner->vehicle, frame.data, frame.len,
					 (int64_t)frame.timestamp_ns);
	}

	while ((!ret || ret == -EAGAIN) && j1587_receiver_next(scanner->receiver, now(scanner), &reply)) {
		int failed = send_frame(scanner, &reply);

		if (failed)
			return failed;
	}
	return ret;
}

static bool is_cleared(const struct j1587_scanner *scanner)
{
	const struct j1587_reading *answer = j1587_vehicle_find(scanner->vehicle, scanner->inquiry.mid,
								J1587_PID_ANSWER);
	struct j1587_query query;

	return answer && j1587_query(&answer->item.parameter, &query) &&
	       query.kind == J1587_QUERY_CLEAR_ALL;
}

/* Whether @mid is still to be asked. */
static bool owes(const struct j1587_scanner *scanner, int mid, const struct j1587_question *question)
{
	const struct j1587_vehicle *vehicle = scanner->vehicle;

	if (j1587_vehicle_find(vehicle, mid, question->pid))
		return false;
	if (scanner->inquiry.mid != J1587_EVERY_MID)
		return mid == scanner->inquiry.mid;
	return j1587_vehicle_has_ecu(vehicle, mid) &&
	       (question->of_each || !j1587_vehicle_find(vehicle, J1587_EVERY_MID, question->pid));
}

static bool has_no_ecu(const struct j1587_scanner *scanner)
{
	for (int mid = J1587_FIRST_MID; mid < MIDS; mid++)
		if (j1587_vehicle_has_ecu(scanner->vehicle, mid))
			return false;
	return true;
}

static bool is_answered(const struct j1587_scanner *scanner)
{
	const struct inquiry *inquiry = &scanner->inquiry;

	if (!inquiry->questions)
		return is_cleared(scanner);
	for (size_t i = 0; i < inquiry->count; i++)
		for (int mid = J1587_FIRST_MID; mid < MIDS; mid++)
			if (owes(scanner, mid, &inquiry->questions[i]))
				return false;
	return inquiry->mid != J1587_EVERY_MID || !has_no_ecu(scanner);
}

/* Listens until then, or longer for a long answer. With @may_end, only until all is answered. */
static int listen_until(struct j1587_scanner *scanner, int64_t until_ns, bool may_end)
{
	int ret = 0;

	while (!ret || ret == -EAGAIN) {
		int64_t end_ns = may_end && is_answered(scanner) ? 0 : until_ns;

		for (int mid = J1587_FIRST_MID; mid < MIDS; mid++) {
			int64_t piece_ns = scanner->progress[mid].until_ns;

			if (piece_ns > end_ns && piece_ns - scanner->inquiry.start_ns < TRANSFER_NS)
				end_ns = piece_ns;
		}
		if (now(scanner) >= end_ns)
			return 0;
		ret = hear(scanner, end_ns);
	}
	return ret;
}

static int send_request(struct j1587_scanner *scanner, int mid, unsigned int pid)
{
	struct j1587_frame frame;
	int ret;

	j1587_begin(&frame, scanner->mid);
	ret = j1587_add_request(&frame, pid, mid);
	return ret ? ret : send_frame(scanner, &frame);
}

/* The first request is to all. Later ones name those who owe it, as some answer only that. */
static int put_question(struct j1587_scanner *scanner, const struct j1587_question *question,
			bool is_first)
{
	bool sent = false;
	int ret = 0;

	memset(scanner->progress, 0, sizeof(scanner->progress));
	if (is_first || has_no_ecu(scanner)) {
		ret = send_request(scanner, scanner->inquiry.mid, question->pid);
		return ret ? ret : listen_until(scanner, now(scanner) + BETWEEN_REQUESTS_NS, false);
	}

	for (int mid = J1587_FIRST_MID; mid < MIDS && !ret; mid++) {
		if (owes(scanner, mid, question)) {
			ret = send_request(scanner, mid, question->pid);
			sent = true;
		}
	}
	return ret || !sent ? ret : listen_until(scanner, now(scanner) + BETWEEN_REQUESTS_NS, false);
}

/* The frames that have been waiting are no answer to what is asked now. */
static int begin(struct j1587_scanner *scanner, struct inquiry inquiry)
{
	int ret;

	if (inquiry.mid >= MIDS || (inquiry.mid < J1587_FIRST_MID && inquiry.mid != J1587_EVERY_MID))
		return -EINVAL;

	scanner->inquiry = inquiry;
	scanner->inquiry.start_ns = now(scanner);
	do
		ret = hear(scanner, 0);
	while (!ret);
	memset(scanner->progress, 0, sizeof(scanner->progress));
	return ret == -EAGAIN ? 0 : ret;
}

int j1587_scanner_ask(struct j1587_scanner *scanner, int mid,
		      const struct j1587_question *questions, size_t count)
{
	const struct inquiry inquiry = { mid, questions, count, 0 };
	/* A broadcast of the active faults looks like an answer, and the real one may follow it. */
	bool lingers = mid == J1587_EVERY_MID || is_asked_for(&inquiry, J1587_PID_FAULTS);
	int ret = count ? 0 : -EINVAL;

	for (size_t i = 0; i < count; i++)
		if (questions[i].pid > J1587_LAST_PID)
			ret = -EINVAL;
	if (!ret)
		ret = begin(scanner, inquiry);
	for (size_t i = 0; i < count && !ret; i++)
		j1587_vehicle_forget(scanner->vehicle, mid, questions[i].pid);

	for (int try = 0; try < TRIES && !ret && (!try || !is_answered(scanner)); try++) {
		for (size_t i = 0; i < count && !ret; i++)
			ret = put_question(scanner, &questions[i], !try);
		if (!ret)
			ret = listen_until(scanner, now(scanner) + ANSWER_NS, true);
		if (!ret && lingers)
			ret = listen_until(scanner, scanner->inquiry.start_ns + DISCOVERY_NS, false);
	}
	return ret;
}

int j1587_scanner_clear(struct j1587_scanner *scanner, uint8_t mid)
{
	const struct j1587_query order = { .kind = J1587_QUERY_CLEAR_ALL, .mid = mid };
	int ret = begin(scanner, (struct inquiry){ .mid = mid });
	struct j1587_frame frame;

	j1587_vehicle_forget(scanner->vehicle, mid, J1587_PID_ANSWER);
	j1587_begin(&frame, scanner->mid);
	if (!ret)
		ret = j1587_add_query(&frame, &order);

	for (int try = 0; try < TRIES && !ret && !is_cleared(scanner); try++) {
		ret = send_frame(scanner, &frame);
		if (!ret)
			ret = listen_until(scanner, now(scanner) + ANSWER_NS, true);
	}
	return ret || is_cleared(scanner) ? ret : -ENODATA;
}
