// SPDX-License-Identifier: MIT
/* udp send PORT HEX... | udp receive PORT: a py-hv-networks program, on the guest's loopback. */
#include <netinet/in.h>
#include <string.h>

#include "common/log/log.h"

int main(int argc, char **argv)
{
	struct sockaddr_in address = { AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	int fd = socket(AF_INET, SOCK_DGRAM, 0);
	uint8_t bytes[J1708_DATA_SIZE];
	unsigned long port;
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

	for (int i = 3; i < argc; i++)
		if (parse_typed_frame(argv[i], strlen(argv[i]), bytes, sizeof(bytes), &len) ||
		    sendto(fd, bytes, len, 0, (struct sockaddr *)&address, sizeof(address)) < 0)
			return failure("cannot send %s", argv[i]);
	return EXIT_SUCCESS;
}
