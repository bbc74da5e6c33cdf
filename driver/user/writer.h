/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_WRITER_H
#define J1708_WRITER_H

#include "user/file.h"

int j1708_writer_init(struct j1708_file *file);
void j1708_writer_release(struct j1708_file *file);
bool j1708_can_queue(const struct j1708_file *file);
const struct j1708_file *j1708_writer_sender(const struct j1708_tx *tx);
void j1708_leave_result(struct j1708_file *file, struct j1708_result result);
unsigned int j1708_longest_frame(const struct j1708_file *file, bool asks_for_long);
void j1708_fill_frame(const struct j1708_file *file, struct j1708_tx *tx, const u8 *data,
		      unsigned int len, unsigned int priority);
void j1708_writer_ended(struct j1708_device *device, struct j1708_tx *tx);
int j1708_send(struct file *filp, const struct j1708_send *send);
ssize_t j1708_write_iter(struct kiocb *iocb, struct iov_iter *from);
int j1708_take_result(struct j1708_file *file, struct j1708_result __user *to);
int j1708_fsync(struct file *filp, loff_t start, loff_t end, int datasync);
int j1708_flush(struct file *filp, fl_owner_t id);

#endif /* J1708_WRITER_H */
