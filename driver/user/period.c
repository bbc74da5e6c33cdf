// SPDX-License-Identifier: GPL-2.0-only
/* A file's periods: each is a cycle of the port, under an id that the user has chosen. */

#include <linux/math64.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "user/period.h"
#include "user/writer.h"

#define PERIOD_FLAGS	(J1708_PERIOD_LONG | J1708_PERIOD_STOP_ON_ERROR)

/* An instance is in use until its echo comes. DMA can hold that back for 1,024 characters. */
#define LONGEST_ECHO	(1500 * NSEC_PER_MSEC)

/* One that waits, and one on the wire. */
#define LEAST_INSTANCES	2

/**
 * struct period - a period of an open file
 * @cycle: the port's own until @ended
 * @file: the owner, or NULL once that is closed
 * @link: in @file's list, unless it is being stopped
 * @id: the user's
 * @may_be_long: it was started with %J1708_PERIOD_LONG
 * @stopping: a caller is waiting for its end, and will free it
 * @ended: the port is done with it
 * @instances: for @cycle to use
 *
 * The port's lock guards all but @cycle and @instances.
 */
struct period {
	struct j1708_cycle cycle;
	struct j1708_file *file;
	struct list_head link;
	u32 id;
	bool may_be_long;
	bool stopping;
	bool ended;
	struct j1708_tx instances[];
};

static struct period *find(struct j1708_file *file, u32 id)
{
	struct period *period;

	list_for_each_entry(period, &file->periods, link)
		if (period->id == id)
			return period;

	return NULL;
}

static void unlist(struct period *period)
{
	list_del(&period->link);
	period->file->period_count--;
}

/* Called with the port locked. */
const struct j1708_file *j1708_period_sender(const struct j1708_cycle *cycle)
{
	return container_of(cycle, const struct period, cycle)->file;
}

/* Called with the port locked. */
void j1708_period_ended(struct j1708_device *device, struct j1708_cycle *cycle)
{
	struct period *period = container_of(cycle, struct period, cycle);

	device->periods--;
	if (!period->file) {
		kvfree(period);
		return;
	}

	WRITE_ONCE(period->ended, true);
	if (!period->stopping)
		j1708_leave_result(period->file, (struct j1708_result) {
			.cookie = period->id,
			.timestamp_ns = cycle->tally.last_start,
			.error = -cycle->tally.error,
		});
	wake_up_all(&period->file->wait);
}

/* Called with the port locked, for a period that is in no list. It is freed once it has ended. */
static void abandon(struct period *period)
{
	struct j1708_port *port = period->file->device->port;

	period->file = NULL;
	if (period->ended)
		kvfree(period);
	else
		j1708_port_halt_cycle(port, &period->cycle);
}

/* Called with the port locked. */
void j1708_release_periods(struct j1708_file *file)
{
	struct period *period, *next;

	list_for_each_entry_safe(period, next, &file->periods, link) {
		unlist(period);
		abandon(period);
	}
}

static int read_request(struct j1708_period *request, const struct j1708_period __user *from)
{
	if (copy_from_user(request, from, sizeof(*request)))
		return -EFAULT;

	if (!request->len || request->priority > J1708_PRIORITY_LOWEST ||
	    request->flags & ~PERIOD_FLAGS || request->start_ns > KTIME_MAX / 2 ||
	    memchr_inv(request->reserved, 0, sizeof(request->reserved)))
		return -EINVAL;

	return 0;
}

static struct period *alloc_period(const struct j1708_period *request)
{
	size_t count = LEAST_INSTANCES + div64_u64(LONGEST_ECHO, request->interval_ns);
	struct period *period = kvzalloc(struct_size(period, instances, count), GFP_KERNEL_ACCOUNT);

	if (!period)
		return NULL;

	period->id = request->id;
	period->may_be_long = request->flags & J1708_PERIOD_LONG;
	period->cycle.interval = request->interval_ns;
	period->cycle.first = request->start_ns;
	period->cycle.count = request->count;
	period->cycle.halts_on_error = request->flags & J1708_PERIOD_STOP_ON_ERROR;
	INIT_LIST_HEAD(&period->cycle.spare);
	while (count--)
		list_add(&period->instances[count].link, &period->cycle.spare);

	return period;
}

