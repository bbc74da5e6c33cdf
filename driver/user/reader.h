/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_READER_H
#define J1708_READER_H

#include "user/file.h"

int j1708_reader_init(struct j1708_file *file);
void j1708_reader_deliver(struct j1708_device *device, const struct j1708_rx *rx,
			  const struct j1708_file *sender);
ssize_t j1708_read_iter(struct kiocb *iocb, struct iov_iter *to);
int j1708_recv(struct file *filp, struct j1708_frame __user *to);

#endif /* J1708_READER_H */
