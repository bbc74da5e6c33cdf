// SPDX-License-Identifier: MIT
/* From records to frames: a record is one as it stands, or else it goes through the cover. */
#include <errno.h>
#include <inttypes.h>

#include "log.h"

#define BYTE_NS		(10 * NS_PER_S / 9600)
/* A USB adapter may hold bytes back for 16 ms in the middle of a frame. */
#define PAUSE_NS	(25 * NS_PER_MS)
#define SILENCE_NS	(250 * NS_PER_MS)

#define NOISE_BYTES	128
/* Five hours of a full bus. What has had no frame by then is no log, and may never end. */
#define HOPELESS_BYTES	(16 << 20)
#define NOISE_ADVICE	"check that wires A and B are not swapped, and that the baud rate is 9600"

/* From the helpers here: nothing to return yet. */
#define GO_ON		(J1708_LOG_WARNING + 1)

const char *j1708_log_damage(const struct j1708_frame *frame)
{
	if (frame->flags & J1708_FRAME_BAD_FRAMING)
		return "bad framing";
	return frame->flags & J1708_FRAME_BAD_LENGTH ? "bad length" : "bad checksum";
}

static int say_here(struct j1708_log *log, int result, const char *reason)
{
	return j1708_log_say(log, result, "%s: %s", j1708_log_place(log), reason);
}

/* @flags are the frame's, and say whether @bytes are good. If so, they have no checksum. */
static int give(struct j1708_log *log, struct j1708_frame *frame, const uint8_t *bytes, size_t len,
		int64_t time_ns, uint32_t flags)
{
	struct progress *progress = &log->progress;

	*frame = (struct j1708_frame){ .timestamp_ns = time_ns, .flags = flags, .len = len };
	memcpy(frame->data, bytes, len);
	if (flags & J1708_FRAME_BAD) {
		progress->damaged_bytes += len;
		progress->damaged_run += len;
		return say_here(log, J1708_LOG_DAMAGE, j1708_log_damage(frame));
	}
	if (len > J1708_MAX_LEN)
		frame->flags |= J1708_FRAME_LONG;
	progress->good_bytes += len + 1;
	progress->damaged_run = 0;
	return J1708_LOG_FRAME;
}

static int give_piece(struct j1708_log *log, struct j1708_frame *frame, const struct piece *piece)
{
	struct progress *progress = &log->progress;
	bool is_raw = log->records.layout.is_raw;
	uint32_t flags = piece->is_line && !is_raw ? 0 : J1708_FRAME_INFERRED;

	progress->number = is_raw ? progress->good_bytes + progress->damaged_bytes + 1 : piece->line;
	if (piece->is_frame)
		return give(log, frame, piece->bytes, piece->len - 1, piece->time_ns, flags);

	if (piece->len == 1)
		flags |= J1708_FRAME_BAD_LENGTH;
	else if (j1708_checksum(piece->bytes, piece->len))
		flags |= J1708_FRAME_BAD_CHECKSUM;
	else
		flags |= J1708_FRAME_BAD_FRAMING;
	return give(log, frame, piece->bytes, piece->len, piece->time_ns, flags | J1708_FRAME_BAD);
}

static bool has_checksum(const struct j1708_log *log, const struct record *record)
{
	if (record->checksum)
		return record->checksum == J1708_LOG_PRESENT;
	if (log->options.checksums == J1708_LOG_ABSENT)
		return false;
	if (record->form > FORM_FRAMED && record->form != FORM_PCAP)
		return true;
	/* No frame is this long, so it can only be a stream. */
	return log->findings.has_checksums ||
	       (!log->options.checksums && (record->is_part || record->len > J1708_MAX_LONG_LEN));
}

static bool is_stream(const struct j1708_log *log, const struct record *record)
{
	return record->form >= FORM_TYPED && record->form <= FORM_RAW && !record->checksum &&
	       !record->flags && (!record->fault || record->len > J1708_DATA_SIZE) &&
	       has_checksum(log, record);
}

/* A record that is too long for a frame takes several calls. */
static int give_record(struct j1708_log *log, struct j1708_frame *frame, struct record *record)
{
	struct progress *progress = &log->progress;
	const uint8_t *bytes = record->bytes + progress->taken;
	size_t len = record->len - progress->taken;
	bool checksummed = has_checksum(log, record);
	uint32_t flags = record->flags;

	if (flags & J1708_FRAME_BAD)
		checksummed = false;
	else if (record->is_part || record->len <= checksummed ||
		 record->len - checksummed > J1708_MAX_LONG_LEN)
		flags |= J1708_FRAME_BAD | J1708_FRAME_BAD_LENGTH;
	else if (checksummed && j1708_checksum(bytes, len))
		flags |= J1708_FRAME_BAD | J1708_FRAME_BAD_CHECKSUM;

	if (len > COVER_MAX_FRAME) {
		len = COVER_MAX_FRAME;
		progress->taken += len;
		progress->record = record;
	}
	return give(log, frame, bytes, len - (checksummed && !(flags & J1708_FRAME_BAD)), record->time_ns,
		    flags);
}