/* Called with the port locked. */
static int start(struct j1708_file *file, const struct j1708_period *request, struct period *period)
{
	struct j1708_device *device = file->device;
	struct period *old = find(file, request->id);

	if (device->gone)
		return -ENODEV;
	if (request->len > j1708_longest_frame(file, period->may_be_long))
		return -EMSGSIZE;
	if (device->flags & J1708_PORT_LISTEN_ONLY)
		return -EPERM;
	if (old && !old->ended)
		return -EEXIST;
	if (!old && file->period_count == J1708_MAX_FILE_PERIODS)
		return -EMFILE;
	if (device->periods == J1708_MAX_PORT_PERIODS)
		return -ENOSPC;

	if (old) {
		unlist(old);
		abandon(old);
	}
	j1708_fill_frame(file, &period->cycle.frame, request->data, request->len,
			 request->priority);
	period->file = file;
	list_add_tail(&period->link, &file->periods);
	file->period_count++;
	device->periods++;
	j1708_port_add_cycle(device->port, &period->cycle);

	return 0;
}

int j1708_start_period(struct j1708_file *file, const struct j1708_period __user *from)
{
	struct j1708_period request;
	struct period *period;
	int err = read_request(&request, from);

	if (err)
		return err;
	if (request.interval_ns < J1708_MIN_PERIOD_NS || request.interval_ns > J1708_MAX_PERIOD_NS)
		return -ERANGE;

	period = alloc_period(&request);
	if (!period)
		return -ENOMEM;

	j1708_port_lock(file->device->port);
	err = start(file, &request, period);
	j1708_port_unlock(file->device->port);
	if (err)
		kvfree(period);

	return err;
}

/* Called with the port locked. */
static int update(struct j1708_file *file, const struct j1708_period *request)
{
	struct period *period = find(file, request->id);

	if (file->device->gone)
		return -ENODEV;
	if (!period || period->ended)
		return -ENOENT;
	if (request->len > j1708_longest_frame(file, period->may_be_long))
		return -EMSGSIZE;

	j1708_port_set_cycle_data(file->device->port, &period->cycle, request->data, request->len);
	return 0;
}

int j1708_update_period(struct j1708_file *file, const struct j1708_period __user *from)
{
	struct j1708_period request;
	int err = read_request(&request, from);

	if (err)
		return err;

	j1708_port_lock(file->device->port);
	err = update(file, &request);
	j1708_port_unlock(file->device->port);

	return err;
}

/* Called with the port locked. */
static void describe(struct period *period, struct j1708_period_status *status)
{
	struct j1708_tally tally = j1708_port_cycle_tally(period->file->device->port,
							  &period->cycle);

	*status = (struct j1708_period_status) {
		.id = period->id,
		.running = !period->ended,
		.sent = tally.sent,
		.failed = tally.failed,
		.replaced = tally.replaced,
		.timestamp_ns = tally.last_start,
		.error = -tally.error,
	};
}

/* Called with the port locked, which it drops while an attempt is under way. */
static void stop_and_wait(struct j1708_file *file, struct period *period)
{
	unlist(period);
	period->stopping = true;
	if (!period->ended)
		j1708_port_halt_cycle(file->device->port, &period->cycle);

	j1708_port_unlock(file->device->port);
	wait_event_killable(file->wait, READ_ONCE(period->ended));
	j1708_port_lock(file->device->port);
}

int j1708_get_period(struct j1708_file *file, struct j1708_period_status __user *arg, bool stop)
{
	struct j1708_period_status status;
	struct period *period;

	/* A pointer that cannot be written to must not cost the period. */
	if (copy_from_user(&status, arg, sizeof(status)) ||
	    copy_to_user(arg, &status, sizeof(status)))
		return -EFAULT;
	if (memchr_inv(status.reserved, 0, sizeof(status.reserved)))
		return -EINVAL;

	j1708_port_lock(file->device->port);
	period = find(file, status.id);
	if (period && stop)
		stop_and_wait(file, period);
	if (period)
		describe(period, &status);
	if (period && stop)
		abandon(period);
	j1708_port_unlock(file->device->port);

	if (!period)
		return -ENOENT;

	return copy_to_user(arg, &status, sizeof(status)) ? -EFAULT : 0;
}
