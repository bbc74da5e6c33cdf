/* SPDX-License-Identifier: MIT */
/* What the parts of j1708ctl share. */
#ifndef J1708CTL_H
#define J1708CTL_H

#include <j1708/netlink.h>

#include "common/cli.h"

/**
 * struct request - a command line
 * @given: a bit for each option that was typed
 * @device: the port as typed, or NULL
 * @port: its number
 * @json: --json
 * @echo: --echo
 * @count: --count, or 0 for no limit
 * @listen_ms: --listen
 * @settings: the values to set
 * @which: those that were typed, as &enum j1708_setting
 */
struct request {
	unsigned int given;
	const char *device;
	unsigned long port;
	bool json;
	bool echo;
	unsigned long count;
	int listen_ms;
	struct j1708_settings settings;
	unsigned int which;
};

/* Each returns the exit status. */
int ctl_list(const struct request *request);
int ctl_show(const struct request *request);
int ctl_set(const struct request *request);
int ctl_monitor(const struct request *request);
int ctl_check(const struct request *request);

/* describe.c */
const char *ctl_mode_name(uint32_t mode);
const char *ctl_fault_name(uint32_t fault);
const char *ctl_event_name(uint32_t type);
void ctl_print_titles(void);
void ctl_print_row(const struct j1708_port_info *info);
void ctl_print_settings(const struct j1708_settings *settings);
void ctl_print_port(const struct j1708_port_info *info);
void ctl_print_port_json(const struct j1708_port_info *info);

/**
 * struct survey - what check saw on a bus
 * @status: the port afterwards
 * @faults: every &enum j1708_fault that was present at some moment
 * @frames: good frames, by MID
 * @good: their sum
 * @good_bytes: the bytes in them, with checksums
 * @bad: damaged frames
 * @bad_bytes: the bytes in those
 * @lone: those that were a single byte
 * @unheard: stretches of traffic that the pin saw and the UART did not deliver
 * @listened_ms: for how long
 * @echo_tried: a frame was sent
 * @echo_error: 0, or the negative errno that it ended with
 */
struct survey {
	struct j1708_status status;
	uint32_t faults;
	unsigned long frames[UINT8_MAX + 1];
	unsigned long good;
	unsigned long good_bytes;
	unsigned long bad;
	unsigned long bad_bytes;
	unsigned long lone;
	unsigned long unheard;
	int listened_ms;
	bool echo_tried;
	int echo_error;
};

/* @name is for programs, @summary and @advice for people. @advice is NULL if all is well. */
struct verdict {
	const char *name;
	const char *summary;
	const char *advice;
};

extern const struct verdict ctl_coarse_timer;

const struct verdict *ctl_diagnose(const struct survey *survey);

#endif /* J1708CTL_H */
