// SPDX-License-Identifier: MIT
/* The frames that j1708diag watch shows. */
#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "j1708diag/watch.h"

int feed_open(struct feed *feed, const struct request *request, bool has_screen)
{
	*feed = (struct feed){ .request = request, .fd = -1 };
	if (request->log_path)
		feed->status = open_log(request->log_path, &request->log_options, &feed->log);
	else
		feed->status = open_listener(request->device_path, &feed->device, &feed->log);
	if (request->log_path || feed->device)
		catch_stop_signals();
	/* Without the file they go to the screen, and that is only untidy. */
	if (has_screen)
		feed->complaints = tmpfile();
	return feed->status;
}

bool feed_can_restart(const struct feed *feed)
{
	const char *path = feed->request->log_path;
	struct stat file;

	return path && strcmp(path, "-") != 0 && !stat(path, &file) && S_ISREG(file.st_mode);
}

static void fail(struct feed *feed, const char *what, const char *why)
{
	fprintf(feed->complaints ? feed->complaints : stderr, "%s: %s: %s\n",
		program_invocation_short_name, what, why);
	feed->status = EXIT_FAILURE;
}

static int pass_on(void *context, const struct j1708_frame *frame)
{
	(void)context;
	return fwrite(frame, sizeof(*frame), 1, stdout) ? 0 : EXIT_FAILURE;
}

/* The log's reader flushes standard output before it waits for more, so that is the pipe. */
static void __attribute__((noreturn)) be_reader(const struct feed *feed, const int ends[2])
{
	int status;

	/* It must not go on taking a tty's bytes once there is nobody to show them. */
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	signal(SIGINT, SIG_IGN);
	signal(SIGTERM, SIG_DFL);
	/* The handler that the screen has would write to the pipe. */
	signal(SIGTSTP, SIG_DFL);
	signal(SIGWINCH, SIG_DFL);
	close(ends[0]);
	dup2(ends[1], STDOUT_FILENO);
	if (feed->complaints)
		dup2(fileno(feed->complaints), STDERR_FILENO);
	status = read_log(feed->log, &(struct log_reading){ .take = pass_on });
	_exit(fflush(stdout) ? EXIT_FAILURE : status);
}

static void end_reader(struct feed *feed, bool has_finished)
{
	int result = 0;

	if (!feed->reader)
		return;
	if (!has_finished)
		kill(feed->reader, SIGKILL);
	while (waitpid(feed->reader, &result, 0) < 0 && errno == EINTR)
		;
	close(feed->fd);
	feed->fd = -1;
	feed->reader = 0;
	if (has_finished && result && !stop_requested())
		feed->status = EXIT_FAILURE;
}

void feed_start(struct feed *feed)
{
	int ends[2];

	if (feed->device) {
		feed->fd = j1708_get_fd(feed->device);
		return;
	}

	end_reader(feed, false);
	/* They will all be said again. */
	if (feed->complaints && !ftruncate(fileno(feed->complaints), 0))
		rewind(feed->complaints);
	if (pipe(ends)) {
		fail(feed, "cannot start a reader", strerror(errno));
		return;
	}

	feed->reader = fork();
	if (!feed->reader)
		be_reader(feed, ends);
	if (feed->reader > 0) {
		feed->fd = ends[0];
	} else {
		fail(feed, "cannot start a reader", strerror(errno));
		feed->reader = 0;
		close(ends[0]);
	}
	close(ends[1]);
}

static bool read_passed_on(struct feed *feed, struct j1708_frame *frame)
{
	for (size_t got = 0; got < sizeof(*frame);) {
		ssize_t len = read(feed->fd, (char *)frame + got, sizeof(*frame) - got);

		if (len > 0) {
			got += len;
		} else if (!len || errno != EINTR) {
			end_reader(feed, true);
			return false;
		}
	}
	return true;
}

bool feed_read(struct feed *feed, struct j1708_frame *frame)
{
	int ret;

	if (!feed->device)
		return read_passed_on(feed, frame);

	ret = j1708_recv_frame(feed->device, frame, 0);
	if (ret && ret != -EINTR && ret != -ETIMEDOUT) {
		fail(feed, feed->request->device_path, j1708_send_strerror(ret));
		feed->fd = -1;
	}
	return !ret;
}

int feed_close(struct feed *feed)
{
	int byte;

	end_reader(feed, false);
	if (feed->complaints) {
		rewind(feed->complaints);
		while ((byte = getc(feed->complaints)) != EOF)
			putc(byte, stderr);
		fclose(feed->complaints);
	}
	close_log(feed->log);
	j1708_close(feed->device);
	return feed->status;
}
