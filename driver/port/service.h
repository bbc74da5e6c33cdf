/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef J1708_SERVICE_H
#define J1708_SERVICE_H

#include "port/core.h"

void j1708_service(struct j1708_port *port);
void j1708_service_bytes(struct j1708_port *port, ktime_t now, const u8 *data, size_t count);

#endif /* J1708_SERVICE_H */
