/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_ECHO_H
#define J1708_ECHO_H

#include "port/core.h"

void j1708_echo_frame(struct j1708_port *port, struct j1708_rx *rx);
bool j1708_echo_time_out(struct j1708_port *port, ktime_t now, ktime_t *due);

#endif /* J1708_ECHO_H */
