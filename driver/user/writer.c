// SPDX-License-Identifier: GPL-2.0-only
/* Send requests: from the user to the port's queue, and their outcomes back. */

#include <linux/poll.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "user/writer.h"

#define SEND_FLAGS	(J1708_SEND_LONG | J1708_SEND_NOWAIT | J1708_SEND_REPORT)

/**
 * struct j1708_request - a frame and who is waiting for it
 * @tx: the frame; the port's own until it has been collected
 * @file: the sender, or NULL once that is closed
 * @link: in @file's list
 * @cookie: the user's
 * @id: its number on @file
 * @report: leave a result
 * @waited: a caller is waiting, and will free this
 * @collected: it has ended, and the port is done with it
 *
 * The port's lock guards all but @tx.
 */
struct j1708_request {
	struct j1708_tx tx;
	struct j1708_file *file;
	struct list_head link;
	u64 cookie;
	u64 id;
	bool report;
	bool waited;
	bool collected;
};

int j1708_writer_init(struct j1708_file *file)
{
	return kfifo_alloc(&file->results, J1708_RESULTS, GFP_KERNEL_ACCOUNT);
}

/* Called with the port locked. The file's frames still go out. */
void j1708_writer_release(struct j1708_file *file)
{
	struct j1708_request *request, *next;

	/* Few programs look at what close() returns, and one that exits cannot. */
	if (file->tx_untold)
		dev_warn_ratelimited(&file->device->dev, "%s closed with %u frames not sent: %pe\n",
				     current->comm, file->tx_untold, ERR_PTR(file->tx_error));

	list_for_each_entry_safe(request, next, &file->requests, link) {
		list_del(&request->link);
		request->file = NULL;
	}
}

bool j1708_can_queue(const struct j1708_file *file)
{
	return READ_ONCE(file->tx_pending) < J1708_FILE_TX_LIMIT &&
	       j1708_port_pending(file->device->port) < J1708_PORT_TX_LIMIT;
}

/* Called with the port locked. */
const struct j1708_file *j1708_writer_sender(const struct j1708_tx *tx)
{
	return container_of(tx, const struct j1708_request, tx)->file;
}

/* Called with the port locked. */
void j1708_leave_result(struct j1708_file *file, struct j1708_result result)
{
	if (kfifo_is_full(&file->results)) {
		kfifo_skip(&file->results);
		file->results_lost += file->results_lost < U32_MAX;
	}
	kfifo_put(&file->results, result);
}

static void tell_file(struct j1708_file *file, struct j1708_request *request)
{
	int error = request->tx.error;

	list_del(&request->link);
	WRITE_ONCE(file->tx_pending, file->tx_pending - 1);
	if (request->report && error != J1708_WITHDRAWN)
		j1708_leave_result(file, (struct j1708_result) {
			.cookie = request->cookie,
			.id = request->id,
			.timestamp_ns = error ? 0 : request->tx.started_at,
			.error = -error,
			.attempts = request->tx.attempts,
		});
	if (error && error != J1708_WITHDRAWN && !request->waited) {
		file->tx_error = file->tx_error ?: error;
		file->tx_untold++;
	}
	wake_up_all(&file->wait);
}

/* Called with the port locked. */
void j1708_writer_ended(struct j1708_device *device, struct j1708_tx *tx)
{
	struct j1708_request *request = container_of(tx, struct j1708_request, tx);

	WRITE_ONCE(request->collected, true);
	if (request->file)
		tell_file(request->file, request);
	else if (tx->error && tx->error != J1708_WITHDRAWN)
		dev_warn_ratelimited(&device->dev, "a closed file's frame was not sent: %pe\n",
				     ERR_PTR(tx->error));

	if (!request->waited)
		kfree(request);

	if (j1708_port_pending(device->port) == J1708_PORT_TX_LIMIT - 1)
		j1708_wake_files(device);
}

/* Called with the port locked. */
unsigned int j1708_longest_frame(const struct j1708_file *file, bool asks_for_long)
{
	if (asks_for_long || file->options.flags & J1708_OPT_SEND_LONG ||
	    file->device->flags & J1708_PORT_LONG_FRAMES)
		return J1708_MAX_LONG_LEN;

	return J1708_MAX_LEN;
}

/* Called with the port locked. The file gives the limits, and the priority if that is 0. */
void j1708_fill_frame(const struct j1708_file *file, struct j1708_tx *tx, const u8 *data,
		      unsigned int len, unsigned int priority)
{
	const struct j1708_options *options = &file->options, *defaults = &file->device->defaults;

	j1708_tx_set_data(tx, data, len);
	tx->priority = priority ?: options->priority ?: defaults->priority;
	tx->max_attempts = options->max_attempts ?: defaults->max_attempts;
	tx->timeout = ms_to_ktime(options->timeout_ms ?: defaults->timeout_ms);
	tx->deadline = KTIME_MAX;
}

/* Check the frame and fill in the request. Called with the port locked. */
static int prepare(struct j1708_file *file, const struct j1708_send *send,
		   struct j1708_request *request)
{
	if (!send->len || send->priority > J1708_PRIORITY_LOWEST || (send->flags & ~SEND_FLAGS) ||
	    memchr_inv(send->reserved, 0, sizeof(send->reserved)))
		return -EINVAL;
	if (send->len > j1708_longest_frame(file, send->flags & J1708_SEND_LONG))
		return -EMSGSIZE;

