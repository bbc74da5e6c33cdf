// SPDX-License-Identifier: GPL-2.0-only
/* An ordinary program on /dev/j1708-0. */

#include "bench.h"

static void take_frame(int fd, struct job *job)
{
	struct j1708_frame got;
	struct frame frame;

	if (ioctl(fd, J1708_IOC_RECV, &got))
		give_up("J1708_IOC_RECV: %m");

	frame.start = (int64_t)got.timestamp_ns;
	frame.len = got.len;
	memcpy(frame.data, got.data, got.len);
	seal(&frame);
	note_frame(job, &frame);
}

static void keep_queue_full(struct job *job)
{
	int fd = open_port(0, O_WRONLY | O_NONBLOCK);
	struct j1708_result result;
	unsigned int queued = 0;

	job->ready = true;
	for (;;) {
		short events = poll_for(fd, queued < job->to_send ? POLLOUT | POLLPRI : POLLPRI, -1);

		if (events & POLLPRI && !ioctl(fd, J1708_IOC_GET_RESULT, &result))
			job->ended++;
		if (events & POLLOUT) {
			struct frame frame = job->make_frame();

			if (write_frame(fd, &frame))
				give_up("write: %m");
			queued++;
		}
	}
}

void run_driver(struct job *job)
{
	int fd;

	if (job->make_frame)
		keep_queue_full(job);

	fd = open_port(0, O_RDONLY);
	if (job->realtime)
		become_realtime();
	job->ready = true;
	for (;;)
		take_frame(fd, job);
}
