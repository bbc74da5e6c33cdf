// SPDX-License-Identifier: MIT
/* j1708bridge: a port as py-hv-networks expects it, a frame and its checksum a UDP datagram. */
#include <errno.h>
#include <netdb.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "common/cli.h"

#define LOOPBACK	"127.0.0.1"
/* Programs send to this and listen on the next. Each further bus has the next two. */
#define FIRST_PORT	6969

static const char help[] =
	"Usage: j1708bridge [OPTION]...\n"
	"Carry frames between a J1708 port and programs written for py-hv-networks.\n"
	"\n"
	"Each UDP datagram is one frame, with its checksum. The counts are printed at the\n"
	"end, and on SIGUSR1.\n"
	"\n"
	"Options:\n"
	"  -d, --device=DEVICE     the port (default " J1708_DEFAULT_DEVICE ")\n"
	"  -p, --priority=P        1 (urgent) to 8; by default, the port's\n"
	"  -b, --bus=N             1 uses UDP ports 6969 and 6970 (default), 2 the next two\n"
	"  -l, --listen=HOST:PORT  take frames here; whoever can reach it can use the bus\n"
	"  -s, --send-to=HOST:PORT send the bus's frames here\n"
	"  -h, --help              print this\n"
	"  -V, --version           print the version\n"
	"\n"
	"Either half of HOST:PORT may be left out. HOST is " LOOPBACK " unless it is given.\n"
	"\n"
	"Exit status:\n"
	"  0 is success, 1 a failure, 2 bad usage.\n"
	"\n"
	"Examples:\n"
	"  j1708bridge\n"
	"  j1708bridge --device /dev/j1708-1 --bus 2\n"
	"  j1708bridge --listen :7000 --send-to :7001\n";

struct bridge {
	const char *device_path;
	unsigned long priority;
	unsigned long bus;
	char *listen;
	char *send_to;

	struct j1708_device *device;
	int listener;
	int sender;
	struct {
		unsigned long to_bus, from_bus, bad_checksum, bad_length, failed, lost;
	} counts;
};

static volatile sig_atomic_t counts_wanted;

static void want_counts(int signal)
{
	counts_wanted = signal;
}

static int take_option(int option, char *value, void *context)
{
	struct bridge *bridge = context;

	if (option == 'p')
		return parse_number("--priority", value, 1, J1708_PRIORITY_LOWEST, &bridge->priority);
	if (option == 'b')
		return parse_number("--bus", value, 1, 2, &bridge->bus);
	if (option == 'd')
		bridge->device_path = value;
	else
		*(option == 'l' ? &bridge->listen : &bridge->send_to) = value;
	return 0;
}

