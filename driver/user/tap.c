// SPDX-License-Identifier: GPL-2.0-only
/* An open file's tap: the port's edges and bytes, on their way to the user. */

#include <linux/slab.h>
#include <linux/uaccess.h>

#include "port/tap.h"
#include "user/tap.h"

/**
 * struct j1708_file_tap - what a file needs once it has a tap
 * @source: its place in the port's events
 * @batch: events taken from there. They stay until the user has them.
 */
struct j1708_file_tap {
	struct j1708_port_tap source;
	struct j1708_tap batch;
};

static int start_tap(struct j1708_file *file)
{
	struct j1708_file_tap *tap = kvzalloc(sizeof(*tap), GFP_KERNEL_ACCOUNT);
	struct j1708_device *device = file->device;

	if (!tap)
		return -ENOMEM;

	j1708_port_lock(device->port);
	if (!device->gone) {
		j1708_tap_attach(device->port, &tap->source);
		file->tap = tap;
	}
	j1708_port_unlock(device->port);
	if (file->tap)
		return 0;

	kvfree(tap);
	return -ENODEV;
}

static int fill_batch(struct j1708_device *device, struct j1708_file_tap *tap)
{
	struct j1708_tap *batch = &tap->batch;
	int if_empty;

	j1708_port_lock(device->port);
	while (batch->count < J1708_TAP_EVENTS &&
	       j1708_tap_take(device->port, &tap->source, &batch->events[batch->count]))
		batch->count++;
	if_empty = device->gone ? -ENODEV : -EAGAIN;
	j1708_port_unlock(device->port);

	return batch->count ? 0 : if_empty;
}

int j1708_read_tap(struct j1708_file *file, struct j1708_tap __user *to)
{
	int err;

	if (mutex_lock_interruptible(&file->read_lock))
		return -ERESTARTSYS;

	err = file->tap ? 0 : start_tap(file);
	if (!err)
		err = fill_batch(file->device, file->tap);
	if (!err && copy_to_user(to, &file->tap->batch, sizeof(*to)))
		err = -EFAULT;
	if (!err)
		memset(&file->tap->batch, 0, sizeof(file->tap->batch));
	mutex_unlock(&file->read_lock);

	return err;
}

/* Called with the port locked. */
void j1708_release_tap(struct j1708_file *file)
{
	if (file->tap)
		j1708_tap_detach(&file->tap->source);
	kvfree(file->tap);
}
