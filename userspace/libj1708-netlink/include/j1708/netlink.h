/* SPDX-License-Identifier: MIT */
/*
 * libj1708-netlink: the state, settings and events of ports. It is a library of
 * its own, so that a program which only sends and receives needs no libnl.
 *
 * A call that can fail returns 0 or a negative errno. <linux/j1708_netlink.h>
 * documents the values. A handle is for one thread at a time.
 */
#ifndef J1708_NETLINK_H
#define J1708_NETLINK_H

#include <stddef.h>
#include <stdint.h>

#include <j1708/api.h>
#include <linux/j1708_netlink.h>

J1708_BEGIN_DECLS

#define J1708_UART_NAME_SIZE	64
#define J1708_MAX_BUCKETS	32

/**
 * struct j1708_settings - what can be set for a port as a whole
 * @priority: 1 to 8
 * @max_attempts: 1 to %J1708_MAX_ATTEMPTS
 * @timeout_ms: 1 to %J1708_MAX_TIMEOUT_MS
 * @listen_only: 0 or 1
 * @long_frames: 0 or 1
 * @deep_idle: 0 or 1
 * @reserved: unused
 */
struct j1708_settings {
	uint32_t priority;
	uint32_t max_attempts;
	uint32_t timeout_ms;
	uint32_t listen_only;
	uint32_t long_frames;
	uint32_t deep_idle;
	uint32_t reserved[10];
};

/* Which fields of a &struct j1708_settings to apply. */
enum j1708_setting {
	J1708_SET_PRIORITY	= 1 << 0,
	J1708_SET_MAX_ATTEMPTS	= 1 << 1,
	J1708_SET_TIMEOUT	= 1 << 2,
	J1708_SET_LISTEN_ONLY	= 1 << 3,
	J1708_SET_LONG_FRAMES	= 1 << 4,
	J1708_SET_DEEP_IDLE	= 1 << 5,
};

/* The starts that were late by less than @below_ns, which is 0 in the last bucket. */
struct j1708_bucket {
	uint64_t below_ns;
	uint64_t count;
};

/**
 * struct j1708_port_info - the description of a port
 * @port: the N of /dev/j1708-N
 * @mode: an &enum j1708_mode
 * @state: an &enum j1708_state
 * @faults: a set of &enum j1708_fault
 * @has_sense_pin: 0 or 1
 * @no_echo: 0 or 1
 * @open_files: how many times the device is open
 * @tx_pending: frames that have not ended yet
 * @load: up to %J1708_FULL_LOAD
 * @buckets: number of entries in @lateness
 * @coarse_timer: 0 or 1: %J1708_PORT_COARSE_TIMER
 * @never_send: 0 or 1: %J1708_PORT_NEVER_SEND
 * @exceeded: bit N is set if figure N of &enum j1708_figure is out of its bound
 * @on_tty: 0 or 1: it has been attached to the tty that @uart names below /dev
 * @reserved: zero
 * @uart: the name of the UART's device
 * @settings: the settings
 * @counters: the totals
 * @lateness: the histogram of late starts
 */
struct j1708_port_info {
	uint32_t port;
	uint32_t mode;
	uint32_t state;
	uint32_t faults;
	uint32_t has_sense_pin;
	uint32_t no_echo;
	uint32_t open_files;
	uint32_t tx_pending;
	uint32_t load;
	uint32_t buckets;
	uint32_t coarse_timer;
	uint32_t never_send;
	uint32_t exceeded;
	uint32_t on_tty;
	uint32_t reserved[18];
	char uart[J1708_UART_NAME_SIZE];
	struct j1708_settings settings;
	struct j1708_counters counters;
	struct j1708_bucket lateness[J1708_MAX_BUCKETS];
};

/**
 * struct j1708_event - something that happened to a port
 * @type: an event of &enum j1708_command; a newer driver may have more
 * @fault: the &enum j1708_fault that began or ended, or 0
 * @info: the port afterwards
 */
struct j1708_event {
	uint32_t type;
	uint32_t fault;
	struct j1708_port_info info;
};

/**
 * struct j1708_figure_info - one thing that a port has measured of its board
 * @value: in the unit that &enum j1708_figure gives, if @known
 * @bound: the greatest size of @value that keeps the link rules, or 0 if any does
 * @known: 0 or 1: there has been traffic to measure it by
 * @exceeded: 0 or 1: it is out of its bound, which raises %J1708_FAULT_TIMING
 * @reserved: zero
 */
struct j1708_figure_info {
	int32_t value;
	uint32_t bound;
	uint32_t known;
	uint32_t exceeded;
	uint32_t reserved[4];
};

/* A connection for requests. */
struct j1708_control;

/* Fails with -ENOENT if the driver is not loaded. */
J1708_API int j1708_control_open(struct j1708_control **control);

/* Takes NULL too. */
J1708_API void j1708_control_close(struct j1708_control *control);

/* Why the last request failed, in the driver's own words if it gave any. */
J1708_API const char *j1708_control_error(const struct j1708_control *control);

/* Fails with -ENODEV if there is no such port. */
J1708_API int j1708_control_get(struct j1708_control *control, uint32_t port,
				struct j1708_port_info *info);

/*
 * As j1708_control_get(), and from the same moment fills @count @figures, which
 * &enum j1708_figure indexes. Those that the port does not report are zeroed.
 */
J1708_API int j1708_control_get_figures(struct j1708_control *control, uint32_t port,
					struct j1708_port_info *info,
					struct j1708_figure_info *figures, size_t count);

/* Calls @visit for each port, in rising order. @visit must not use @control. */
J1708_API int j1708_control_list(struct j1708_control *control,
				 void (*visit)(const struct j1708_port_info *info, void *context),
				 void *context);

/*
 * Applies the fields of @settings that the &enum j1708_setting bits in @which
 * name, or none of them. Fails with -EPERM without CAP_NET_ADMIN, and for
 * clearing listen_only on a port that has never_send.
 */
J1708_API int j1708_control_set(struct j1708_control *control, uint32_t port,
				const struct j1708_settings *settings, unsigned int which);

/* A subscription to the events of all ports. It does not outlive the loaded driver. */
struct j1708_monitor;

/* Events are kept from the moment that this returns. Fails as j1708_control_open() does. */
J1708_API int j1708_monitor_open(struct j1708_monitor **monitor);

/* Takes NULL too. */
J1708_API void j1708_monitor_close(struct j1708_monitor *monitor);

/* The descriptor, for poll(2). It stays the monitor's to close. */
J1708_API int j1708_monitor_get_fd(const struct j1708_monitor *monitor);

/**
 * j1708_monitor_next() - take the next event
 * @monitor: the subscription
 * @event: receives the event
 * @timeout_ms: longest wait; negative for no limit
 *
 * Return: 0, -ETIMEDOUT, -EINTR, or -ENOBUFS once after events were lost.
 */
J1708_API int j1708_monitor_next(struct j1708_monitor *monitor, struct j1708_event *event,
				 int timeout_ms);

J1708_END_DECLS

#endif /* J1708_NETLINK_H */