/* @place is NULL, HOST, :PORT or HOST:PORT, with an IPv6 HOST in brackets. */
static int open_socket(char *place, unsigned long port, bool listens, int *fd)
{
	const struct addrinfo hints = { .ai_socktype = SOCK_DGRAM, .ai_flags = AI_NUMERICSERV };
	char *colon = place ? strrchr(place, ':') : NULL;
	char service[sizeof("18446744073709551615")];
	const char *host = LOOPBACK;
	struct addrinfo *address;
	int ret;

	if (colon && !strchr(colon, ']')) {
		*colon = '\0';
		if (parse_number("the UDP port", colon + 1, 1, UINT16_MAX, &port))
			return EXIT_USAGE;
	}
	if (place && *place) {
		place[strcspn(place, "]")] = '\0';
		host = place + (*place == '[');
	}

	sprintf(service, "%lu", port);
	ret = getaddrinfo(host, service, &hints, &address);
	if (ret)
		return failure("%s: %s", host, gai_strerror(ret));
	*fd = socket(address->ai_family, SOCK_DGRAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	if (*fd < 0 || (listens ? bind : connect)(*fd, address->ai_addr, address->ai_addrlen))
		ret = failure("cannot %s %s:%lu: %s%s", listens ? "listen on" : "send to", host, port,
			      strerror(errno), errno == EADDRINUSE ? " (is another bridge running?)" : "");
	else
		printf("%s %s:%lu\n", listens ? "listening on" : "sending to", host, port);
	freeaddrinfo(address);
	return ret;
}

/* The first of each kind is reported at once. */
static void drop(unsigned long *count, const char *reason)
{
	if (!(*count)++)
		complain(EXIT_SUCCESS, "dropped a datagram: %s; more will only be counted", reason);
}

static void take_datagram(struct bridge *bridge)
{
	uint8_t bytes[J1708_MAX_LONG_LEN + 1];
	ssize_t len = recv(bridge->listener, bytes, sizeof(bytes), MSG_TRUNC);
	int ret = -EMSGSIZE;

	if (len < 0)
		return;
	if (len >= 2 && len <= (ssize_t)sizeof(bytes))
		ret = j1708_checksum(bytes, len) ? -EBADMSG :
		      j1708_send_frame(bridge->device, bytes, len - 1, bridge->priority);

	if (ret == -EBADMSG)
		drop(&bridge->counts.bad_checksum, "its checksum is bad");
	else if (ret == -EMSGSIZE)
		drop(&bridge->counts.bad_length, "a frame has 2 to 21 bytes");
	else if (ret)
		drop(&bridge->counts.failed, j1708_send_strerror(ret));
}

static void take_results(struct bridge *bridge)
{
	struct j1708_result result;

	while (!ioctl(j1708_get_fd(bridge->device), J1708_IOC_GET_RESULT, &result)) {
		if (result.error)
			drop(&bridge->counts.failed, j1708_send_strerror(-(int)result.error));
		else
			bridge->counts.to_bus++;
	}
}

static void take_frames(struct bridge *bridge)
{
	struct j1708_frame frame;

	while (!j1708_recv_frame(bridge->device, &frame, 0)) {
		ssize_t sent;

		frame.data[frame.len] = j1708_checksum(frame.data, frame.len);
		sent = send(bridge->sender, frame.data, frame.len + 1, 0);
		/* That was the answer to an earlier datagram, from before anyone listened. */
		if (sent < 0 && errno == ECONNREFUSED)
			sent = send(bridge->sender, frame.data, frame.len + 1, 0);
		bridge->counts.from_bus += sent > 0;
		bridge->counts.lost += frame.lost + (sent < 0);
	}
}

static void print_counts(const struct bridge *bridge)
{
	printf("to the bus %lu, bad checksum %lu, bad length %lu, failed %lu; from the bus %lu, lost %lu\n",
	       bridge->counts.to_bus, bridge->counts.bad_checksum, bridge->counts.bad_length,
	       bridge->counts.failed, bridge->counts.from_bus, bridge->counts.lost);
}

/* While the port's queue is full, datagrams wait in the socket. */
static int carry(struct bridge *bridge, const sigset_t *unblocked)
{
	struct pollfd port = { .fd = j1708_get_fd(bridge->device), .events = POLLOUT };
	bool has_room = poll(&port, 1, 0) > 0 && (port.revents & POLLOUT);
	struct pollfd waiters[] = {
		{ .fd = port.fd, .events = POLLIN | POLLPRI | (has_room ? 0 : POLLOUT) },
		{ .fd = bridge->listener, .events = has_room ? POLLIN : 0 },
	};

	if (counts_wanted)
		print_counts(bridge);
	counts_wanted = 0;
	fflush(stdout);

	if (ppoll(waiters, ARRAY_SIZE(waiters), NULL, unblocked) < 0)
		return errno == EINTR ? 0 : failure("cannot wait: %s", strerror(errno));
	if (waiters[0].revents & POLLHUP)
		return failure("%s: the port has gone", bridge->device_path);
	take_frames(bridge);
	take_results(bridge);
	if (waiters[1].revents & POLLIN)
		take_datagram(bridge);
	return 0;
}

static int run(struct bridge *bridge)
{
	unsigned long port = FIRST_PORT + 2 * (bridge->bus - 1);
	sigset_t signals, unblocked;
	int status;

	/* They arrive only within the wait, so that none is missed just before it. */
	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGUSR1);
	sigprocmask(SIG_BLOCK, &signals, &unblocked);
	sigaction(SIGUSR1, &(struct sigaction){ .sa_handler = want_counts }, NULL);
	catch_stop_signals();

	status = open_device(bridge->device_path, O_RDWR | O_NONBLOCK, &bridge->device);
	if (!status)
		status = open_socket(bridge->send_to, port + 1, false, &bridge->sender);
	if (!status)
		status = open_socket(bridge->listen, port, true, &bridge->listener);
	if (status)
		return status;

	while (!status && !stop_requested())
		status = carry(bridge, &unblocked);

	sigprocmask(SIG_SETMASK, &unblocked, NULL);
	j1708_flush(bridge->device);
	take_results(bridge);
	print_counts(bridge);
	return status;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "device", required_argument, NULL, 'd' },
		{ "priority", required_argument, NULL, 'p' },
		{ "bus", required_argument, NULL, 'b' },
		{ "listen", required_argument, NULL, 'l' },
		{ "send-to", required_argument, NULL, 's' },
		COMMON_OPTIONS,
	};
	const struct syntax syntax = { help, "d:p:b:l:s:hV", options, take_option };
	struct bridge bridge = { .device_path = J1708_DEFAULT_DEVICE, .bus = 1 };
	int status;

	read_options(argc, argv, &syntax, &bridge);
	if (optind < argc)
		return bad_usage("unexpected '%s'; use --device", argv[optind]);

	status = run(&bridge);
	j1708_close(bridge.device);
	return finish(status);
}