	j1708_fill_frame(file, &request->tx, send->data, send->len, send->priority);
	request->tx.deadline = min_not_zero(send->deadline_ns, (u64)KTIME_MAX);
	request->file = file;
	request->cookie = send->cookie;
	request->report = !request->waited || (send->flags & J1708_SEND_REPORT);

	return 0;
}

/* Called with the port locked, which it drops while it waits. */
static int wait_for_room(struct j1708_file *file, const struct j1708_request *request)
{
	struct j1708_device *device = file->device;
	ktime_t limit = min(request->tx.deadline, ktime_get() + request->tx.timeout);
	int err = 0;

	while (!err) {
		if (device->gone)
			return -ENODEV;
		if (device->flags & J1708_PORT_LISTEN_ONLY)
			return -EPERM;
		if (j1708_can_queue(file))
			return 0;
		if (!request->waited)
			return -EAGAIN;

		j1708_port_unlock(device->port);
		err = wait_event_interruptible_hrtimeout(file->wait, j1708_can_queue(file) ||
							 READ_ONCE(device->gone),
							 max(limit - ktime_get(), 0LL));
		j1708_port_lock(device->port);
	}

	return err == -ETIME && limit != request->tx.deadline ? -ETIMEDOUT : err;
}

static void submit(struct j1708_file *file, struct j1708_request *request)
{
	request->id = ++file->last_id;
	list_add_tail(&request->link, &file->requests);
	WRITE_ONCE(file->tx_pending, file->tx_pending + 1);
	j1708_port_submit(file->device->port, &request->tx);
}

/*
 * A signal withdraws the frame, so that the call can be restarted. If an attempt
 * is under way it is too late for that, and the call waits for its outcome.
 */
static int wait_for_end(struct j1708_file *file, struct j1708_request *request)
{
	struct j1708_device *device = file->device;
	int err = -EINTR;

	if (wait_event_interruptible(file->wait, READ_ONCE(request->collected))) {
		j1708_port_lock(device->port);
		j1708_port_cancel(device->port, &request->tx, J1708_WITHDRAWN);
		j1708_port_unlock(device->port);

		wait_event_killable(file->wait, READ_ONCE(request->collected));
	}

	j1708_port_lock(device->port);
	request->waited = false;
	if (request->collected) {
		err = request->tx.error;
		kfree(request);
	}
	j1708_port_unlock(device->port);

	return err;
}

int j1708_send(struct file *filp, const struct j1708_send *send)
{
	bool wait = !(filp->f_flags & O_NONBLOCK) && !(send->flags & J1708_SEND_NOWAIT);
	struct j1708_request *request = kzalloc(sizeof(*request), GFP_KERNEL_ACCOUNT);
	struct j1708_file *file = filp->private_data;
	int err;

	if (!request)
		return -ENOMEM;

	request->waited = wait;
	j1708_port_lock(file->device->port);
	err = prepare(file, send, request) ?: wait_for_room(file, request);
	if (err) {
		file->device->tx_refused += err != -EAGAIN && err != -ERESTARTSYS;
		kfree(request);
	} else {
		submit(file, request);
	}
	j1708_port_unlock(file->device->port);

	return err || !wait ? err : wait_for_end(file, request);
}

ssize_t j1708_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	size_t len = iov_iter_count(from);
	struct j1708_send send = { .len = min_t(size_t, len, U16_MAX) };

	/* One that is too long is refused unread. */
	if (len <= J1708_MAX_LONG_LEN && !copy_from_iter_full(send.data, len, from))
		return -EFAULT;

	return j1708_send(iocb->ki_filp, &send) ?: (ssize_t)len;
}

int j1708_take_result(struct j1708_file *file, struct j1708_result __user *to)
{
	struct j1708_device *device = file->device;
	struct j1708_result result;
	int err = 0;

	/* A bad pointer must not cost a result, and the port must not wait for a page fault. */
	if (clear_user(to, sizeof(*to)))
		return -EFAULT;

	j1708_port_lock(device->port);
	if (kfifo_get(&file->results, &result)) {
		result.lost = file->results_lost;
		file->results_lost = 0;
		if (result.id && result.error && file->tx_untold)
			file->tx_untold--;
	} else {
		err = device->gone ? -ENODEV : -EAGAIN;
	}
	j1708_port_unlock(device->port);

	return err ?: copy_to_user(to, &result, sizeof(result)) ? -EFAULT : 0;
}

static int drain(struct j1708_file *file)
{
	return wait_event_interruptible(file->wait, !READ_ONCE(file->tx_pending));
}

int j1708_fsync(struct file *filp, loff_t start, loff_t end, int datasync)
{
	struct j1708_file *file = filp->private_data;
	int err = drain(file);

	if (err)
		return err;

	j1708_port_lock(file->device->port);
	err = file->tx_error;
	file->tx_error = 0;
	file->tx_untold = 0;
	j1708_port_unlock(file->device->port);

	return err;
}

/* The last close() waits for the queue, and reports what nothing else has. */
int j1708_flush(struct file *filp, fl_owner_t id)
{
	struct j1708_file *file = filp->private_data;
	int err;

	/* No signal could end the wait of a process that is exiting. */
	if (file_count(filp) > 1 || current->flags & PF_EXITING)
		return 0;
	if (drain(file))
		return -EINTR;

	j1708_port_lock(file->device->port);
	err = file->tx_untold ? file->tx_error : 0;
	j1708_port_unlock(file->device->port);

	return err;
}
