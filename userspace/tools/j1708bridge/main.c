// SPDX-License-Identifier: MIT
/* j1708bridge: a port as py-hv-networks expects it, a frame and its checksum a UDP datagram. */
#include <errno.h>
#include <linux/sock_diag.h>
#include <netdb.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <unistd.h>

#include "common/cli.h"

#define LOOPBACK	"127.0.0.1"
/* Programs send to this and listen on the next. Each further bus has the next two. */
#define FIRST_PORT	6969
/* An overflow wakes nobody, so a socket that is not being read is looked at this often. */
#define LOOK_MS		100
/* A free bus takes 1.6 s for a full queue of 21-byte frames. */
#define STOP_NS		(2 * NS_PER_S)

static const char help[] =
	"Usage: j1708bridge [OPTION]...\n"
	"Carry frames between a J1708 port and programs written for py-hv-networks.\n"
	"\n"
	"Each UDP datagram is one frame, with its checksum. The counts are printed at the\n"
	"end, and on SIGUSR1. The first loss of each kind is reported at once.\n"
	"\n"
	"The failed ones include those that overflowed the socket, were still unread at the\n"
	"end, or were queued on the port and never confirmed. Standard error has those\n"
	"apart, and the frames that nobody took. A stop waits up to 2 seconds for the port.\n"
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

struct counts {
	/* Each datagram that reaches the socket ends in one of these. */
	unsigned long to_bus, bad_checksum, bad_length, failed, overflowed, unread, unconfirmed;
	/* Each frame from the bus ends in one of these. */
	unsigned long from_bus, missed, unsent;
	/* A part of from_bus. */
	unsigned long refused;
};

struct bridge {
	const char *device_path;
	unsigned long priority;
	unsigned long bus;
	char *listen;
	char *send_to;

	struct j1708_device *device;
	int listener;
	int sender;
	int signals;
	/* When to give up on the port's queue, or 0 until a stop is asked for. */
	int64_t stop_ns;
	/* Frames in the port's queue. */
	unsigned long pending;
	/* The sum of j1708_frame.lost, which lags behind j1708_status.rx_lost. */
	unsigned long gaps;
	struct counts counts;
};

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
static void lose(unsigned long *count, unsigned long more, const char *what, const char *reason)
{
	if (more && !*count)
		complain(EXIT_SUCCESS, "%s: %s; more will only be counted", what, reason);
	*count += more;
}

static void drop(unsigned long *count, const char *reason)
{
	lose(count, 1, "dropped a datagram", reason);
}

static void lose_results(struct bridge *bridge, unsigned long more, const char *reason)
{
	lose(&bridge->counts.unconfirmed, more, "cannot confirm a frame", reason);
	bridge->pending -= more;
}

static void note_refusal(struct bridge *bridge, int error)
{
	lose(&bridge->counts.refused, !!error, "nobody took a frame", strerror(error));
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
	else
		bridge->pending++;
}

static void take_results(struct bridge *bridge)
{
	struct j1708_result result;

	while (!ioctl(j1708_get_fd(bridge->device), J1708_IOC_GET_RESULT, &result)) {
		lose_results(bridge, result.lost, "the driver dropped its result");
		bridge->pending--;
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
		if (sent < 0 && errno == ECONNREFUSED) {
			note_refusal(bridge, errno);
			sent = send(bridge->sender, frame.data, frame.len + 1, 0);
		}
		if (sent < 0)
			lose(&bridge->counts.unsent, 1, "cannot pass a frame on", strerror(errno));
		else
			bridge->counts.from_bus++;
		bridge->gaps += frame.lost;
	}
}

/* SO_RXQ_OVFL and j1708_frame.lost come only with what follows a loss, so ask for the totals. */
static void take_losses(struct bridge *bridge)
{
	uint32_t memory[SK_MEMINFO_VARS];
	socklen_t len = sizeof(memory);
	struct j1708_status status;
	int error;

	/* The kernel's counter wraps at 32 bits. */
	if (!getsockopt(bridge->listener, SOL_SOCKET, SO_MEMINFO, memory, &len))
		lose(&bridge->counts.overflowed,
		     memory[SK_MEMINFO_DROPS] - (uint32_t)bridge->counts.overflowed,
		     "dropped a datagram", "the socket overflowed");

	len = sizeof(error);
	if (!getsockopt(bridge->sender, SOL_SOCKET, SO_ERROR, &error, &len))
		note_refusal(bridge, error);

	/* A port that has gone has no status. */
	if (j1708_get_status(bridge->device, &status))
		status.rx_lost = bridge->gaps;
	if (status.rx_lost > bridge->counts.missed)
		lose(&bridge->counts.missed, status.rx_lost - bridge->counts.missed,
		     "lost a frame", "the bridge read the port too slowly");
}

