// SPDX-License-Identifier: MIT
/* A log for a tool that only reads it, and can go on past what is wrong. */
#include "common/log/log.h"

#define MAX_COMPLAINTS	100

struct reading {
	struct log_reader reader;
	struct log *log;
	bool wants_damaged;
	log_frame_fn take;
	void *context;
	unsigned long good_frames;
	unsigned long bad_lines;
	unsigned long complaints;
};

static void complain_of_line(struct reading *reading, const char *reason, unsigned long line)
{
	if (++reading->complaints <= MAX_COMPLAINTS)
		log_complain(reading->log, line, reason);
}

static int take_frame(struct log_reader *reader, const struct j1708_frame *frame, unsigned long line)
{
	struct reading *reading = (struct reading *)reader;
	bool damaged = frame->flags & J1708_FRAME_BAD;

	if (damaged && !reading->wants_damaged) {
		complain_of_line(reading, frame_fault(frame), line);
		return 0;
	}
	reading->good_frames += !damaged;
	return reading->take(reading->context, frame);
}

static int take_bad_line(struct log_reader *reader, const char *reason, unsigned long line)
{
	struct reading *reading = (struct reading *)reader;

	complain_of_line(reading, reason, line);
	reading->bad_lines++;
	/* Whatever this is, it is not a log. */
	return !reading->good_frames && reading->bad_lines > MAX_COMPLAINTS ? EXIT_FAILURE : 0;
}

int log_read_frames(struct log *log, bool wants_damaged, log_frame_fn take, void *context)
{
	struct reading reading = { { take_frame, take_bad_line }, .log = log,
				   .wants_damaged = wants_damaged, .take = take, .context = context };
	int status = log_read(log, &reading.reader);

	if (reading.complaints > MAX_COMPLAINTS)
		complain(EXIT_FAILURE, "%s: and %lu more like these", log_name(log),
			 reading.complaints - MAX_COMPLAINTS);
	if (!reading.good_frames && status != LOG_ENOUGH && (!status || reading.bad_lines))
		return failure("%s holds no J1708 frame in any known form", log_name(log));
	return reading.bad_lines ? EXIT_FAILURE : status;
}
