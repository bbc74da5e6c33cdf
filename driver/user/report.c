// SPDX-License-Identifier: GPL-2.0-only
/* The description of a port that every netlink message carries. */

#include <net/netlink.h>

#include "user/report.h"

static int put_settings(struct sk_buff *skb, const struct j1708_device *device)
{
	return nla_put_u32(skb, J1708_A_PRIORITY, device->defaults.priority) ?:
	       nla_put_u32(skb, J1708_A_MAX_ATTEMPTS, device->defaults.max_attempts) ?:
	       nla_put_u32(skb, J1708_A_TIMEOUT_MS, device->defaults.timeout_ms) ?:
	       nla_put_u8(skb, J1708_A_LISTEN_ONLY, !!(device->flags & J1708_PORT_LISTEN_ONLY)) ?:
	       nla_put_u8(skb, J1708_A_LONG_FRAMES, !!(device->flags & J1708_PORT_LONG_FRAMES)) ?:
	       nla_put_u8(skb, J1708_A_DEEP_IDLE, device->deep_idle);
}

static int put_hardware(struct sk_buff *skb, const struct j1708_device *device)
{
	if (nla_put_string(skb, J1708_A_UART, device->uart_name) ||
	    (device->has_pin && nla_put_flag(skb, J1708_A_SENSE_PIN)) ||
	    (device->on_tty && nla_put_flag(skb, J1708_A_TTY)) ||
	    (device->flags & J1708_PORT_NO_ECHO && nla_put_flag(skb, J1708_A_NO_ECHO)) ||
	    (device->flags & J1708_PORT_COARSE_TIMER && nla_put_flag(skb, J1708_A_COARSE_TIMER)) ||
	    (device->flags & J1708_PORT_NEVER_SEND && nla_put_flag(skb, J1708_A_NEVER_SEND)))
		return -EMSGSIZE;

	return 0;
}

static int put_state(struct sk_buff *skb, struct j1708_device *device)
{
	return nla_put_u32(skb, J1708_A_MODE, j1708_port_mode(device->port)) ?:
	       nla_put_u32(skb, J1708_A_STATE, j1708_port_state(device->port)) ?:
	       nla_put_u32(skb, J1708_A_FAULTS, j1708_port_faults(device->port)) ?:
	       nla_put_u32(skb, J1708_A_OPEN_FILES, device->open_files) ?:
	       nla_put_u32(skb, J1708_A_TX_PENDING, j1708_port_pending(device->port)) ?:
	       nla_put_u32(skb, J1708_A_LOAD, j1708_port_load(device->port));
}

static int put_counters(struct sk_buff *skb, struct j1708_device *device)
{
	struct nlattr *nest = nla_nest_start(skb, J1708_A_COUNTERS);
	struct j1708_counters counters;
	const u64 *value = (const u64 *)&counters;
	int type;

	if (!nest)
		return -EMSGSIZE;

	j1708_device_counters(device, &counters);
	for (type = J1708_A_COUNTER_FIRST; type < J1708_A_COUNTER(reserved); type++)
		if (nla_put_u64_64bit(skb, type, *value++, J1708_A_COUNTER_PAD))
			return -EMSGSIZE;

	nla_nest_end(skb, nest);
	return 0;
}

static int put_lateness(struct sk_buff *skb, struct j1708_device *device)
{
	struct j1708_lateness lateness = j1708_port_lateness(device->port);
	unsigned int i;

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

static int put_figures(struct sk_buff *skb, struct j1708_device *device)
{
	struct j1708_measure figures[J1708_FIGURES];
	unsigned int id;

	if (!device->has_pin)
		return 0;

	j1708_port_figures(device->port, figures);
	for (id = 0; id < J1708_FIGURES; id++) {
		struct nlattr *nest = nla_nest_start(skb, J1708_A_FIGURE);
		const struct j1708_measure *figure = &figures[id];

		if (!nest || nla_put_u32(skb, J1708_A_FIGURE_ID, id) ||
		    (figure->known && nla_put_s32(skb, J1708_A_FIGURE_VALUE, figure->value)) ||
		    (figure->bound && nla_put_u32(skb, J1708_A_FIGURE_BOUND, figure->bound)) ||
		    (figure->exceeded && nla_put_flag(skb, J1708_A_FIGURE_EXCEEDED)))
			return -EMSGSIZE;

		nla_nest_end(skb, nest);
	}

	return 0;
}

/* Called with the port locked. After a failure, the caller cancels the message. */
int j1708_describe(struct j1708_device *device, struct sk_buff *skb)
{
	return nla_put_u32(skb, J1708_A_PORT, device->number) ?: put_settings(skb, device) ?:
	       put_hardware(skb, device) ?: put_state(skb, device) ?: put_counters(skb, device) ?:
	       put_lateness(skb, device) ?: put_figures(skb, device);
}
