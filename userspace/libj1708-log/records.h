/* SPDX-License-Identifier: MIT */
/* One pass over a log's records. */
#ifndef LOG_RECORDS_H
#define LOG_RECORDS_H

#include <pcap/pcap.h>

#include "source.h"

#define MAX_TITLE_LINES	8

/**
 * struct records - the pass; it starts zeroed
 * @source: is read
 * @is_pcap: what kind of file that is
 * @layout: how its lines are read
 * @file: the source, unless it is raw
 * @text: reads @file
 * @pcap: or this does
 * @table: what its earlier lines have shown
 * @keep: what is left of a line's last part
 * @time_ns: the last time that was seen
 * @day_ns: what has been added to times of day for midnights
 * @byte_ns: in an analyser's table, when the last byte began
 * @error: why the pass has failed
 * @number: of the last line or packet
 * @held: waits for the next record, which may add to it; or is NULL
 * @last: was read last
 * @slots: the two of them
 */
struct records {
	struct source source;
	bool is_pcap;
	struct layout layout;
	FILE *file;
	struct j1708_textfile *text;
	pcap_t *pcap;
	struct table table;
	size_t keep;
	int64_t time_ns;
	int64_t day_ns;
	int64_t byte_ns;
	char error[PCAP_ERRBUF_SIZE];
	unsigned long number;
	struct record *held;
	struct record *last;
	struct record slots[2];
};

/* Starts a pass. Returns 0 or a negative errno. */
int j1708_records_start(struct records *records, bool previewing);

/* Returns 1 and a record that lasts until the next call, 0, -EAGAIN, or another negative errno. */
int j1708_records_next(struct records *records, struct record **record);

/* Keeps @reason as the error, and returns @error. */
int j1708_records_fail(struct records *records, int error, const char *reason);

/* Ends any pass. The source stays open. */
void j1708_records_end(struct records *records);

#endif /* LOG_RECORDS_H */
