// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs files that tests use. Documentation/simulator.md lists the commands. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "sim.h"

#define MAX_COMMAND	1024
#define MAX_NS		(1000000LL * NSEC_PER_SEC)
#define DEFAULT_LOOK_NS	(SIM_BIT_NS / 4)

enum argument {
	KEY_PORT, KEY_ECU, KEY_PRIORITY, KEY_AT, KEY_EVERY, KEY_WIDTH, KEY_PPM, KEY_LOOK,
	KEY_BYTE, KEY_TIMES, KEY_VALUE, KEY_SEED, KEY_LOSE, KEY_LATE, KEY_COUNT
};

static const struct {
	const char *name;
	s64 min, max, preset;
} keys[KEY_COUNT] = {
	[KEY_PORT]	= { "port", 0, SIM_MAX_PORTS - 1 },
	[KEY_ECU]	= { "ecu", 0, SIM_ECUS - 1, -1 },
	[KEY_PRIORITY]	= { "priority", 0, 8, 8 },
	[KEY_AT]	= { "at", 0, MAX_NS },
	[KEY_EVERY]	= { "every", 0, MAX_NS },
	[KEY_WIDTH]	= { "width", 0, MAX_NS },
	[KEY_PPM]	= { "ppm", -100000, 100000 },
	[KEY_LOOK]	= { "look", 0, SIM_BIT_NS, DEFAULT_LOOK_NS },
	[KEY_BYTE]	= { "byte", 0, SIM_MAX_BYTES },
	[KEY_TIMES]	= { "times", 0, INT_MAX, 1 },
	[KEY_VALUE]	= { "value", 0, U8_MAX },
	[KEY_SEED]	= { "seed", 0, S64_MAX, 1 },
	[KEY_LOSE]	= { "lose", 0, INT_MAX },
	[KEY_LATE]	= { "late", 0, NSEC_PER_SEC },
};

struct command {
	s64 number[KEY_COUNT];
	const char *word;		/* the one argument without a key */
	struct sim_port *port;
	struct sim_frame *frame;	/* from data=; NULL once an ECU has it */
};

static void reset_port(struct sim_port *port)
{
	snprintf(port->uart.sender.name, SIM_NAME_SIZE, "port%u_p8", port->index);
	port->wiring = SIM_WIRING_GOOD;
	port->pin.lose_one_in = 0;
	port->pin.late_ns = 0;
	port->pin.lost = 0;
	port->uart.overruns = 0;
	sim_uart_set_model(&port->uart, "pl011");
	sim_uart_set_clock(&port->uart, port->uart.baud, 0);
	if (sim_scheduled(&port->uart.stall))
		sim_uart_stall(&port->uart, 0);
	sim_pin_set_state(&port->pin, SIM_PIN_WIRED);
}

static int do_reset(struct command *command)
{
	unsigned int i;

	sim_seed(command->number[KEY_SEED]);
	for (i = 0; i < SIM_ECUS; i++) {
		sim_ecu_stop(&sim_ecus[i]);
		snprintf(sim_ecus[i].sender.name, SIM_NAME_SIZE, "ecu%u", i);
	}
	for (i = 0; i < sim_port_count; i++)
		reset_port(&sim_ports[i]);
	sim_noise_stop();
	sim_wire_update();
	sim_vcd_clear();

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

static int parse_data(struct command *command, const char *hex)
{
	size_t len = strlen(hex) / 2;

	if (command->frame || !len || len > SIM_MAX_BYTES || strlen(hex) % 2)
		return -EINVAL;

	command->frame = kzalloc(struct_size(command->frame, data, len), GFP_KERNEL);
	if (!command->frame)
		return -ENOMEM;

	command->frame->len = len;
	return hex2bin(command->frame->data, hex, len);
}

static int parse_argument(struct command *command, char *value)
{
	const char *name = strsep(&value, "=");
	unsigned int key;

	if (!value) {
		command->word = name;
		return 0;
	}
	if (!strcmp(name, "data"))
		return parse_data(command, value);

	for (key = 0; key < KEY_COUNT; key++) {
		s64 *number = &command->number[key];

		if (strcmp(name, keys[key].name))
			continue;
		if (kstrtos64(value, 0, number))
			return -EINVAL;

		return *number < keys[key].min || *number > keys[key].max ? -ERANGE : 0;
	}

	return -EINVAL;
}

static int parse(struct command *command, char *arguments)
{
	unsigned int key;
	char *argument;
	int err = 0;

	command->word = "";
	for (key = 0; key < KEY_COUNT; key++)
		command->number[key] = keys[key].preset;
	while (!err && (argument = strsep(&arguments, " ")))
		if (*argument)
			err = parse_argument(command, argument);
	if (err)
		return err;

	command->port = &sim_ports[command->number[KEY_PORT]];
	return command->number[KEY_PORT] < sim_port_count ? 0 : -ENODEV;
}

static int run(const struct verb *verb, char *arguments)
{
	struct command command = { };
	struct sim_frame *frame, *next;
	int err = parse(&command, arguments);
	LIST_HEAD(spent);

	if (!err) {
		unsigned long flags = sim_enter();

		err = verb->run(&command);
		sim_ecus_collect(&spent);
		sim_leave(flags);
	}

	kfree(command.frame);
	list_for_each_entry_safe(frame, next, &spent, link)
		kfree(frame);

	return err;
}

/* Called with the timeline unlocked. */
void sim_reset(void)
{
	run(&verbs[0], NULL);
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char *text, *arguments, *name;
	int err = -EINVAL;
	unsigned int i;

	if (count > MAX_COMMAND)
		return -E2BIG;

	text = memdup_user_nul(buf, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	arguments = strim(text);
	name = strsep(&arguments, " ");
	for (i = 0; i < ARRAY_SIZE(verbs); i++)
		if (!strcmp(name, verbs[i].name))
			err = run(&verbs[i], arguments);
	kfree(text);

	return err ? err : (ssize_t)count;
}

static const struct file_operations control_fops = {
	.owner	= THIS_MODULE,
	.write	= control_write,
};

static int status_show(struct seq_file *seq, void *unused)
{
	unsigned int i, busy_ecus = 0, lost_edges = 0, overruns = 0, disturbances;
	unsigned long flags = sim_enter();

	for (i = 0; i < SIM_ECUS; i++)
		busy_ecus += !list_empty(&sim_ecus[i].frames);
	for (i = 0; i < sim_port_count; i++) {
		lost_edges += sim_ports[i].pin.lost;
		overruns += sim_ports[i].uart.overruns;
	}
	disturbances = sim_noise_count();
	sim_leave(flags);

	seq_printf(seq, "busy_ecus %u\nlost_edges %u\noverruns %u\ndisturbances %u\n",
		   busy_ecus, lost_edges, overruns, disturbances);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(status);

static void remove_files(void *folder)
{
	debugfs_remove(folder);
}

/* Called with the timeline unlocked. */
int sim_control_register(struct device *dev)
{
	struct dentry *folder = debugfs_create_dir("j1708-sim", NULL);

	debugfs_create_file("control", 0200, folder, NULL, &control_fops);
	debugfs_create_file("status", 0400, folder, NULL, &status_fops);
	debugfs_create_file("trace", 0400, folder, NULL, &sim_vcd_fops);

	return devm_add_action_or_reset(dev, remove_files, folder);
}
