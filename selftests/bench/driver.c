// SPDX-License-Identifier: GPL-2.0-only
/* An ordinary program on /dev/j1708-0. */

#include "bench.h"

/* More than a busy system keeps the writer away for, and few enough to end soon. */
#define QUEUED_AHEAD	32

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

static void send_frame(int fd, struct job *job)
{
	struct frame *frame = queue_frame(job, now_ns());
	struct j1708_send send = send_request(frame);

	send.cookie = frame - job->sent;
	if (ioctl(fd, J1708_IOC_SEND, &send)) {
		end_frame(job, frame, errno);
		sleep_ns(10 * MS);
	}
}

static void send_and_receive(struct job *job)
{
	int fd = open_port(0, O_RDWR | O_NONBLOCK);
	struct j1708_result result;

	set_options(fd, (struct j1708_options) { .flags = J1708_OPT_RECV_OWN });
	job->ready = true;
	for (;;) {
		bool hungry = has_more_to_send(job) && job->queued - job->ended < QUEUED_AHEAD;
		short events = poll_for(fd, POLLIN | POLLPRI | (hungry ? POLLOUT : 0), -1);

		if (events & POLLOUT)
			send_frame(fd, job);
		if (events & POLLPRI && !ioctl(fd, J1708_IOC_GET_RESULT, &result))
			end_frame(job, &job->sent[result.cookie], result.error);
		if (events & POLLIN)
			take_frame(fd, job);
	}
}

void run_driver(struct job *job)
{
	int fd;

	if (job->make_frame)
		send_and_receive(job);

	fd = open_port(0, O_RDONLY);
	if (job->realtime)
		become_realtime();
	job->ready = true;
	for (;;)
		take_frame(fd, job);
}