static void take_leftovers(struct bridge *bridge)
{
	struct sockaddr_storage self;
	socklen_t len = sizeof(self);

	/* Connected to itself, the socket takes no more, so that a flood cannot hold up the end. */
	if (!getsockname(bridge->listener, (struct sockaddr *)&self, &len))
		(void)connect(bridge->listener, (struct sockaddr *)&self, len);
	while (recv(bridge->listener, NULL, 0, 0) >= 0)
		drop(&bridge->counts.unread, "it was still waiting at the end");
	lose_results(bridge, bridge->pending, "it was still in the port's queue at the end");
	take_losses(bridge);
}

/* Programs parse the line on standard output, so it keeps its form and adds up by itself. */
static void print_counts(const struct counts *counts)
{
	unsigned long stranded = counts->overflowed + counts->unread + counts->unconfirmed;

	printf("to the bus %lu, bad checksum %lu, bad length %lu, failed %lu; from the bus %lu, lost %lu\n",
	       counts->to_bus, counts->bad_checksum, counts->bad_length, counts->failed + stranded,
	       counts->from_bus, counts->missed + counts->unsent);
	if (stranded || counts->refused)
		complain(EXIT_SUCCESS, "among these: overflowed %lu, unread %lu, unconfirmed %lu; refused %lu",
			 counts->overflowed, counts->unread, counts->unconfirmed, counts->refused);
}

static void take_signal(struct bridge *bridge)
{
	struct signalfd_siginfo info;

	if (read(bridge->signals, &info, sizeof(info)) < 0)
		return;
	if (info.ssi_signo == SIGUSR1)
		print_counts(&bridge->counts);
	else	/* A second one ends the wait. */
		bridge->stop_ns = monotonic_ns() + (bridge->stop_ns ? 0 : STOP_NS);
}

/* While the port's queue is full, datagrams wait in the socket. */
static int carry(struct bridge *bridge)
{
	struct pollfd port = { .fd = j1708_get_fd(bridge->device), .events = POLLOUT };
	bool has_room = poll(&port, 1, 0) > 0 && (port.revents & POLLOUT);
	bool reads = has_room && !bridge->stop_ns;
	struct pollfd waiters[] = {
		{ .fd = port.fd, .events = POLLIN | POLLPRI | (has_room ? 0 : POLLOUT) },
		{ .fd = bridge->listener, .events = reads ? POLLIN : 0 },
		{ .fd = bridge->signals, .events = POLLIN },
		/* A refusal comes as POLLERR. */
		{ .fd = bridge->sender },
	};

	fflush(stdout);
	if (poll(waiters, ARRAY_SIZE(waiters), reads ? -1 : LOOK_MS) < 0)
		return errno == EINTR ? 0 : failure("cannot wait: %s", strerror(errno));
	take_frames(bridge);
	take_results(bridge);
	if (waiters[0].revents & POLLHUP)
		return failure("%s: the port has gone", bridge->device_path);
	if (waiters[1].revents & POLLIN)
		take_datagram(bridge);
	take_losses(bridge);
	if (waiters[2].revents & POLLIN)
		take_signal(bridge);
	return 0;
}

static bool is_done(const struct bridge *bridge)
{
	return bridge->stop_ns && (!bridge->pending || monotonic_ns() >= bridge->stop_ns);
}

static int run(struct bridge *bridge)
{
	unsigned long port = FIRST_PORT + 2 * (bridge->bus - 1);
	sigset_t signals;
	int status;

	/* ppoll() would hold a signal back for as long as datagrams keep coming. */
	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGUSR1);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	bridge->signals = signalfd(-1, &signals, SFD_CLOEXEC);
	if (bridge->signals < 0)
		return failure("cannot wait for signals: %s", strerror(errno));

	status = open_device(bridge->device_path, O_RDWR | O_NONBLOCK, &bridge->device);
	if (!status)
		status = open_socket(bridge->send_to, port + 1, false, &bridge->sender);
	if (!status)
		status = open_socket(bridge->listen, port, true, &bridge->listener);
	if (status)
		return status;

	while (!status && !is_done(bridge))
		status = carry(bridge);

	take_leftovers(bridge);
	print_counts(&bridge->counts);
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
	/* close() would wait for the port's queue, and exit does not. */
	if (!bridge.counts.unconfirmed)
		j1708_close(bridge.device);
	return finish(status);
}
