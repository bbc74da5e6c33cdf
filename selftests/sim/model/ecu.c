// SPDX-License-Identifier: GPL-2.0-only
/* Scripted nodes, which keep the link rules on their own clocks. */

#include <linux/kernel.h>
#include <linux/slab.h>

#include "sim.h"

#define IDLE_BITS	10
#define MAX_GAP_BITS	2
#define RETRY_SLOTS	8

struct sim_ecu sim_ecus[SIM_ECUS];

/* Frames to be freed once the model is unlocked. */
static LIST_HEAD(spent_frames);

static void look_soon(struct sim_ecu *ecu)
{
	if (!ecu->sending && !list_empty(&ecu->frames))
		sim_schedule(&ecu->look, sim_now);
}

void sim_ecu_queue(struct sim_ecu *ecu, struct sim_frame *frame)
{
	struct sim_frame *ahead;

	list_for_each_entry_reverse(ahead, &ecu->frames, link)
		if (ahead->not_before <= frame->not_before || ahead == ecu->sending)
			break;
	list_add(&frame->link, &ahead->link);
	look_soon(ecu);
}

static void send_char(struct sim_ecu *ecu, ktime_t at)
{
	ecu->echoed = false;
	sim_sender_start(&ecu->sender, ecu->sending->data[ecu->position], at);
}

/* An ECU hears itself through its UART, which may have locked on to a rival's start bit. */
static void read_back(struct sim_sampler *sampler, u8 value, bool stop_bit)
{
	struct sim_ecu *ecu = container_of(sampler, struct sim_ecu, sampler);

	if (ecu->sending && abs(sampler->start - ecu->sender.start) <= SIM_BIT_NS / 2)
		ecu->echoed = stop_bit && value == ecu->sending->data[ecu->position];
}

/* Even an ECU that has its own access time draws a slot after two collisions. */
static u32 access_ns(const struct sim_ecu *ecu, const struct sim_frame *frame, u32 bit_ns)
{
	if (frame->idle_ns && !ecu->retry_priority)
		return frame->idle_ns;

	return (IDLE_BITS + 2 * (ecu->retry_priority ?: frame->priority)) * bit_ns;
}

/* How long a busy bus can go unwatched, with no risk of missing the time to look. */
static u32 patience_ns(const struct sim_frame *frame, u32 bit_ns)
{
	u32 most_ns = IDLE_BITS * bit_ns;

	if (!frame->idle_ns)
		return most_ns;
	if (frame->idle_ns < frame->look_ns + bit_ns / 2)
		return bit_ns / 2;

	return min(most_ns, frame->idle_ns - frame->look_ns);
}

static void look(struct sim_event *event)
{
	struct sim_ecu *ecu = container_of(event, struct sim_ecu, look);
	struct sim_frame *frame = list_first_entry(&ecu->frames, struct sim_frame, link);
	bool arbitrates = ecu->retry_priority || frame->priority;
	ktime_t quiet = sim_wire_quiet_since(), start = frame->not_before;
	u32 bit_ns = sim_bit_ns(SIM_BAUD, frame->fast_ppm);
	u32 look_ns = arbitrates ? frame->look_ns : 0;

	if (arbitrates && quiet == KTIME_MAX) {
		ecu->late_ns = sim_random(frame->late_ns);
		sim_schedule(event, max(start - look_ns, sim_now + patience_ns(frame, bit_ns)));
		return;
	}

	if (arbitrates)
		start = max(start, quiet + access_ns(ecu, frame, bit_ns) + ecu->late_ns);
	if (start - look_ns > sim_now) {
		sim_schedule(event, start - look_ns);
		return;
	}

	/* From here to the start bit the ECU is blind. */
	ecu->sending = frame;
	ecu->position = 0;
	ecu->sender.bit_ns = bit_ns;
	ecu->sampler.bit_ns = bit_ns;
	send_char(ecu, sim_now + look_ns);
}

static u32 gap_ns(struct sim_ecu *ecu)
{
	u32 bit_ns = ecu->sender.bit_ns;

	switch (ecu->sending->gap_bits) {
	case SIM_GAP_WHOLE:
		return sim_random(MAX_GAP_BITS + 1) * bit_ns;
	case SIM_GAP_ANY:
		return sim_random(MAX_GAP_BITS * bit_ns + 1);
	default:
		return ecu->sending->gap_bits * bit_ns;
	}
}

static void frame_sent(struct sim_ecu *ecu, struct sim_frame *frame)
{
	ecu->collisions_in_a_row = 0;
	ecu->retry_priority = 0;
	list_del(&frame->link);

	if (frame->every_ns) {
		frame->not_before = max_t(ktime_t, frame->not_before + frame->every_ns, sim_now);
		sim_ecu_queue(ecu, frame);
	} else {
		list_add(&frame->link, &spent_frames);
	}
}

static void char_sent(struct sim_sender *sender)
{
	struct sim_ecu *ecu = container_of(sender, struct sim_ecu, sender);
	struct sim_frame *frame = ecu->sending;
	bool lost;

	if (!frame) {
		look_soon(ecu);
		return;
	}

	lost = frame->priority && !frame->deaf && !ecu->echoed;
	if (!lost && ++ecu->position < frame->len) {
		send_char(ecu, sim_now + gap_ns(ecu) + frame->extra_gap_ns);
		return;
	}

	ecu->sending = NULL;
	if (!lost)
		frame_sent(ecu, frame);
	else if (++ecu->collisions_in_a_row >= 2)
		ecu->retry_priority = sim_random(RETRY_SLOTS) + 1;
	look_soon(ecu);
}

/* Drop the script. A character that has begun still ends. */
void sim_ecu_stop(struct sim_ecu *ecu)
{
	list_splice_init(&ecu->frames, &spent_frames);
	sim_cancel(&ecu->look);
	ecu->sending = NULL;
	ecu->collisions_in_a_row = 0;
	ecu->retry_priority = 0;
	ecu->late_ns = 0;
}

/* Called with the model unlocked. */
void sim_ecus_free_spent(void)
{
	unsigned long flags = sim_enter();
	struct sim_frame *frame, *next;
	LIST_HEAD(spent);

	list_splice_init(&spent_frames, &spent);
	sim_leave(flags);

	list_for_each_entry_safe(frame, next, &spent, link)
		kfree(frame);
}

void sim_ecu_init(struct sim_ecu *ecu)
{
	sim_sender_init(&ecu->sender, char_sent);
	sim_sampler_init(&ecu->sampler, read_back);
	sim_event_init(&ecu->look, look);
	INIT_LIST_HEAD(&ecu->frames);
}
