// SPDX-License-Identifier: MIT
/* A whole log: its kind, its checksums and its title. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "common/log/forms.h"

#define MAX_TITLE_LINES	8

struct log {
	const char *name;
	struct log_source source;
	bool is_pcap;
	enum log_checksums checksums;
	struct log_vote vote;
	struct log_framer framer;
	int title_lines_left;
};

int parse_checksums(const char *text, enum log_checksums *checksums)
{
	static const char *const words[] = { "auto", "yes", "no", "", "present", "absent" };

	for (size_t i = 0; *text && i < ARRAY_SIZE(words); i++) {
		if (!strcasecmp(text, words[i])) {
			*checksums = i % LOG_TYPED;
			return 0;
		}
	}
	return bad_usage("--checksums is '%s'; it must be yes, no or auto", text);
}

static int read_records(struct log *log, bool previewing, log_record_fn take)
{
	FILE *file = log_source_stream(&log->source, previewing);

	if (!file)
		return failure("out of memory");
	return (log->is_pcap ? log_read_pcap : log_read_text)(file, log->name, take, log);
}

static int take_vote(void *context, struct log_record *record)
{
	log_vote_add(&((struct log *)context)->vote, record);
	return 0;
}

static int detect(struct log *log)
{
	const struct log_vote *vote = &log->vote;
	int status = read_records(log, true, take_vote);
	unsigned long against = log_vote_present(vote) ? vote->lines - vote->zero_sums :
							 vote->zero_sums;

	if (!status && 4 * against > vote->lines)
		complain(EXIT_SUCCESS,
			 "%s: %lu of %lu frames sum to zero; taking checksums to be %s (see --checksums)",
			 log->name, vote->zero_sums, vote->lines,
			 log_vote_present(vote) ? "present" : "absent");
	return status;
}

int log_open(const char *path, enum log_checksums checksums, struct log **result)
{
	bool named = strcmp(path, "-") != 0;
	struct log *log = calloc(1, sizeof(*log));
	uint8_t magic[4];
	int ret;

	*result = log;
	if (!log)
		return failure("out of memory");
	log->name = named ? path : "standard input";
	log->checksums = checksums;

	ret = named ? open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY) : dup(STDIN_FILENO);
	log->source = (struct log_source){ .fd = -1, .pipe = -1 };
	ret = ret < 0 ? -errno : log_source_open(&log->source, ret);
	if (ret)
		return failure("%s: %s", log->name, strerror(-ret));

	log->is_pcap = pread(log->source.fd, magic, sizeof(magic), log->source.start) == sizeof(magic) &&
		       log_is_pcap(magic);
	/* The part of a live capture that has come may end anywhere, so it is not looked at. */
	if (log->is_pcap && log->source.pipe >= 0 && checksums == LOG_DETECT)
		log->checksums = LOG_PRESENT;
	return log->checksums == LOG_DETECT ? detect(log) : 0;
}

static int take_record(void *context, struct log_record *record)
{
	struct log *log = context;
	struct log_reader *reader = log->framer.reader;
	int ret;

	if (record->form == FORM_WORDS && log->title_lines_left) {
		log->title_lines_left--;
		return 0;
	}
	log->title_lines_left = 0;
	if (!record->fault)
		return log_framer_add(&log->framer, record);

	/* A byte that is missing from a table leaves a gap, which ends its frame anyway. */
	ret = log_framer_flush(&log->framer);
	return ret ? ret : reader->bad_line(reader, record->fault, record->number);
}

static int read_frames(struct log *log, bool previewing, struct log_reader *reader)
{
	int status;

	log->title_lines_left = log->checksums == LOG_TYPED ? 0 : MAX_TITLE_LINES;
	log->framer = (struct log_framer){
		.reader = reader,
		.vote = &log->vote,
		.present = log->checksums == LOG_PRESENT || log_vote_present(&log->vote) ||
			   (log->checksums == LOG_TYPED && log->is_pcap),
		.overridden = log->checksums == LOG_PRESENT || log->checksums == LOG_ABSENT,
	};
	status = read_records(log, previewing, take_record);
	return status ? status : log_framer_flush(&log->framer);
}

int log_read(struct log *log, struct log_reader *reader)
{
	return read_frames(log, false, reader);
}

int log_preview(struct log *log, struct log_reader *reader)
{
	return log->is_pcap && log->source.pipe >= 0 ? 0 : read_frames(log, true, reader);
}

const char *log_name(const struct log *log)
{
	return log->name;
}

void log_complain(const struct log *log, unsigned long line, const char *reason)
{
	complain(EXIT_FAILURE, "%s, %s %lu: %s", log->name, log->is_pcap ? "packet" : "line", line,
		 reason);
}

void log_close(struct log *log)
{
	if (log)
		log_source_close(&log->source);
	free(log);
}
