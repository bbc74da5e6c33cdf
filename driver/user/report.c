// SPDX-License-Identifier: GPL-2.0-only
/* What a port says about itself: its counters, and its description for netlink. */

#include <net/netlink.h>

#include "port/port.h"

void j1708_get_counters(struct j1708_port *port, struct j1708_counters *counters)
{
	*counters = port->counters;
	counters->rx_missed = port->sensed.missed;

	j1708_wire_lock(port);
	counters->tx_collisions = port->wire.arb.collisions;
	j1708_wire_unlock(port);
}

static int put_settings(struct sk_buff *skb, const struct j1708_port *port)
{
	return nla_put_u32(skb, J1708_A_PRIORITY, port->defaults.priority) ?:
	       nla_put_u32(skb, J1708_A_MAX_ATTEMPTS, port->defaults.max_attempts) ?:
	       nla_put_u32(skb, J1708_A_TIMEOUT_MS, port->defaults.timeout_ms) ?:
	       nla_put_u8(skb, J1708_A_LISTEN_ONLY, !!(port->flags & J1708_PORT_LISTEN_ONLY)) ?:
	       nla_put_u8(skb, J1708_A_LONG_FRAMES, !!(port->flags & J1708_PORT_LONG_FRAMES));
}

static const char *uart_name(const struct j1708_port *port)
{
	const struct device *dev = port->serdev->ctrl->dev.parent;

	/* Newer kernels put devices of the serial core between serdev and the hardware. */
	while (dev->parent && dev->bus && !strcmp(dev->bus->name, "serial-base"))
		dev = dev->parent;

	return dev_name(dev);
}

static int put_hardware(struct sk_buff *skb, const struct j1708_port *port)
{
	if (nla_put_string(skb, J1708_A_UART, uart_name(port)) ||
	    (port->sense && nla_put_flag(skb, J1708_A_SENSE_PIN)) ||
	    (port->flags & J1708_PORT_NO_ECHO && nla_put_flag(skb, J1708_A_NO_ECHO)))
		return -EMSGSIZE;

	return 0;
}

static enum j1708_state state(struct j1708_port *port)
{
	if (!port->listening)
		return J1708_STATE_STOPPED;
	if (!port->tx_pending)
		return J1708_STATE_LISTENING;

	return j1708_wire_in_flight(port) ? J1708_STATE_SENDING : J1708_STATE_WAITING;
}

static int put_state(struct sk_buff *skb, struct j1708_port *port)
{
	return nla_put_u32(skb, J1708_A_MODE, j1708_mode(port)) ?:
	       nla_put_u32(skb, J1708_A_STATE, state(port)) ?:
	       nla_put_u32(skb, J1708_A_FAULTS, port->faults) ?:
	       nla_put_u32(skb, J1708_A_OPEN_FILES, port->open_files) ?:
	       nla_put_u32(skb, J1708_A_TX_PENDING, port->tx_pending) ?:
	       nla_put_u32(skb, J1708_A_LOAD, j1708_load_get(&port->load, ktime_get()));
}

static int put_counters(struct sk_buff *skb, struct j1708_port *port)
{
	struct nlattr *nest = nla_nest_start(skb, J1708_A_COUNTERS);
	struct j1708_counters counters;
	const u64 *value = (const u64 *)&counters;
	int type;

	if (!nest)
		return -EMSGSIZE;

	j1708_get_counters(port, &counters);
	for (type = J1708_A_COUNTER_FIRST; type < J1708_A_COUNTER(reserved); type++)
		if (nla_put_u64_64bit(skb, type, *value++, J1708_A_COUNTER_PAD))
			return -EMSGSIZE;

	nla_nest_end(skb, nest);
	return 0;
}

static int put_lateness(struct sk_buff *skb, struct j1708_port *port)
{
	struct j1708_lateness lateness;
	unsigned int i;

	j1708_wire_lock(port);
	lateness = port->wire.arb.lateness;
	j1708_wire_unlock(port);

	for (i = 0; i < J1708_LATENESS_BUCKETS; i++) {
		struct nlattr *nest = nla_nest_start(skb, J1708_A_LATENESS);
		bool last = i == J1708_LATENESS_BUCKETS - 1;

		if (!nest ||
		    (!last && nla_put_u32(skb, J1708_A_BUCKET_BELOW_NS, j1708_lateness_limit(i))) ||
		    nla_put_u64_64bit(skb, J1708_A_BUCKET_COUNT, lateness.starts[i],
				      J1708_A_BUCKET_PAD))
			return -EMSGSIZE;

		nla_nest_end(skb, nest);
	}

	return 0;
}

/* After a failure, the caller cancels the message. */
int j1708_describe(struct j1708_port *port, struct sk_buff *skb)
{
	return nla_put_u32(skb, J1708_A_PORT, port->number) ?: put_settings(skb, port) ?:
	       put_hardware(skb, port) ?: put_state(skb, port) ?: put_counters(skb, port) ?:
	       put_lateness(skb, port);
}
