// SPDX-License-Identifier: GPL-2.0-only
/* Receive queues: from the port to each open file, and from there to the user. */

#include <linux/poll.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "user/reader.h"

/* A frame in a queue. Only the first @len bytes of @data are stored. */
struct record {
	u64 timestamp_ns;
	u64 seq;
	u32 lost;
	u16 flags;
	u16 len;
	u8 data[J1708_MAX_LONG_FRAME];
};

static size_t record_size(const struct record *record)
{
	return offsetof(struct record, data) + record->len;
}

int j1708_reader_init(struct j1708_file *file)
{
	void *buffer = kvmalloc(J1708_RX_QUEUE_BYTES, GFP_KERNEL_ACCOUNT);

	return buffer ? kfifo_init(&file->rx_queue, buffer, J1708_RX_QUEUE_BYTES) : -ENOMEM;
}

static bool wants(const struct j1708_file *file, const struct record *record)
{
	u8 mid = record->data[0];

	if (!kfifo_initialized(&file->rx_queue))
		return false;
	if (record->flags & J1708_FRAME_BAD)
		return file->options.flags & J1708_OPT_RECV_BAD;
	if ((record->flags & J1708_FRAME_OWN) && !(file->options.flags & J1708_OPT_RECV_OWN))
		return false;

	return file->filter.mids[mid / 8] & BIT(mid % 8);
}

static void enqueue(struct j1708_file *file, struct record *record)
{
	if (kfifo_avail(&file->rx_queue) < record_size(record)) {
		file->rx_gap += file->rx_gap < U32_MAX;
		file->rx_lost++;
		file->device->rx_lost++;
		return;
	}

	record->lost = file->rx_gap;
	file->rx_gap = 0;
	kfifo_in(&file->rx_queue, record, record_size(record));
	wake_up_interruptible_poll(&file->wait, EPOLLIN | EPOLLRDNORM);
}

/* Called with the port locked. @sender is the file that sent the frame, or NULL. */
void j1708_reader_deliver(struct j1708_device *device, const struct j1708_rx *rx,
			  const struct j1708_file *sender)
{
	struct j1708_file *file;
	struct record record;

	record.timestamp_ns = rx->start;
	record.seq = ++device->rx_seq;
	record.len = rx->flags & J1708_FRAME_BAD ? rx->len : rx->len - 1;
	memcpy(record.data, rx->data, rx->len);

	list_for_each_entry(file, &device->files, link) {
		record.flags = rx->flags | (file == sender ? J1708_FRAME_OWN : 0);
		if (wants(file, &record))
			enqueue(file, &record);
	}
}

/* Wait for a frame and copy it, leaving it queued. On success the read lock is held. */
static int peek(struct file *filp, struct record *record)
{
	struct j1708_file *file = filp->private_data;

	for (;;) {
		if (mutex_lock_interruptible(&file->read_lock))
			return -ERESTARTSYS;

		if (!kfifo_is_empty(&file->rx_queue)) {
			/* Pairs with the barrier in kfifo_in(). */
			smp_rmb();
			if (kfifo_out_peek(&file->rx_queue, record, sizeof(*record)))
				return 0;
		}
		mutex_unlock(&file->read_lock);

		if (READ_ONCE(file->device->gone))
			return -ENODEV;
		if (filp->f_flags & O_NONBLOCK)
			return -EAGAIN;
		if (wait_event_interruptible(file->wait, !kfifo_is_empty(&file->rx_queue) ||
					     READ_ONCE(file->device->gone)))
			return -ERESTARTSYS;
	}
}

/* Undo peek(), and take the frame off the queue if the user has it. */
static void finish(struct j1708_file *file, struct record *record, bool taken)
{
	if (taken)
		WARN_ON_ONCE(!kfifo_out(&file->rx_queue, record, record_size(record)));
	mutex_unlock(&file->read_lock);
}

ssize_t j1708_read_iter(struct kiocb *iocb, struct iov_iter *to)
{
	struct j1708_file *file = iocb->ki_filp->private_data;
	struct record record;
	ssize_t ret;

	/* read() has no way to mark a frame as bad. */
	while (!(ret = peek(iocb->ki_filp, &record)) && (record.flags & J1708_FRAME_BAD))
		finish(file, &record, true);
	if (ret)
		return ret;

	if (iov_iter_count(to) < record.len)
		ret = -EMSGSIZE;
	else if (copy_to_iter(record.data, record.len, to) != record.len)
		ret = -EFAULT;
	else
		ret = record.len;
	finish(file, &record, ret > 0);

	return ret;
}

int j1708_recv(struct file *filp, struct j1708_frame __user *to)
{
	struct j1708_frame frame = { };
	struct record record;
	int err = peek(filp, &record);

	if (err)
		return err;

	frame.timestamp_ns = record.timestamp_ns;
	frame.seq = record.seq;
	frame.flags = record.flags;
	frame.lost = record.lost;
	frame.len = record.len;
	memcpy(frame.data, record.data, record.len);

	err = copy_to_user(to, &frame, sizeof(frame)) ? -EFAULT : 0;
	finish(filp->private_data, &record, !err);

	return err;
}
