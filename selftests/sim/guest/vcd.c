// SPDX-License-Identifier: GPL-2.0-only
/* The record of what every node drove, read as a value change dump. */

#include <linux/math64.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/vmalloc.h>

#include "guest.h"

#define MAX_CHANGES	(4 << 20)
#define MAX_SIGNALS	64
#define BUS_SIGNAL	0	/* the first to be named */
#define FIRST_CODE	'%'	/* the signals' codes follow it, clear of # and $ */

struct change {
	u64 time_us : 56;
	u64 signal : 7;
	u64 level : 1;
};

static struct change *changes;
static unsigned int change_count;
static char signal_names[MAX_SIGNALS][SIM_NAME_SIZE];
static unsigned int signal_count;
static u64 begin_us;
static bool overflowed;

/* What the record held when the file was opened. */
struct snapshot {
	unsigned int changes;
	unsigned int signals;
	u64 begin_us;
	u64 end_us;
};

static unsigned int find_signal(const char *name)
{
	unsigned int signal;

	for (signal = 0; signal < signal_count; signal++)
		if (!strcmp(signal_names[signal], name))
			return signal;

	if (signal_count < MAX_SIGNALS)
		strscpy(signal_names[signal_count++], name, SIM_NAME_SIZE);

	return signal;
}

static void record(unsigned int signal, bool level)
{
	if (signal == MAX_SIGNALS || change_count == MAX_CHANGES) {
		overflowed = true;
		return;
	}

	changes[change_count++] = (struct change) {
		.time_us = div_u64(sim_now, NSEC_PER_USEC),
		.signal = signal,
		.level = level,
	};
}

void sim_trace_node(const struct sim_sender *sender, bool level)
{
	record(find_signal(sender->name), level);
}

void sim_trace_bus(bool level)
{
	record(BUS_SIGNAL, level);
}

void sim_trace_clear(void)
{
	unsigned int i;

	change_count = 0;
	signal_count = 0;
	overflowed = false;
	begin_us = div_u64(sim_now, NSEC_PER_USEC);
	find_signal("bus");
	for (i = 0; i < sim_port_count; i++)
		find_signal(sim_ports[i].uart.sender.name);
}

/* Item 0 is the header, then come the changes, then the time of the snapshot. */
static void *vcd_start(struct seq_file *seq, loff_t *pos)
{
	struct snapshot *snapshot = seq->private;

	return *pos <= snapshot->changes + 1 ? pos : NULL;
}

static void *vcd_next(struct seq_file *seq, void *item, loff_t *pos)
{
	++*pos;
	return vcd_start(seq, pos);
}

static void vcd_stop(struct seq_file *seq, void *item)
{
}

static void show_header(struct seq_file *seq, const struct snapshot *snapshot)
{
	unsigned int i;

	seq_puts(seq, "$timescale 1 us $end\n$scope module j1708 $end\n");
	for (i = 0; i < snapshot->signals; i++)
		seq_printf(seq, "$var wire 1 %c %s $end\n", FIRST_CODE + i, signal_names[i]);
	seq_printf(seq, "$upscope $end\n$enddefinitions $end\n#%llu\n", snapshot->begin_us);
	for (i = 0; i < snapshot->signals; i++)
		seq_printf(seq, "1%c\n", FIRST_CODE + i);
}

static void show_time(struct seq_file *seq, u64 time_us)
{
	seq_put_decimal_ull(seq, "#", time_us);
	seq_putc(seq, '\n');
}

static int vcd_show(struct seq_file *seq, void *item)
{
	struct snapshot *snapshot = seq->private;
	loff_t pos = *(loff_t *)item;

	if (!pos) {
		show_header(seq, snapshot);
	} else if (pos > snapshot->changes) {
		show_time(seq, snapshot->end_us);
	} else {
		struct change *change = &changes[pos - 1];

		if (pos == 1 || change->time_us != change[-1].time_us)
			show_time(seq, change->time_us);
		seq_putc(seq, '0' + change->level);
		seq_putc(seq, FIRST_CODE + change->signal);
		seq_putc(seq, '\n');
	}

	return 0;
}

static const struct seq_operations vcd_ops = {
	.start	= vcd_start,
	.next	= vcd_next,
	.stop	= vcd_stop,
	.show	= vcd_show,
};

static int vcd_open(struct inode *inode, struct file *file)
{
	struct snapshot *snapshot;
	unsigned long flags;

	/* Part of a trace would pass for the whole. */
	if (READ_ONCE(overflowed))
		return -EOVERFLOW;

	snapshot = __seq_open_private(file, &vcd_ops, sizeof(*snapshot));
	if (!snapshot)
		return -ENOMEM;

	flags = sim_enter();
	snapshot->changes = change_count;
	snapshot->signals = signal_count;
	snapshot->begin_us = begin_us;
	snapshot->end_us = div_u64(sim_now, NSEC_PER_USEC);
	sim_leave(flags);

	return 0;
}

const struct file_operations sim_vcd_fops = {
	.owner		= THIS_MODULE,
	.open		= vcd_open,
	.read		= seq_read,
	.release	= seq_release_private,
};

static void free_changes(void *memory)
{
	vfree(memory);
}

int sim_vcd_register(struct device *dev)
{
	changes = vmalloc(array_size(MAX_CHANGES, sizeof(*changes)));
	if (!changes)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, free_changes, changes);
}
