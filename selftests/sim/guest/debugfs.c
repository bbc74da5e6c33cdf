// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs files that tests use. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "guest.h"

#define MAX_COMMAND	1024

static ssize_t control_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	char *text;
	int err;

	if (count > MAX_COMMAND)
		return -E2BIG;

	text = memdup_user_nul(buf, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	err = sim_command(text);
	kfree(text);

	return err ? err : (ssize_t)count;
}

static const struct file_operations control_fops = {
	.owner	= THIS_MODULE,
	.write	= control_write,
};

static int status_show(struct seq_file *seq, void *unused)
{
	struct sim_status status = sim_bus_status();

	seq_printf(seq, "busy_ecus %u\nlost_edges %u\noverruns %u\ndisturbances %u\n",
		   status.busy_ecus, status.lost_edges, status.overruns, status.disturbances);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(status);

static void remove_files(void *folder)
{
	debugfs_remove(folder);
}

int sim_debugfs_register(struct device *dev)
{
	struct dentry *folder = debugfs_create_dir("j1708-sim", NULL);

	debugfs_create_file("control", 0200, folder, NULL, &control_fops);
	debugfs_create_file("status", 0400, folder, NULL, &status_fops);
	debugfs_create_file("trace", 0400, folder, NULL, &sim_vcd_fops);
	sim_irqs_add_files(folder);

	return devm_add_action_or_reset(dev, remove_files, folder);
}
