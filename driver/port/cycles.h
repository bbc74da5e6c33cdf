/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_CYCLES_H
#define J1708_CYCLES_H

#include "port/core.h"

void j1708_cycles_add(struct j1708_port *port, struct j1708_cycle *cycle);
void j1708_cycles_halt(struct j1708_port *port, struct j1708_cycle *cycle, int error);
void j1708_cycles_take_back(struct j1708_port *port, struct j1708_tx *tx);

#endif /* J1708_CYCLES_H */
