// SPDX-License-Identifier: MIT
/* The commands that go through netlink. */
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "j1708ctl.h"

struct listing {
	bool json;
	unsigned int ports;
};

int ctl_no_driver(int error)
{
	if (error == -ENOENT)
		return failure("the j1708 module is not loaded (add the port to the device tree, or run modprobe j1708)");
	return failure("cannot reach the driver through netlink: %s", strerror(-error));
}

static int refused(struct j1708_control *control, const struct request *request, int error)
{
	const char *why = j1708_control_error(control), *cure = "";

	/* No privilege lifts never-send, which is EPERM too. */
	if (error == -EPERM && strstr(why, "CAP_NET_ADMIN"))
		cure = " (try sudo)";
	if (error == -ENODEV)
		cure = " (j1708ctl list shows those that there are)";
	return failure("j1708-%lu: %s%s", request->port, why, cure);
}

static void list_port(const struct j1708_port_info *info, void *context)
{
	struct listing *listing = context;

	if (listing->json) {
		fputs(listing->ports ? ",\n" : "[", stdout);
		ctl_print_port_json(info, NULL);
	} else {
		if (!listing->ports)
			ctl_print_titles();
		ctl_print_row(info);
	}
	listing->ports++;
}

int ctl_list(const struct request *request)
{
	struct listing listing = { .json = request->json };
	struct j1708_control *control;
	int status = j1708_control_open(&control);

	if (status)
		return ctl_no_driver(status);

	if (j1708_control_list(control, list_port, &listing))
		status = failure("cannot list the ports: %s", j1708_control_error(control));
	else if (listing.json)
		puts(listing.ports ? "]" : "[]");
	else if (!listing.ports)
		puts("no ports: the module is loaded, but no UART in the device tree has it, and no tty is attached");

	j1708_control_close(control);
	return status;
}

int ctl_consult(const struct request *request, struct board *board)
{
	struct j1708_control *control;
	int ret = j1708_control_open(&control);

	if (ret)
		return ctl_no_driver(ret);

	if (request->which)
		ret = j1708_control_set(control, request->port, &request->settings, request->which);
	if (!ret)
		ret = j1708_control_get_figures(control, request->port, &board->info,
						board->figures, ARRAY_SIZE(board->figures));
	if (ret)
		ret = refused(control, request, ret);

	j1708_control_close(control);
	return ret;
}

int ctl_show(const struct request *request)
{
	struct board board;
	int status = ctl_consult(request, &board);

	if (status)
		return status;

	if (request->json) {
		ctl_print_port_json(&board.info, board.figures);
		putchar('\n');
	} else if (!request->which) {
		ctl_print_port(&board);
	}
	return EXIT_SUCCESS;
}

int ctl_set(const struct request *request)
{
	return request->which ? ctl_show(request) : bad_usage("set needs a setting to change");
}

static void print_event(const struct j1708_event *event, bool json)
{
	int64_t now = monotonic_ns();

	printf(json ? "{\"time\":%" PRId64 ".%06" PRId64 : "(%" PRId64 ".%06" PRId64 ")",
	       now / NS_PER_S, now % NS_PER_S / 1000);
	if (json) {
		printf(",\"event\":\"%s\",", ctl_event_name(event->type));
		if (event->fault)
			printf("\"fault\":\"%s\",", ctl_fault_name(event->fault));
		printf("\"port\":");
		ctl_print_port_json(&event->info, NULL);
		puts("}");
		return;
	}

	printf(" j1708-%" PRIu32 " %s", event->info.port, ctl_event_name(event->type));
	if (event->fault)
		printf(" %s", ctl_fault_name(event->fault));
	if (event->fault == J1708_FAULT_TIMING && event->info.exceeded) {
		printf(": ");
		ctl_print_figure_names(event->info.exceeded, "");
	}
	if (event->type == J1708_CMD_CHANGED) {
		putchar(' ');
		ctl_print_settings(&event->info.settings);
	}
	putchar('\n');
}

static int watch(struct j1708_monitor *monitor, const struct request *request)
{
	unsigned long seen = 0;
	int status = EXIT_SUCCESS;

	while (!stop_requested() && (!request->count || seen < request->count) && !fflush(stdout)) {
		struct j1708_event event;
		int ret = j1708_monitor_next(monitor, &event, -1);

		if (ret == -ENOBUFS) {
			status = failure("events came faster than they were read, and some were lost");
		} else if (ret && ret != -EINTR) {
			return failure("cannot read events: %s", strerror(-ret));
		} else if (!ret && (!request->device || event.info.port == request->port)) {
			print_event(&event, request->json);
			seen++;
		}
	}
	return status;
}

int ctl_monitor(const struct request *request)
{
	struct j1708_monitor *monitor;
	int status = j1708_monitor_open(&monitor);

	if (status)
		return ctl_no_driver(status);

	catch_stop_signals();
	status = watch(monitor, request);
	j1708_monitor_close(monitor);
	return status;
}
