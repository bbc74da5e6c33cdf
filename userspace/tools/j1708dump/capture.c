// SPDX-License-Identifier: MIT
/* Writing a pcap: link type USER0, a frame a packet, with its checksum. */
#include <errno.h>
#include <string.h>

#include <pcap/pcap.h>

#include "j1708dump/dump.h"

struct capture_file {
	const char *path;
	pcap_dumper_t *dumper;
};

int capture_open(const char *path, struct capture_file **capture)
{
	pcap_t *pcap = pcap_open_dead_with_tstamp_precision(DLT_USER0, J1708_DATA_SIZE,
							    PCAP_TSTAMP_PRECISION_NANO);
	int status = 0;

	*capture = malloc(sizeof(**capture));
	if (!pcap || !*capture) {
		status = failure("out of memory");
	} else {
		**capture = (struct capture_file){ path, pcap_dump_open(pcap, path) };
		if (!(*capture)->dumper)
			status = failure("%s", pcap_geterr(pcap));
	}

	if (pcap)
		pcap_close(pcap);
	if (status) {
		free(*capture);
		*capture = NULL;
	}
	return status;
}

static int check(struct capture_file *capture, bool flush)
{
	if ((flush && pcap_dump_flush(capture->dumper)) || ferror(pcap_dump_file(capture->dumper)))
		return failure("cannot write to %s: %s", capture->path, strerror(errno));
	return 0;
}

int capture_write(struct capture_file *capture, const struct j1708_frame *frame, int64_t offset_ns,
		  bool flush)
{
	int64_t time_ns = (int64_t)frame->timestamp_ns + offset_ns;
	struct pcap_pkthdr header = { .len = frame->len };
	uint8_t bytes[J1708_DATA_SIZE];

	memcpy(bytes, frame->data, frame->len);
	if (!(frame->flags & J1708_FRAME_BAD))
		bytes[header.len++] = j1708_checksum(frame->data, frame->len);
	header.caplen = header.len;
	header.ts.tv_sec = time_ns / NS_PER_S;
	header.ts.tv_usec = time_ns % NS_PER_S;

	pcap_dump((uint8_t *)capture->dumper, &header, bytes);
	return check(capture, flush);
}

int capture_close(struct capture_file *capture)
{
	int status = 0;

	if (!capture)
		return 0;
	/* An earlier failure has been reported. */
	if (!ferror(pcap_dump_file(capture->dumper)))
		status = check(capture, true);
	/* Standard output is main()'s to finish. */
	if (pcap_dump_file(capture->dumper) != stdout)
		pcap_dump_close(capture->dumper);
	free(capture);
	return status;
}
