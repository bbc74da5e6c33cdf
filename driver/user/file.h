/* SPDX-License-Identifier: GPL-2.0-only */
/* An open /dev/j1708-N. */
#ifndef J1708_FILE_H
#define J1708_FILE_H

#include <linux/fs.h>
#include <linux/kfifo.h>
#include <linux/uio.h>
#include <linux/wait.h>

#include "user/device.h"

#define J1708_RX_QUEUE_BYTES	32768
#define J1708_RESULTS		256
#define J1708_FILE_TX_LIMIT	64
#define J1708_PORT_TX_LIMIT	1024

/**
 * struct j1708_file - the state of one open file
 * @device: its device, whose port's lock guards all of this but @wait and the
 *	reading of @rx_queue
 * @link: in the device's list
 * @wait: woken by anything that poll() reports, and when a frame ends
 * @options: as set by the user
 * @filter: as set by the user
 * @read_lock: makes readers take from @rx_queue one at a time. The port never
 *	waits for it, so a reader's page fault cannot hold up the bus.
 * @rx_queue: received frames; no buffer unless open for reading
 * @rx_lost: frames that did not fit in @rx_queue
 * @rx_gap: those since the last that did
 * @tap: NULL until the file asks for edges and bytes; guarded by @read_lock
 * @requests: frames that have not ended
 * @tx_pending: their number
 * @last_id: id of the last frame accepted
 * @results: outcomes of queued frames; no buffer unless open for writing
 * @results_lost: outcomes pushed out of @results since one was last taken
 * @tx_error: the first failure of a queued frame since fsync() reported one
 * @tx_untold: failures that the user has not been told of in any way
 * @periods: those that have been started and not stopped
 * @period_count: their number
 */
struct j1708_file {
	struct j1708_device *device;
	struct list_head link;
	wait_queue_head_t wait;
	struct j1708_options options;
	struct j1708_filter filter;

	struct mutex read_lock; /* see above */
	struct kfifo rx_queue;
	u64 rx_lost;
	u32 rx_gap;
	struct j1708_file_tap *tap;

	struct list_head requests;
	unsigned int tx_pending;
	u64 last_id;
	DECLARE_KFIFO_PTR(results, struct j1708_result);
	u32 results_lost;
	int tx_error;
	unsigned int tx_untold;

	struct list_head periods;
	unsigned int period_count;
};

/* Called with the port locked. */
static inline void j1708_wake_files(struct j1708_device *device)
{
	struct j1708_file *file;

	list_for_each_entry(file, &device->files, link)
		wake_up_all(&file->wait);
}

#endif /* J1708_FILE_H */
