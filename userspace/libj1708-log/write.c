// SPDX-License-Identifier: MIT
/* Writing a log: as text, as lines of JSON, or as a pcap. */
#include <errno.h>
#include <stdlib.h>

#include <pcap/pcap.h>

#include "forms/forms.h"

#define US_DIGITS	6

struct j1708_log_writer {
	enum j1708_log_type type;
	FILE *file;
	pcap_dumper_t *dumper;
	j1708_log_note_fn note;
	void *context;
};

/* Link type USER0, a frame a packet, with its checksum. */
static int start_pcap(struct j1708_log_writer *writer)
{
	pcap_t *pcap = pcap_open_dead_with_tstamp_precision(DLT_USER0, J1708_DATA_SIZE,
							    PCAP_TSTAMP_PRECISION_NANO);

	if (!pcap)
		return -ENOMEM;
	writer->dumper = pcap_dump_fopen(pcap, writer->file);
	pcap_close(pcap);
	/* libpcap closes a file that it cannot write to. */
	if (!writer->dumper)
		writer->file = NULL;
	return writer->dumper ? 0 : -EIO;
}

int j1708_log_create(const char *path, enum j1708_log_type type, struct j1708_log_writer **result)
{
	struct j1708_log_writer *writer;
	int ret = 0;

	*result = NULL;
	if (type > J1708_LOG_PCAP)
		return -EINVAL;
	writer = calloc(1, sizeof(*writer));
	if (!writer)
		return -ENOMEM;

	writer->type = type;
	writer->file = strcmp(path, "-") ? fopen(path, "we") : stdout;
	if (!writer->file)
		ret = -errno;
	else if (type == J1708_LOG_PCAP)
		ret = start_pcap(writer);
	if (ret)
		j1708_log_finish(writer);
	else
		*result = writer;
	return ret;
}

void j1708_log_set_notes(struct j1708_log_writer *writer, j1708_log_note_fn note, void *context)
{
	writer->note = note;
	writer->context = context;
}

/* printf() would take most of the time that reading a log does. */
static char *put_number(char *text, uint64_t number, int least_digits)
{
	char digits[20];
	int count = 0;

	for (; number || count < least_digits; number /= 10)
		digits[count++] = (char)('0' + number % 10);
	while (count)
		*text++ = digits[--count];
	return text;
}

/* An analyser's times are negative before its trigger. */
static char *put_time(char *text, const struct j1708_frame *frame)
{
	int64_t us = (int64_t)frame->timestamp_ns / NS_PER_US;

	text = put_number(stpcpy(text, us < 0 ? "-" : ""), llabs(us) / (NS_PER_S / NS_PER_US), 1);
	return put_number(stpcpy(text, "."), llabs(us) % (NS_PER_S / NS_PER_US), US_DIGITS);
}

static char *put_hex(char *text, const struct j1708_frame *frame)
{
	for (size_t i = 0; i < frame->len; i++) {
		*text++ = "0123456789abcdef"[frame->data[i] >> 4];
		*text++ = "0123456789abcdef"[frame->data[i] & 0xf];
	}
	return text;
}

/* What is not a good frame is a comment. */
static char *put_line(char *text, const struct j1708_frame *frame, const char *damage)
{
	text = stpcpy(put_time(stpcpy(text, damage ? "# (" : "("), frame), ") ");
	text = damage ? stpcpy(stpcpy(text, damage), ": ") : stpcpy(text, "j1708 ");
	return stpcpy(put_hex(text, frame), "\n");
}

/* The object is left open. */
static char *put_json(char *text, const struct j1708_frame *frame, const char *damage)
{
	text = put_time(stpcpy(text, "{\"time\":"), frame);
	if (!damage)
		text = put_number(stpcpy(text, ",\"mid\":"), frame->data[0], 1);
	text = stpcpy(put_hex(stpcpy(text, ",\"frame\":\""), frame), "\"");
	if (damage)
		text = stpcpy(stpcpy(stpcpy(text, ",\"error\":\""), damage), "\"");
	text = stpcpy(text, frame->flags & J1708_FRAME_LOCAL ? ",\"local\":true" : "");
	return stpcpy(text, frame->flags & J1708_FRAME_INFERRED ? ",\"inferred\":true" : "");
}

static void write_packet(struct j1708_log_writer *writer, const struct j1708_frame *frame)
{
	struct pcap_pkthdr header = { .len = frame->len };
	uint8_t bytes[J1708_DATA_SIZE];

	memcpy(bytes, frame->data, frame->len);
	if (!(frame->flags & J1708_FRAME_BAD))
		bytes[header.len++] = j1708_checksum(frame->data, frame->len);
	header.caplen = header.len;
	header.ts.tv_sec = (int64_t)frame->timestamp_ns / NS_PER_S;
	header.ts.tv_usec = (int64_t)frame->timestamp_ns % NS_PER_S;
	pcap_dump((uint8_t *)writer->dumper, &header, bytes);
}

static int file_error(FILE *file)
{
	if (!ferror_unlocked(file))
		return 0;
	return errno ? -errno : -EIO;
}

int j1708_log_write(struct j1708_log_writer *writer, const struct j1708_frame *frame)
{
	const char *damage = frame->flags & J1708_FRAME_BAD ? j1708_log_damage(frame) : NULL;
	char text[2 * J1708_DATA_SIZE + 128], *end;

	if (!frame->len || frame->len > (damage ? J1708_DATA_SIZE : J1708_MAX_LONG_LEN))
		return -EINVAL;
	if (writer->dumper) {
		write_packet(writer, frame);
		return file_error(writer->file);
	}

	end = (writer->type == J1708_LOG_JSON ? put_json : put_line)(text, frame, damage);
	fwrite_unlocked(text, 1, end - text, writer->file);
	if (writer->note && !damage)
		writer->note(writer->file, frame, writer->context);
	if (writer->type == J1708_LOG_JSON)
		fputs_unlocked("}\n", writer->file);
	return file_error(writer->file);
}

int j1708_log_flush(struct j1708_log_writer *writer)
{
	fflush(writer->file);
	return file_error(writer->file);
}

int j1708_log_finish(struct j1708_log_writer *writer)
{
	int ret = writer && writer->file ? j1708_log_flush(writer) : 0;

	if (writer && writer->file && writer->file != stdout) {
		if (writer->dumper)
			pcap_dump_close(writer->dumper);
		else if (fclose(writer->file) && !ret)
			ret = -errno;
	}
	free(writer);
	return ret;
}
