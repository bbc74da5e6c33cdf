// SPDX-License-Identifier: GPL-2.0-only
/* What each command does. Documentation/simulator.md lists them. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "parse.h"

#define MAX_HOLD_OFF_NS	10000000
#define MIN_EVERY_NS	10000	/* absences any closer would come faster than the guest runs them */

/* The habits of ECUs on every profile but the ideal one. */
#define RIVAL_LOOK_NS	60000
#define RIVAL_MAX_PPM	10000

static int do_reset(struct command *command)
{
	sim_bus_reset(command->number[KEY_SEED]);
	return 0;
}

static int do_profile(struct command *command)
{
	return sim_profile_choose(command->word);
}

static int do_uart(struct command *command)
{
	int type = sim_uart_find_type(command->word);
	struct sim_uart_options options = {
		.fast_ppm	= command->number[KEY_PPM],
		.grid		= command->number[KEY_GRID],
		.delay_ns	= command->number[KEY_DELAY],
	};

	if (type < 0)
		return type;

	options.type = type;
	sim_uart_configure(&command->port->uart, &options);
	return 0;
}

static int do_wire(struct command *command)
{
	struct sim_wire_options options = {
		.rise_ns	= command->number[KEY_RISE],
		.bounce_ns	= command->number[KEY_BOUNCE],
		.bounce_percent	= command->number[KEY_BOUNCES],
	};

	sim_wire_configure(&options);
	return 0;
}

static int do_name(struct command *command)
{
	s64 ecu = command->number[KEY_ECU];
	struct sim_sender *sender = ecu < 0 ? &command->port->uart.sender : &sim_ecus[ecu].sender;

	if (!*command->word || strlen(command->word) >= SIM_NAME_SIZE)
		return -EINVAL;
	if (!sender->level)
		return -EBUSY;

	strscpy(sender->name, command->word, SIM_NAME_SIZE);
	return 0;
}

static void give_rival_habits(struct sim_frame *frame, unsigned long given)
{
	if (!(given & ARG(LOOK)))
		frame->look_ns = RIVAL_LOOK_NS;
	if (!(given & ARG(WORD)))
		frame->gap_bits = SIM_GAP_ANY;
	if (!(given & ARG(PPM)))
		frame->fast_ppm = (s32)sim_random(2 * RIVAL_MAX_PPM + 1) - RIVAL_MAX_PPM;
}

static int do_send(struct command *command)
{
	static const char * const gaps[] = { "gap-any", "gap-whole", "gap-0", "gap-1", "gap-2" };
	int gap = match_string(gaps, ARRAY_SIZE(gaps), *command->word ? command->word : "gap-0");
	struct sim_frame *frame = command->frame;

	if (!frame || gap < 0 || command->number[KEY_ECU] < 0)
		return -EINVAL;

	frame->not_before = command->number[KEY_AT] ?: sim_now;
	frame->every_ns = command->number[KEY_EVERY];
	frame->fast_ppm = command->number[KEY_PPM];
	frame->look_ns = command->number[KEY_LOOK];
	frame->late_ns = command->number[KEY_LATE];
	frame->priority = command->number[KEY_PRIORITY];
	frame->idle_ns = command->number[KEY_IDLE];
	frame->extra_gap_ns = command->number[KEY_GAP];
	frame->deaf = command->number[KEY_DEAF];
	frame->gap_bits = SIM_GAP_ANY + gap;

	/* An access time makes even a frame of priority 0 wait for the bus. */
	if (frame->idle_ns && !frame->priority)
		frame->priority = 1;
	if (frame->priority && !sim_profile_is_ideal())
		give_rival_habits(frame, command->given);

	sim_ecu_queue(&sim_ecus[command->number[KEY_ECU]], frame);
	command->frame = NULL;

	return 0;
}

static int do_stop(struct command *command)
{
	if (command->number[KEY_ECU] < 0)
		return -EINVAL;

	sim_ecu_stop(&sim_ecus[command->number[KEY_ECU]]);
	return 0;
}

static int do_low(struct command *command)
{
	sim_noise_pulses(command->number[KEY_WIDTH], command->number[KEY_EVERY], false);
	return 0;
}

static int do_flip(struct command *command)
{
	sim_noise_pulses(command->number[KEY_WIDTH], command->number[KEY_EVERY], true);
	return 0;
}

static int do_collide(struct command *command)
{
	sim_noise_collide(command->number[KEY_BYTE], command->number[KEY_TIMES],
			  command->number[KEY_VALUE]);
	return 0;
}

