// SPDX-License-Identifier: MIT
/* The records of a text file, or of a pcap. */
#include <errno.h>
#include <string.h>

#include <j1708/textfile.h>
#include <pcap/pcap.h>

#include "common/log/forms.h"

int log_read_text(FILE *file, const char *name, log_record_fn take, void *context)
{
	struct log_table table = { 0 };
	struct j1708_textfile *text;
	struct log_record record;
	const char *line;
	int status = 0;
	size_t len;
	int ret;

	if (j1708_textfile_open(file, &text))
		status = failure("out of memory");

	while (!status && (ret = j1708_textfile_read(text, &line, &len))) {
		if (ret > 0)
			log_parse_line(line, len, &table, &record);
		else
			record = (struct log_record){ FORM_TYPED, .fault = j1708_textfile_strerror(ret) };
		record.number = j1708_textfile_line(text);

		/* The end of a line that is too long may never come. */
		if (ret == -EIO && stop_requested())
			break;
		if (ret == -EIO || ret == -EMSGSIZE)
			status = failure("%s, line %lu: %s", name, record.number + (ret == -EIO),
					 record.fault);
		else if (record.form != FORM_NONE)
			status = take(context, &record);
	}
	j1708_textfile_close(text);
	fclose(file);
	return status;
}

bool log_is_pcap(const uint8_t magic[4])
{
	static const char magics[][4] = {
		"\xd4\xc3\xb2\xa1", "\xa1\xb2\xc3\xd4",	/* microseconds */
		"\x4d\x3c\xb2\xa1", "\xa1\xb2\x3c\x4d",	/* nanoseconds */
		"\x0a\x0d\x0d\x0a",			/* pcapng */
	};

	for (size_t i = 0; i < ARRAY_SIZE(magics); i++)
		if (!memcmp(magic, magics[i], sizeof(magics[i])))
			return true;
	return false;
}

static int read_packets(pcap_t *pcap, log_record_fn take, void *context)
{
	struct log_record record = { .form = FORM_PCAP };
	struct pcap_pkthdr *header;
	const uint8_t *bytes;
	int status = 0;
	int ret = 1;

	while (!status && ret == 1) {
		ret = pcap_next_ex(pcap, &header, &bytes);
		if (ret == PCAP_ERROR_BREAK)
			break;

		record.number++;
		record.fault = NULL;
		if (ret != 1) {
			record.fault = pcap_geterr(pcap);
		} else if (!header->len || header->caplen != header->len || header->len > LOG_MAX_FRAME) {
			record.fault = "the packet is empty, cut, or too long for a frame";
		} else {
			record.len = header->len;
			record.time_ns = (uint32_t)header->ts.tv_sec * NS_PER_S +
					 header->ts.tv_usec % NS_PER_S;
			memcpy(record.bytes, bytes, record.len);
		}
		status = take(context, &record);
	}
	return status;
}

int log_read_pcap(FILE *file, const char *name, log_record_fn take, void *context)
{
	char reason[PCAP_ERRBUF_SIZE];
	pcap_t *pcap = pcap_fopen_offline_with_tstamp_precision(file, PCAP_TSTAMP_PRECISION_NANO,
								reason);
	int status;

	if (!pcap) {
		fclose(file);
		return failure("%s: %s", name, reason);
	}

	if (pcap_datalink(pcap) < DLT_USER0 || pcap_datalink(pcap) > DLT_USER15)
		status = failure("%s is a capture of %s, and not of J1708, which is link type USER0",
				 name, pcap_datalink_val_to_description_or_dlt(pcap_datalink(pcap)));
	else
		status = read_packets(pcap, take, context);
	pcap_close(pcap);
	return status;
}
