/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_PERIOD_H
#define J1708_PERIOD_H

#include "user/file.h"

int j1708_start_period(struct j1708_file *file, const struct j1708_period __user *from);
int j1708_update_period(struct j1708_file *file, const struct j1708_period __user *from);
int j1708_get_period(struct j1708_file *file, struct j1708_period_status __user *arg, bool stop);
void j1708_release_periods(struct j1708_file *file);
const struct j1708_file *j1708_period_sender(const struct j1708_cycle *cycle);
void j1708_period_ended(struct j1708_device *device, struct j1708_cycle *cycle);

#endif /* J1708_PERIOD_H */
