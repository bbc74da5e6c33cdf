// SPDX-License-Identifier: MIT
/* attach: holds a port on a tty. The driver undoes it all when this program ends, in any way. */
#include <stdio.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "j1708ctl.h"

#define NODE_WAIT	(3 * NS_PER_S)
#define NODE_POLL_MS	10

const char ctl_tty_timing[] =
	"a port on a tty cannot keep J1708's timing rules, so its frames can start inside those of other nodes";

/* Where udev runs, the node has its group only once udev has a record of it. */
static bool node_is_ready(const char *path)
{
	char record[sizeof("/run/udev/data/c4294967295:4294967295")];
	struct stat node;

	if (stat(path, &node))
		return false;

	snprintf(record, sizeof(record), "/run/udev/data/c%u:%u", major(node.st_rdev),
		 minor(node.st_rdev));
	return access("/run/udev/control", F_OK) || !access(record, F_OK);
}

static int announce(unsigned int number)
{
	int64_t limit = monotonic_ns() + NODE_WAIT;
	char path[sizeof("/dev/j1708-4294967295")];

	snprintf(path, sizeof(path), "/dev/j1708-%u", number);
	while (!node_is_ready(path) && monotonic_ns() < limit)
		poll(NULL, 0, NODE_POLL_MS);
	if (access(path, F_OK))
		return failure("%s did not appear (is devtmpfs mounted on /dev?)", path);

	puts(path);
	/* The tool's last act reports it. */
	return fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
}

int ctl_attach(const struct request *request)
{
	struct j1708_control *control;
	unsigned int number;
	int holder, status;

	if (!request->file)
		return bad_usage("attach needs a tty, such as /dev/ttyUSB0");

	/* Asking for the netlink family has the kernel load the module. */
	status = j1708_control_open(&control);
	if (status)
		return ctl_no_driver(status);
	j1708_control_close(control);

	catch_stop_signals();
	holder = j1708_attach(request->file, request->port_flags, &number);
	if (holder < 0)
		return failure("%s: %s", request->file, j1708_attach_strerror(holder));

	status = announce(number);
	if (!status && !(request->port_flags & J1708_PORT_LISTEN_ONLY))
		complain(EXIT_SUCCESS, "note: %s", ctl_tty_timing);
	if (!status && wait_unless_stopped(&(struct pollfd){ .fd = holder }))
		status = failure("%s was hung up, unplugged or taken over, and its port is gone",
				 request->file);
	close(holder);
	return status;
}
