// SPDX-License-Identifier: GPL-2.0-only
/*
 * The soak's traffic. It comes in phases, each with its own load and priorities,
 * and depends on the seed alone: not on how the ports cope with it.
 */

#include "soak.h"

#define LEAST_PHASE	20
#define LONGEST_PHASE	200
#define POLL_PERIOD	(5 * MS)

/* Time to queue the ECUs' frames in the guest, where a command is slow. */
#define LEAD_PER_FRAME	(400 * US)

/* Nodes are the writers and then the ECUs. Each frame has its node in its flags. */
struct phase {
	struct frames script;
	unsigned int priorities[MAX_PORTS + MAX_ECUS];
};

static struct frame any_frame(void)
{
	return random_below(2) ? j1587_frame() : awkward_frame();
}

/* The same MID, or one a bit apart. The first difference may be anywhere, or in the length. */
static struct frame rival_of(const struct frame *frame)
{
	struct frame rival = any_frame();
	unsigned int shortest = (frame->len < rival.len ? frame->len : rival.len) - 1;

	memcpy(rival.data, frame->data, 1 + random_below(shortest));
	if (!random_below(4))
		rival.data[0] ^= 1 << random_below(8);
	rival.len--;
	seal(&rival);

	return rival;
}

/* The wire must show which of a node's frames an attempt belongs to. */
static bool is_distinct(const struct frames *script, const struct frame *frame)
{
	for (const struct frame *other = script->at; other < script->at + script->count; other++)
		if (other->flags == frame->flags &&
		    !memcmp(other->data, frame->data, other->len < frame->len ? other->len : frame->len))
			return false;

	return true;
}

static void make_script(struct frames *script, const struct scenario *scenario, size_t count)
{
	static const unsigned int offers[] = { 10, 40, 70, 90, 150, 1000 };
	unsigned int nodes = scenario->writers + scenario->ecus;
	unsigned int offered = scenario->offered ?: offers[random_below(6)];
	bool rivals[LONGEST_PHASE] = { };

	while (script->count < count) {
		const struct frame *last = script->count ? &script->at[script->count - 1] : NULL;
		bool is_rival = last && nodes > 1 && !scenario->make_frame && !random_below(3);
		struct frame frame = is_rival ? rival_of(last) : (scenario->make_frame ?: any_frame)();

		frame.flags = is_rival ? (last->flags + 1 + random_below(nodes - 1)) % nodes :
					 random_below(nodes);
		rivals[script->count] = is_rival;
		if (is_distinct(script, &frame))
			add_frame(script, &frame);
	}

	space_from(script, offered, now_ns() + (int64_t)count * LEAD_PER_FRAME);
	for (size_t i = 1; i < count; i++)
		if (rivals[i])
			script->at[i].start = script->at[i - 1].start;
}

/* Equal in half of the phases, which makes for collisions, and for several in a row. */
static void choose_priorities(struct phase *phase, unsigned int nodes)
{
	unsigned int common = random_below(2) ? 1 + random_below(8) : 0;

	for (unsigned int node = 0; node < nodes; node++)
		phase->priorities[node] = common ?: 1 + random_below(8);
}

static void queue_for_ecu(const struct scenario *scenario, const struct phase *phase,
			  const struct frame *frame)
{
	static const char *const gaps[] = { "", "gap-2", "gap-whole", "gap-whole" };
	const char *gap = gaps[random_below(4)];
	int ppm = (int)random_below(10001) - 5000;
	char habits[64] = "";

	/* The other profiles bring rivals of their own. */
	if (!strcmp(scenario->profile, "ideal"))
		snprintf(habits, sizeof(habits), "ppm=%d %s", ppm, scenario->rivals ? "" : gap);

	/* An ECU that was always on time would be seen by the ports' last look, and never collide. */
	ecu_send(frame->flags - scenario->writers, frame, "priority=%u at=%lld late=%lld %s %s",
		 phase->priorities[frame->flags], (long long)frame->start, 3 * BIT_NS / 4, habits,
		 scenario->rivals ?: "");
}

static void wait_for_senders(const struct scenario *scenario)
{
	for (unsigned int port = 0; port < scenario->writers; port++)
		while (machine_is_sending(port))
			machine_run_until(now_ns() + POLL_PERIOD);
	while (ecus_are_busy())
		machine_run_until(now_ns() + POLL_PERIOD);
}

/* Send some frames, and return how many once all have ended. */
unsigned int run_phase(const struct scenario *scenario, unsigned long at_most)
{
	unsigned int count = LEAST_PHASE + random_below(LONGEST_PHASE - LEAST_PHASE + 1);
	struct phase phase = { };
	const struct frame *frame, *end;

	count = count < at_most ? count : at_most;
	choose_priorities(&phase, scenario->writers + scenario->ecus);
	for (unsigned int port = 0; port < scenario->writers; port++)
		sim("name port=%u port%u_p%u", port, port, phase.priorities[port]);
	make_script(&phase.script, scenario, count);
	end = phase.script.at + count;

	for (frame = phase.script.at; frame < end; frame++)
		if (frame->flags >= scenario->writers)
			queue_for_ecu(scenario, &phase, frame);

	for (frame = phase.script.at; frame < end; frame++) {
		if (frame->flags >= scenario->writers)
			continue;

		machine_run_until(frame->start);
		while (!machine_send(frame->flags, frame, phase.priorities[frame->flags]))
			machine_run_until(now_ns() + POLL_PERIOD);
	}

	wait_for_senders(scenario);
	free_frames(&phase.script);

	return count;
}