/* Among labelled frames with no checksum, "Baud: 9600" would pass for one. */
static bool is_stray(const struct j1708_log *log, const struct record *record)
{
	return log->records.layout.has_labels && record->form == FORM_PRINTED && !record->fault &&
	       !record->of_day && !record->has_fraction && !record->lead_digits &&
	       !has_checksum(log, record) && log->findings.starts[record->bytes[0]] < 2 &&
	       !j1708_model_is_j1587(record->bytes, record->len);
}

static bool is_title(struct j1708_log *log, const struct record *record)
{
	struct progress *progress = &log->progress;

	if (record->form == FORM_TIME && log->records.layout.has_times)
		return true;
	progress->has_begun |= record->form > FORM_TIME || progress->titles == MAX_TITLE_LINES ||
			       log->options.checksums == J1708_LOG_TYPED;
	progress->titles += !progress->has_begun;
	return !progress->has_begun ||
	       (record->form == FORM_WORDS && record->is_remark && log->findings.has_remarks);
}

static void add_to_cover(struct j1708_log *log, struct record *record)
{
	struct progress *progress = &log->progress;
	int64_t step_ns = log->records.source.is_tty ? BYTE_NS : 0;

	progress->taken += j1708_cover_add(log->cover, record->bytes + progress->taken,
					   record->len - progress->taken,
					   record->time_ns + (int64_t)progress->taken * step_ns, step_ns,
					   record->number);
	if (progress->taken < record->len)
		return;
	if (!record->goes_on)
		j1708_cover_end_line(log->cover);
	/* What is wrong at the end of a long line is still to be said. */
	record->len = 0;
	if (!record->fault)
		progress->record = NULL;
}

static int take_record(struct j1708_log *log, struct j1708_frame *frame)
{
	struct progress *progress = &log->progress;
	struct record *record = progress->record;

	if (is_stream(log, record)) {
		add_to_cover(log, record);
		return GO_ON;
	}
	/* Bytes are missing here, or are framed in another way, so the stream is broken. */
	if (!j1708_cover_is_empty(log->cover)) {
		j1708_cover_settle(log->cover, LULL_END);
		return GO_ON;
	}

	progress->record = NULL;
	progress->number = record->number;
	if (record->fault || record->form == FORM_TIME)
		return say_here(log, J1708_LOG_BAD_LINE,
				record->fault ? record->fault : "it has a time and no bytes");
	if (is_stray(log, record))
		return say_here(log, J1708_LOG_WARNING, "it looks like data, but is skipped as a remark");
	return record->len ? give_record(log, frame, record) : GO_ON;
}

/* A tty gives bytes in bunches. They are taken to have come back to back, just now. */
static void take_bunch(struct j1708_log *log, struct record *record)
{
	struct progress *progress = &log->progress;
	int64_t span_ns = (int64_t)record->len * BYTE_NS;

	record->time_ns = log->records.source.input_ns - span_ns;
	if (record->time_ns < progress->time_ns)
		record->time_ns = progress->time_ns;
	progress->time_ns = record->time_ns + span_ns;
	/* A busy bus never pauses. */
	j1708_cover_settle(log->cover, LULL_PAUSE);
}

void j1708_log_stop(struct j1708_log *log)
{
	log->progress.has_ended = true;
}

static int read_record(struct j1708_log *log)
{
	struct progress *progress = &log->progress;
	const struct source *source = &log->records.source;
	struct record *record;
	int ret = j1708_records_next(&log->records, &record);

	if (ret == -EAGAIN && !source->previewing)
		return ret;
	if (ret <= 0) {
		progress->has_ended = true;
		progress->ending = ret == -EAGAIN ? 0 : source->is_tty ? -ENODEV : ret;
		return GO_ON;
	}

	progress->lulls = 0;
	if (source->is_tty)
		take_bunch(log, record);
	if (!is_title(log, record)) {
		progress->record = record;
		progress->taken = 0;
	} else if (record->is_like_data) {
		progress->number = record->number;
		return say_here(log, J1708_LOG_WARNING, "it looks like data, but is skipped as a title");
	}
	return GO_ON;
}

/* The longer no input comes, the more is given out. On a tty, time is what ends a line. */
static void take_lull(struct j1708_log *log)
{
	bool is_tty = log->records.source.is_tty;

	if (log->progress.lulls++) {
		j1708_cover_settle(log->cover, is_tty ? LULL_END : LULL_SILENCE);
		return;
	}
	if (is_tty)
		j1708_cover_end_line(log->cover);
	j1708_cover_settle(log->cover, LULL_PAUSE);
}

