/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_GENL_H
#define J1708_GENL_H

#include "user/device.h"

int j1708_netlink_init(void);
void j1708_netlink_exit(void);
int j1708_netlink_add(struct j1708_device *device);
void j1708_netlink_remove(struct j1708_device *device);
void j1708_netlink_event(struct j1708_device *device, enum j1708_command event, u32 fault);

#endif /* J1708_GENL_H */
