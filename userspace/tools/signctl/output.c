// SPDX-License-Identifier: MIT
/* What every protocol prints in the same way. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <j1708.h>

#include "signctl.h"

static __attribute__((format(printf, 2, 0)))
int complain(int status, const char *format, va_list args)
{
	fputs("signctl: ", stderr);
	vfprintf(stderr, format, args);
	fputs(status == EXIT_USAGE ? " (try signctl --help)\n" : "\n", stderr);
	return status;
}

int failure(const char *format, ...)
{
	va_list args;
	int status;

	va_start(args, format);
	status = complain(EXIT_FAILURE, format, args);
	va_end(args);
	return status;
}

int bad_usage(const char *format, ...)
{
	va_list args;
	int status;

	va_start(args, format);
	status = complain(EXIT_USAGE, format, args);
	va_end(args);
	return status;
}

void print_frame(const uint8_t *frame, size_t len)
{
	for (size_t i = 0; i < len; i++)
		printf("%s%02X", i ? " " : "", frame[i]);
	putchar('\n');
}

int print_stats(struct sign_port *port)
{
	struct j1708_counters counters;
	int ret = j1708_get_counters(sign_port_j1708(port), &counters);

	if (ret)
		return failure("cannot read the port's counters: %s", strerror(-ret));

	printf("frames sent %llu, failed %llu, collisions %llu; good frames on the bus %llu, bad bytes %llu\n",
	       counters.tx_frames, counters.tx_failed, counters.tx_collisions, counters.rx_frames,
	       counters.rx_bad_bytes);
	return EXIT_SUCCESS;
}
