// SPDX-License-Identifier: GPL-2.0-only
/* The judge finds each offence where it has been staged, and no other. An ECU plays the port. */

#include "../soak/soak.h"

#define PORT		0
#define RIVAL		1
#define OURS		"8054002c"
#define THEIRS		"88310047"

/* In bits: the four bytes of THEIRS, and the access time of priority 8. */
#define ON_TIME		(40 + 26)

static struct testimony says;
static int64_t epoch;
static unsigned int count;
static bool failed;

static int64_t at(double bits)
{
	return epoch + (int64_t)(bits * BIT_NS);
}

static void drives(unsigned int node, double bits, const char *hex)
{
	sim("send ecu=%u priority=0 at=%lld data=%s", node, (long long)at(bits), hex);
}

static void delivers(double bits, const char *hex)
{
	struct frame frame = frame_from_hex(hex);

	frame.start = at(bits);
	add_frame(&says.got, &frame);
}

static void reports(const char *hex, int error)
{
	struct frame frame = frame_from_hex(hex);

	frame.start = epoch;
	frame.end = at(1000);
	frame.flags = error;
	add_frame(&says.sent, &frame);
}

static void passes(unsigned int node, double bits, const char *hex)
{
	drives(node, bits, hex);
	delivers(bits, hex);
}

/* Every scene begins with a rival's frame, at bit 0. */
static void begin(void)
{
	sim("reset");
	sim("name ecu=%u port0_p8", PORT);
	free_frames(&says.got);
	free_frames(&says.sent);
	epoch = now_ns() + 10 * MS;
	passes(RIVAL, 0, THEIRS);
}

static void expect(const char *name, const char *wanted)
{
	struct tally tally = { };
	struct trace trace;
	char got[256];
	int len;

	sleep_ns(SECOND);
	machine_take_trace(&trace);
	judge(&trace, &says, 1, &tally);

	len = sprintf(got, "frames=%u", (unsigned int)tally.frames);
	for (enum offence offence = LOST; offence < OFFENCES; offence++)
		if (tally.offences[offence])
			len += sprintf(got + len, " %s=%u", offence_names[offence],
				       (unsigned int)tally.offences[offence]);
	if (tally.uncounted)
		len += sprintf(got + len, " uncounted=%u", (unsigned int)tally.uncounted);
	if (tally.ambiguous)
		len += sprintf(got + len, " ambiguous=%u", (unsigned int)tally.ambiguous);
	if (tally.timely)
		sprintf(got + len, " late=%.1f", late_bits(&tally, 99));

	if (strcmp(got, wanted) != 0) {
		printf("# wanted %s\n# got %s\nnot ", wanted, got);
		failed = true;
	}
	printf("ok %u the judge: %s\n", ++count, name);
	free(tally.lateness);
	free_trace(&trace);
	begin();
}

static void receiving(void)
{
	drives(RIVAL, 100, OURS);
	expect("a frame that is not delivered", "frames=2 lost=1 uncounted=1");

	drives(RIVAL, 100, OURS);
	drives(RIVAL, 200, OURS);
	delivers(210, "54002c");
	says.got.at[says.got.count - 1].flags = J1708_FRAME_BAD;
	expect("two, and a bad frame in the place of one", "frames=3 lost=2 uncounted=1");

	delivers(100, OURS);
	expect("one that was never there", "frames=1 wrong=1");

	delivers(0, THEIRS);
	expect("one that is delivered twice", "frames=1 wrong=1");

	drives(RIVAL, 100, "8080" OURS);
	delivers(100, "8080");
	expect("one that is cut at a zero sum", "frames=2 lost=1 wrong=1 uncounted=1");

	drives(RIVAL, 52, OURS);
	drives(RIVAL, 104, "8080");
	delivers(52, OURS "8080");
	expect("two that are joined", "frames=3 lost=2 wrong=1 uncounted=2");

	drives(RIVAL, 100, "8054002d");
	expect("a bad one need not be delivered", "frames=1");
}

static void sending(void)
{
	passes(PORT, ON_TIME + 1.5, OURS);
	reports(OURS, 0);
	expect("a good send", "frames=2 late=1.5");

	drives(PORT, ON_TIME, OURS);
	drives(RIVAL, ON_TIME + 10, "50");
	reports(OURS, 0);
	expect("success in spite of a collision", "frames=1 false_success=1 late=0.0");

	reports(OURS, EBUSY);
	expect("a failure that is reported", "frames=1");

	passes(PORT, ON_TIME, OURS);
	passes(PORT, 2 * ON_TIME, OURS);
	reports(OURS, 0);
	expect("a frame that is sent twice", "frames=3 repeated=1 late=0.0");

	passes(PORT, ON_TIME, "8a76");
	passes(PORT, 2 * ON_TIME - 20, OURS);
	reports(OURS, 0);
	reports("8a76", 0);
	expect("frames out of their order", "frames=3 reordered=1 late=0.0");

	/* The rival's last low ends in the middle of our MID's only 1 bit. */
	drives(PORT, ON_TIME, OURS);
	drives(RIVAL, ON_TIME + 0.5, "80");
	reports(OURS, 0);
	expect("a frame that receivers disagree on", "frames=1 ambiguous=1 late=0.0");
}

static void starting(void)
{
	passes(PORT, ON_TIME - 0.3, OURS);
	expect("an early start", "frames=2 early=1");

	passes(PORT, ON_TIME - 0.1, OURS);
	expect("one within a clock's tolerance", "frames=2");

	drives(RIVAL, ON_TIME, "8000");
	drives(PORT, ON_TIME + 0.6, "80");
	expect("a stale start", "frames=1 stale=1");

	drives(RIVAL, ON_TIME, "8000");
	drives(PORT, ON_TIME + 0.4, "80");
	expect("a fair collision", "frames=1");

	for (unsigned int collisions = 1; collisions <= 2; collisions++) {
		double start = ON_TIME;

		for (unsigned int i = 0; i < collisions; i++, start += 36) {
			drives(PORT, start, "80");
			drives(RIVAL, start, "00");
		}
		passes(PORT, start - 14, OURS);
		if (collisions == 1)
			expect("a short wait after one collision", "frames=2 early=1");
		else
			expect("a random slot after two", "frames=2");
	}
}

int main(void)
{
	machine_start(&(struct scenario) { .load = "idle", .ports = 1 });
	begin();
	receiving();
	sending();
	starting();
	printf("1..%u\n", count);

	return failed;
}
