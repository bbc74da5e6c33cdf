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
 * @path: its character device
 * @json: --json
 * @echo: --echo
 * @timing: --timing
 * @count: --count, or 0 for no limit
 * @listen_ms: --listen, or 0
 * @duration_ms: --duration, or 0 for no limit
 * @file: the argument of record or attach
 * @port_flags: for attach
 * @settings: the values to set
 * @which: those that were typed, as &enum j1708_setting
 */
struct request {
	unsigned int given;
	const char *device;
	unsigned long port;
	const char *path;
	bool json;
	bool echo;
	bool timing;
	unsigned long count;
	int listen_ms;
	int duration_ms;
	const char *file;
	unsigned int port_flags;
	struct j1708_settings settings;
	unsigned int which;
};

static inline const char *boolean(uint32_t value)
{
	return value ? "true" : "false";
}

/* Each returns the exit status. */
int ctl_list(const struct request *request);
int ctl_show(const struct request *request);
int ctl_set(const struct request *request);
int ctl_monitor(const struct request *request);
int ctl_attach(const struct request *request);
int ctl_check(const struct request *request);
int ctl_check_timing(const struct request *request);

/* Says why netlink cannot be used. */
int ctl_no_driver(int error);

extern const char ctl_tty_timing[];

/* A port, and what it has learned of its board. */
struct board {
	struct j1708_port_info info;
	struct j1708_figure_info figures[J1708_FIGURES];
};

/* commands.c: applies any settings, and gets the port as it then is. Returns the exit status. */
int ctl_consult(const struct request *request, struct board *board);

/* figures.c. @set has a bit for each &enum j1708_figure. */
void ctl_print_figures(const struct j1708_figure_info *figures);
void ctl_print_figures_json(const struct j1708_figure_info *figures);
void ctl_print_figure_names(uint32_t set, const char *quote);
void ctl_print_cures(uint32_t set);

/* describe.c. @figures may be NULL. */
const char *ctl_mode_name(uint32_t mode);
const char *ctl_fault_name(uint32_t fault);
const char *ctl_event_name(uint32_t type);
void ctl_print_titles(void);
void ctl_print_row(const struct j1708_port_info *info);
void ctl_print_settings(const struct j1708_settings *settings);
void ctl_print_port(const struct board *board);
void ctl_print_port_json(const struct j1708_port_info *info,
			 const struct j1708_figure_info *figures);

/* @name is for programs, @summary and @advice for people. @advice is NULL if all is well. */
struct verdict {
	const char *name;
	const char *summary;
	const char *advice;
};

extern const struct verdict ctl_bad_timing, ctl_coarse_timer;

void ctl_print_verdict_json(const struct request *request, const struct verdict *verdict);

#endif /* J1708CTL_H */
