// SPDX-License-Identifier: MIT
/*
 * udp send PORT HEX... | udp burst PORT COUNT HEX | udp receive PORT:
 * a py-hv-networks program, on the guest's loopback.
 */
#include <limits.h>
#include <netinet/in.h>
#include <string.h>

#include "common/log.h"

int main(int argc, char **argv)
{
	struct sockaddr_in address = { AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	int fd = socket(AF_INET, SOCK_DGRAM, 0);
	uint8_t bytes[J1708_DATA_SIZE];
	unsigned long port, count = 1;
	int first = 3;
	size_t len;

	if (argc < 3 || parse_number("the port", argv[2], 1, UINT16_MAX, &port))
		return EXIT_USAGE;
	address.sin_port = htons(port);

	if (!strcmp(argv[1], "receive")) {
		ssize_t got = bind(fd, (struct sockaddr *)&address, sizeof(address)) ? -1 :
			      recv(fd, bytes, sizeof(bytes), 0);

		for (ssize_t i = 0; i < got; i++)
			printf("%02x%s", bytes[i], i + 1 < got ? "" : "\n");
		return finish(got < 0);
	}

	if (!strcmp(argv[1], "burst") &&
	    (argc != 5 || parse_number("the count", argv[first++], 1, ULONG_MAX, &count)))
		return EXIT_USAGE;

	for (int i = first; i < argc; i++) {
		if (j1708_log_parse_hex(argv[i], bytes, sizeof(bytes), &len))
			return failure("cannot read %s", argv[i]);
		for (unsigned long sent = 0; sent < count; sent++)
			if (sendto(fd, bytes, len, 0, (struct sockaddr *)&address,
				   sizeof(address)) < 0)
				return failure("cannot send %s", argv[i]);
	}
	return EXIT_SUCCESS;
}
