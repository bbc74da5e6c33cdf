// SPDX-License-Identifier: MIT
/* Opening a log, and saying what is wrong with it. */
#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>

#include "log.h"

/* Beside the name. */
#define LONGEST_MESSAGE	512

int j1708_log_say(struct j1708_log *log, int result, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(log->message, log->text_size, format, args);
	va_end(args);
	return result;
}

const char *j1708_log_message(const struct j1708_log *log)
{
	return log ? log->message : "out of memory";
}

const char *j1708_log_place(struct j1708_log *log)
{
	const struct records *records = &log->records;

	snprintf(log->place, log->text_size, "%s, %s %lu", log->name,
		 records->is_pcap ? "packet" : records->layout.is_raw ? "byte" : "line",
		 log->progress.number);
	return log->place;
}

/* A log that fails to open has ended. */
static int give_up(struct j1708_log *log, int error, const char *reason)
{
	log->progress = (struct progress){ .has_ended = true, .ending = error, .has_doubted = true };
	j1708_cover_restart(log->cover, true);
	return j1708_log_say(log, error, "%s: %s", log->name, reason);
}

static struct j1708_log *allocate(const char *name)
{
	struct j1708_log *log = calloc(1, sizeof(*log));

	if (!log)
		return NULL;
	log->records.source = (struct source){ .fd = -1, .live = -1 };
	log->text_size = strlen(name) + LONGEST_MESSAGE;
	log->name = calloc(3, log->text_size);
	log->cover = j1708_cover_new();
	if (!log->name || !log->cover) {
		j1708_log_close(log);
		return NULL;
	}
	memcpy(log->name, name, strlen(name) + 1);
	log->place = log->name + log->text_size;
	log->message = log->place + log->text_size;
	return log;
}

int j1708_log_rewind(struct j1708_log *log, bool preview)
{
	struct records *records = &log->records;
	bool is_live_pcap = records->is_pcap && records->source.live >= 0;
	struct tally tally;
	int ret = 0;

	if (records->source.is_spent || records->source.fd < 0)
		return j1708_log_say(log, -ESPIPE, "%s cannot be read again", log->name);

	log->progress = (struct progress){ .has_doubted = log->progress.has_doubted,
					   .has_ended = preview && is_live_pcap };
	/* The cover learns from the start of the log, and afresh, so that every reading is alike. */
	if (!records->is_pcap)
		ret = j1708_tally_log(records, log->cover, START_BYTES, &tally);
	j1708_cover_restart(log->cover, true);
	if (log->progress.has_ended)
		j1708_source_rewind(&records->source, true);
	else if (!ret)
		ret = j1708_records_start(records, preview);
	return ret ? give_up(log, ret, records->error) : 0;
}

static bool is_valid(const struct j1708_log_options *options)
{
	for (size_t i = 0; i < ARRAY_SIZE(options->reserved); i++)
		if (options->reserved[i])
			return false;
	return options->format <= J1708_LOG_RAW && options->checksums <= J1708_LOG_TYPED;
}

int j1708_log_open(const char *path, const struct j1708_log_options *options, struct j1708_log **result)
{
	struct j1708_log *log = allocate(strcmp(path, "-") ? path : "standard input");
	int ret;

	*result = log;
	if (!log)
		return -ENOMEM;
	if (options)
		log->options = *options;
	if (!is_valid(&log->options))
		return give_up(log, -EINVAL, "the options are not known to this library");

	ret = j1708_source_open(&log->records.source, path);
	if (ret)
		return give_up(log, ret, strerror(-ret));
	ret = j1708_survey(&log->records, log->cover, &log->options, &log->findings);
	return ret ? give_up(log, ret, log->records.error) : j1708_log_rewind(log, false);
}

int j1708_log_listen(const char *path, struct j1708_log **result)
{
	struct j1708_log *log = allocate(path);
	int ret;

	*result = log;
	if (!log)
		return -ENOMEM;
	log->records.layout.is_raw = true;
	ret = j1708_source_open_tty(&log->records.source, path);
	if (ret == -EBUSY)
		return give_up(log, ret,
			       "in use: it is attached as a port (read /dev/j1708-N), or another program has claimed it");
	if (ret)
		return give_up(log, ret, ret == -EACCES ? j1708_open_strerror(ret) : j1708_attach_strerror(ret));
	return 0;
}

void j1708_log_close(struct j1708_log *log)
{
	if (!log)
		return;
	j1708_records_end(&log->records);
	j1708_source_close(&log->records.source);
	free(log->cover);
	free(log->name);
	free(log);
}
