/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_REPORT_H
#define J1708_REPORT_H

#include "user/device.h"

struct sk_buff;

int j1708_describe(struct j1708_device *device, struct sk_buff *skb);

#endif /* J1708_REPORT_H */
