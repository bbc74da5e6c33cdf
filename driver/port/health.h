/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_HEALTH_H
#define J1708_HEALTH_H

#include "port/core.h"

void j1708_set_fault(struct j1708_port *port, enum j1708_fault fault, bool present);
void j1708_health_frame(struct j1708_port *port, const struct j1708_rx *rx);
ktime_t j1708_health_check(struct j1708_port *port, ktime_t now);

#endif /* J1708_HEALTH_H */