static bool is_too_often(const struct sim_absence *absence)
{
	return absence->width_ns &&
	       (absence->every_ns < absence->width_ns || absence->every_ns < MIN_EVERY_NS);
}

static int do_holdoff(struct command *command)
{
	struct sim_absence absence = { command->number[KEY_WIDTH], command->number[KEY_EVERY] };

	if (absence.width_ns > MAX_HOLD_OFF_NS || is_too_often(&absence))
		return -ERANGE;

	sim_noise_hold_off(&absence);
	return 0;
}

static int do_wiring(struct command *command)
{
	static const char * const names[] = { "good", "no-echo", "swapped" };
	int wiring = match_string(names, ARRAY_SIZE(names), command->word);

	if (wiring < 0)
		return wiring;

	sim_wire_connect(command->port, wiring);
	return 0;
}

static int do_pin(struct command *command)
{
	static const char * const names[] = { "wired", "high", "low", "storm" };
	int state = match_string(names, ARRAY_SIZE(names), command->word);
	s64 every_ns = command->number[KEY_EVERY];
	struct sim_pin_options options = {
		.storm_ns	= every_ns,
		.lose_one_in	= command->number[KEY_LOSE],
		.delay_ns	= command->number[KEY_DELAY],
		.late_ns	= command->number[KEY_LATE],
		.twice_percent	= command->number[KEY_TWICE],
		.wake_ns	= command->number[KEY_WAKE],
		.away		= { command->number[KEY_AWAY], every_ns },
	};

	if (state < 0)
		return state;
	if (state == SIM_PIN_STORM && (every_ns < NSEC_PER_USEC || every_ns > NSEC_PER_SEC))
		return -ERANGE;
	if (is_too_often(&options.away))
		return -ERANGE;

	options.state = state;
	sim_pin_configure(&command->port->pin, &options);
	return 0;
}

static int do_stall(struct command *command)
{
	u64 width = command->number[KEY_WIDTH], every = command->number[KEY_EVERY];

	if (every && (every <= width || every < MIN_EVERY_NS))
		return -ERANGE;

	sim_uart_stall(&command->port->uart, width, every);
	return 0;
}

static const struct verb {
	const char *name;
	int (*run)(struct command *command);
	unsigned long takes;
} verbs[] = {
	{ "send", do_send, ARG(ECU) | ARG(DATA) | ARG(PRIORITY) | ARG(AT) | ARG(EVERY) | ARG(PPM) |
			   ARG(LOOK) | ARG(LATE) | ARG(GAP) | ARG(IDLE) | ARG(DEAF) | ARG(WORD) },
	{ "stop", do_stop, ARG(ECU) },
	{ "reset", do_reset, ARG(SEED) },
	{ "profile", do_profile, ARG(WORD) },
	{ "name", do_name, ARG(PORT) | ARG(ECU) | ARG(WORD) },
	{ "uart", do_uart, ARG(PORT) | ARG(PPM) | ARG(GRID) | ARG(DELAY) | ARG(WORD) },
	{ "stall", do_stall, ARG(PORT) | ARG(WIDTH) | ARG(EVERY) },
	{ "pin", do_pin, ARG(PORT) | ARG(LOSE) | ARG(LATE) | ARG(DELAY) | ARG(TWICE) | ARG(AWAY) |
			 ARG(EVERY) | ARG(WAKE) | ARG(WORD) },
	{ "wire", do_wire, ARG(RISE) | ARG(BOUNCE) | ARG(BOUNCES) },
	{ "wiring", do_wiring, ARG(PORT) | ARG(WORD) },
	{ "low", do_low, ARG(WIDTH) | ARG(EVERY) },
	{ "flip", do_flip, ARG(WIDTH) | ARG(EVERY) },
	{ "collide", do_collide, ARG(BYTE) | ARG(VALUE) | ARG(TIMES) },
	{ "holdoff", do_holdoff, ARG(WIDTH) | ARG(EVERY) },
};

static const struct verb *find_verb(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(verbs); i++)
		if (!strcmp(name, verbs[i].name))
			return &verbs[i];

	return NULL;
}

int sim_command(char *text)
{
	char *arguments = strim(text);
	const struct verb *verb = find_verb(strsep(&arguments, " "));
	struct command command = { };
	int err = verb ? sim_parse(&command, arguments) : -EINVAL;

	/* An option that did nothing would pass for an effect that does no harm. */
	if (!err && (command.given & ~verb->takes))
		err = -EINVAL;

	if (!err) {
		unsigned long flags = sim_enter();

		err = verb->run(&command);
		sim_leave(flags);
	}
	kfree(command.frame);
	sim_ecus_free_spent();

	return err;
}
