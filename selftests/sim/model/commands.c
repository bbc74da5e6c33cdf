// SPDX-License-Identifier: GPL-2.0-only
/* What each command does. Documentation/simulator.md lists them. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "parse.h"

static int do_reset(struct command *command)
{
	sim_bus_reset(command->number[KEY_SEED]);
	return 0;
}

static int do_uart(struct command *command)
{
	struct sim_uart *uart = &command->port->uart;

	if (sim_uart_set_model(uart, command->word))
		return -EINVAL;

	sim_uart_set_clock(uart, uart->baud, command->number[KEY_PPM]);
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

static int do_send(struct command *command)
{
	static const char * const gaps[] = { "gap-any", "gap-whole", "", "gap-1", "gap-2" };
	int gap = match_string(gaps, ARRAY_SIZE(gaps), command->word);
	struct sim_frame *frame = command->frame;

	if (!frame || gap < 0 || command->number[KEY_ECU] < 0)
		return -EINVAL;

	frame->not_before = command->number[KEY_AT] ?: sim_now;
	frame->every_ns = command->number[KEY_EVERY];
	frame->fast_ppm = command->number[KEY_PPM];
	frame->look_ns = command->number[KEY_LOOK];
	frame->late_ns = command->number[KEY_LATE];
	frame->priority = command->number[KEY_PRIORITY];
	frame->gap_bits = SIM_GAP_ANY + gap;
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

static int do_holdoff(struct command *command)
{
	if (command->number[KEY_WIDTH] > NSEC_PER_MSEC * 10 ||
	    command->number[KEY_EVERY] < command->number[KEY_WIDTH])
		return -ERANGE;

	sim_noise_hold_off(command->number[KEY_WIDTH], command->number[KEY_EVERY]);
	return 0;
}

static int do_wiring(struct command *command)
{
	static const char * const names[] = { "good", "no-echo", "swapped" };
	int wiring = match_string(names, ARRAY_SIZE(names), command->word);

	if (wiring < 0)
		return wiring;

	command->port->wiring = wiring;
	sim_wire_update();
	return 0;
}

static int do_pin(struct command *command)
{
	static const char * const names[] = { "wired", "high", "low", "storm", "unmasked" };
	int state = match_string(names, ARRAY_SIZE(names), command->word);
	struct sim_pin *pin = &command->port->pin;
	s64 every_ns = command->number[KEY_EVERY];

	if (state < 0)
		return state;
	if (state == SIM_PIN_STORM && (every_ns < NSEC_PER_USEC || every_ns > NSEC_PER_SEC))
		return -ERANGE;

	pin->storm_ns = every_ns;
	pin->lose_one_in = command->number[KEY_LOSE];
	pin->late_ns = command->number[KEY_LATE];
	sim_pin_set_state(pin, state);
	return 0;
}

static int do_stall(struct command *command)
{
	sim_uart_stall(&command->port->uart, command->number[KEY_WIDTH]);
	return 0;
}

static const struct verb {
	const char *name;
	int (*run)(struct command *command);
} verbs[] = {
	{ "reset", do_reset }, { "uart", do_uart }, { "name", do_name },
	{ "send", do_send }, { "stop", do_stop }, { "low", do_low },
	{ "flip", do_flip }, { "collide", do_collide }, { "holdoff", do_holdoff },
	{ "wiring", do_wiring }, { "pin", do_pin }, { "stall", do_stall },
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

	if (!err) {
		unsigned long flags = sim_enter();

		err = verb->run(&command);
		sim_leave(flags);
	}
	kfree(command.frame);
	sim_ecus_free_spent();

	return err;
}
