// SPDX-License-Identifier: MIT
/* The records of a text file, of raw bytes, or of a pcap. */
#include <errno.h>

#include "records.h"

#define DAY_NS		(86400 * NS_PER_S)
/* Start bits are at most 12 bits apart within a frame, and at least 22 between frames. */
#define SPLIT_NS	(17 * NS_PER_S / 9600)
#define RAW_PART	4096

int j1708_records_fail(struct records *records, int error, const char *reason)
{
	snprintf(records->error, sizeof(records->error), "%s", reason);
	return error;
}

static int open_pcap(struct records *records)
{
	int type;

	/* libpcap cannot pause, so a packet is asked for only once it has begun to come. */
	records->source.blocks = true;
	if (records->source.live >= 0)
		setvbuf(records->file, NULL, _IONBF, 0);
	records->pcap = pcap_fopen_offline_with_tstamp_precision(records->file, PCAP_TSTAMP_PRECISION_NANO,
								 records->error);
	if (!records->pcap)
		return -EBADMSG;

	records->file = NULL;
	type = pcap_datalink(records->pcap);
	if (type >= DLT_USER0 && type <= DLT_USER15)
		return 0;
	snprintf(records->error, sizeof(records->error),
		 "it is a capture of %s, and not of J1708, which is link type USER0",
		 pcap_datalink_val_to_description_or_dlt(type));
	return -EMEDIUMTYPE;
}

void j1708_records_end(struct records *records)
{
	j1708_textfile_close(records->text);
	if (records->pcap)
		pcap_close(records->pcap);
	if (records->file)
		fclose(records->file);
	memset(&records->file, 0, offsetof(struct records, slots) - offsetof(struct records, file));
}

int j1708_records_start(struct records *records, bool previewing)
{
	j1708_records_end(records);
	j1708_source_rewind(&records->source, previewing);
	if (records->layout.is_raw)
		return 0;

	records->file = j1708_source_stream(&records->source);
	if (records->file && records->is_pcap)
		return open_pcap(records);
	if (!records->file || j1708_textfile_open(records->file, &records->text))
		return j1708_records_fail(records, -ENOMEM, strerror(ENOMEM));
	return 0;
}

static void clear(struct record *record, unsigned long number)
{
	memset(record, 0, offsetof(struct record, bytes));
	record->number = number;
	record->time_ns = NO_TIME;
}

static int read_line(struct records *records, struct record *record)
{
	const struct record *last = records->last;
	const char *line;
	size_t len;
	int ret = j1708_textfile_read_part(records->text, records->keep, &line, &len);

	if (ret == -EIO)
		return j1708_records_fail(records, ret, j1708_textfile_strerror(ret));
	if (!ret || ret == -EAGAIN)
		return ret;

	records->number = j1708_textfile_line(records->text);
	if (last && last->goes_on) {
		memmove(record, last, offsetof(struct record, bytes));
		record->len = 0;
		record->time_ns = NO_TIME;
	} else {
		clear(record, records->number);
		last = NULL;
	}

	record->goes_on = ret == J1708_TEXTFILE_GOES_ON || (ret < 0 && len > J1708_TEXTFILE_MAX_LINE);
	if (ret < 0) {
		record->form = FORM_TYPED;
		record->fault = j1708_textfile_strerror(ret);
	} else if (last) {
		records->keep = j1708_form_parse_part(line, len, record);
	} else {
		records->keep = j1708_form_parse_line(line, len, &records->layout, &records->table, record);
	}
	record->is_part |= record->goes_on && record->notation;
	/* The end of such a line may never come. */
	return record->fault && record->goes_on ? j1708_records_fail(records, -EMSGSIZE, record->fault) : 1;
}

static int read_raw(struct records *records, struct record *record)
{
	ssize_t len = j1708_source_read(&records->source, record->bytes, RAW_PART);

	if (len < 0)
		return errno == EAGAIN || errno == EINTR ? -EAGAIN :
		       j1708_records_fail(records, -errno, strerror(errno));
	clear(record, 0);
	record->form = FORM_RAW;
	record->goes_on = true;
	record->len = len;
	return len > 0;
}