static int wait_for_input(struct j1708_log *log, int64_t deadline_ns)
{
	const struct source *source = &log->records.source;
	const int64_t lulls_ns[] = { source->is_tty ? PAUSE_NS : 0, SILENCE_NS };
	int64_t now_ns = j1708_source_clock_ns(), until_ns = deadline_ns;
	int ret;

	if (log->progress.lulls < (int)ARRAY_SIZE(lulls_ns)) {
		int64_t lull_ns = source->input_ns + lulls_ns[log->progress.lulls];

		if (now_ns >= lull_ns) {
			take_lull(log);
			return GO_ON;
		}
		until_ns = lull_ns < until_ns ? lull_ns : until_ns;
	}
	if (now_ns >= deadline_ns)
		return -ETIMEDOUT;

	ret = j1708_source_wait(source, until_ns == INT64_MAX ? -1 :
				(int)((until_ns - now_ns + NS_PER_MS - 1) / NS_PER_MS));
	return ret < 0 ? ret : GO_ON;
}

static int say_no_frame(struct j1708_log *log)
{
	uint64_t bytes = log->progress.damaged_bytes;

	if (!bytes)
		return j1708_log_say(log, -ENODATA, "%s holds no J1708 frame in any known form", log->name);
	return j1708_log_say(log, -ENODATA,
			     "%s holds no J1708 frame: its %" PRIu64 " bytes are all damaged, or noise; %s",
			     log->name, bytes, log->findings.lacks_checksums ?
			     "if it has no checksums, say so with --checksums no" : NOISE_ADVICE);
}

/* Noise is told of as it comes if someone can still mend it, and otherwise in the end. */
static bool is_time_to_warn(const struct j1708_log *log, bool is_end)
{
	const struct progress *progress = &log->progress;
	const struct source *source = &log->records.source;

	if (progress->has_warned || source->previewing)
		return false;
	if (source->live >= 0 && progress->damaged_run >= NOISE_BYTES)
		return true;
	return is_end && (progress->good_bytes || source->is_tty) &&
	       progress->damaged_bytes > progress->good_bytes + J1708_MAX_LEN;
}

static int warn_of_noise(struct j1708_log *log)
{
	log->progress.has_warned = true;
	return j1708_log_say(log, J1708_LOG_WARNING, "%s: most bytes are damaged, or noise; " NOISE_ADVICE,
			     log->name);
}

static int end(struct j1708_log *log)
{
	struct progress *progress = &log->progress;
	const struct records *records = &log->records;

	if (!j1708_cover_is_empty(log->cover)) {
		j1708_cover_settle(log->cover, LULL_END);
		return GO_ON;
	}
	if (is_time_to_warn(log, true))
		return warn_of_noise(log);
	if (progress->ending == -ENODEV)
		return j1708_log_say(log, -ENODEV, "%s: the port has gone", log->name);
	if (progress->ending && *records->error && records->text) {
		progress->number = records->number + (progress->ending == -EIO);
		return say_here(log, progress->ending, records->error);
	}
	if (progress->ending && *records->error)
		return j1708_log_say(log, progress->ending, "%s: %s", log->name, records->error);
	if (progress->ending || progress->good_bytes || records->source.previewing || records->source.is_tty)
		return progress->ending;
	return say_no_frame(log);
}

static int step(struct j1708_log *log, struct j1708_frame *frame)
{
	struct progress *progress = &log->progress;
	struct piece piece;

	if (is_time_to_warn(log, false))
		return warn_of_noise(log);
	if (j1708_cover_next(log->cover, &piece))
		return give_piece(log, frame, &piece);
	if (progress->record)
		return take_record(log, frame);
	if (!progress->good_bytes && progress->damaged_bytes > HOPELESS_BYTES && !log->records.source.is_tty)
		progress->has_ended = true;
	return progress->has_ended ? end(log) : read_record(log);
}

int j1708_log_read(struct j1708_log *log, struct j1708_frame *frame, int timeout_ms)
{
	int64_t deadline_ns = timeout_ms < 0 ? INT64_MAX : 0;
	int ret;

	if (!log->progress.has_doubted) {
		log->progress.has_doubted = true;
		if (*log->findings.warning)
			return j1708_log_say(log, J1708_LOG_WARNING, "%s: %s", log->name, log->findings.warning);
	}

	do {
		ret = step(log, frame);
		if (ret != -EAGAIN)
			continue;
		if (!deadline_ns)
			deadline_ns = j1708_source_clock_ns() + timeout_ms * NS_PER_MS;
		ret = wait_for_input(log, deadline_ns);
	} while (ret == GO_ON);
	return ret;
}