static int read_packet(struct records *records, struct record *record)
{
	struct pcap_pkthdr *header;
	const uint8_t *bytes;
	int ret;

	/* After a packet that could not be read, nothing shows where the next one starts. */
	if (records->last && records->last->fault == records->error)
		return 0;
	if (records->source.live >= 0 && j1708_source_wait(&records->source, 0) <= 0)
		return -EAGAIN;
	ret = pcap_next_ex(records->pcap, &header, &bytes);
	if (ret == PCAP_ERROR_BREAK)
		return 0;

	clear(record, ++records->number);
	record->form = FORM_PCAP;
	if (ret != 1) {
		j1708_records_fail(records, 0, pcap_geterr(records->pcap));
		record->fault = records->error;
	} else if (!header->len || header->caplen != header->len || header->len > J1708_MAX_LONG_LEN + 1) {
		record->fault = "the packet is empty, cut, or too long for a frame";
	} else {
		record->len = header->len;
		record->time_ns = (uint32_t)header->ts.tv_sec * NS_PER_S + header->ts.tv_usec % NS_PER_S;
		memcpy(record->bytes, bytes, record->len);
	}
	return 1;
}

/* A line with no time has that of the one before. */
static void settle_time(struct records *records, struct record *record)
{
	if (record->time_ns == NO_TIME) {
		record->time_ns = records->time_ns;
	} else if (record->of_day) {
		if (record->time_ns + records->day_ns < records->time_ns - DAY_NS / 2 &&
		    records->day_ns < INT64_MAX / 4)
			records->day_ns += DAY_NS;
		record->time_ns += records->day_ns;
	}
	if (!record->fault && (record->form != FORM_TIME || records->layout.has_times))
		records->time_ns = record->time_ns;
}

static int read_record(struct records *records)
{
	struct record *record = &records->slots[records->held == records->slots];
	int ret;

	do {
		if (records->layout.is_raw)
			ret = read_raw(records, record);
		else
			ret = (records->is_pcap ? read_packet : read_line)(records, record);
		if (ret <= 0)
			return ret;
		records->last = record;
	} while (record->form == FORM_NONE);
	settle_time(records, record);
	return 1;
}

static bool awaits_more(const struct records *records, const struct record *record)
{
	return !record->fault && (record->form == FORM_ANALYSER ||
				  (records->layout.times_follow && record->len && !record->goes_on));
}

/* Returns whether @next belongs to @held: as its time, or as its next byte in a table. */
static bool absorb(struct records *records, struct record *held, const struct record *next)
{
	int64_t gap_ns = next->time_ns - records->byte_ns;

	if (held->form != FORM_ANALYSER) {
		if (next->form == FORM_TIME)
			held->time_ns = next->time_ns;
		return next->form == FORM_TIME;
	}
	if (next->form != FORM_ANALYSER || next->fault || gap_ns < 0 || gap_ns > SPLIT_NS ||
	    held->len == sizeof(held->bytes))
		return false;
	held->bytes[held->len++] = next->bytes[0];
	held->flags |= next->flags;
	records->byte_ns = next->time_ns;
	return true;
}

int j1708_records_next(struct records *records, struct record **record)
{
	int ret = records->held ? 1 : read_record(records);

	if (ret <= 0)
		return ret;
	if (!records->held) {
		records->held = records->last;
		records->byte_ns = records->held->time_ns;
	}

	*record = records->held;
	while (awaits_more(records, *record)) {
		ret = read_record(records);
		/* Only the next byte can show that a table's frame has ended. */
		if (ret < 0 && (ret != -EAGAIN || (*record)->form == FORM_ANALYSER))
			return ret;
		if (ret > 0 && !absorb(records, *record, records->last)) {
			records->held = records->last;
			records->byte_ns = records->held->time_ns;
			return 1;
		}
		if (ret <= 0 || (*record)->form != FORM_ANALYSER)
			break;
	}
	records->held = NULL;
	return 1;
}
