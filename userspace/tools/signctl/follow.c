// SPDX-License-Identifier: MIT
/* text --follow: each line of standard input is a message. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include <j1708/textfile.h>

#include "core.h"

#define RETRY_MS	500
/* How long the last line is tried for once the input has ended, unless --timeout says. */
#define LAST_TRY_MS	10000
/* An input that never pauses is read for this long between messages. */
#define MAX_READING_MS	250

/**
 * struct follower - lines on their way to a sign
 * @out: where they go
 * @check: a rehearsal, so that a bad line never displaces a good one
 * @input: standard input
 * @has_ended: it has
 * @is_overlong: the rest of a line that is too long is being passed over
 * @line: the newest good line, if it has yet to be shown
 * @len: its length
 * @where: its number, for a complaint
 * @trouble: why the port or the sign last failed, or an empty string
 * @status: the exit status so far
 */
struct follower {
	struct delivery out;
	struct delivery check;
	struct j1708_textfile *input;
	bool has_ended;
	bool is_overlong;
	char *line;
	size_t len;
	char where[sizeof("line 18446744073709551615: ")];
	char trouble[SIGN_ERROR_SIZE];
	int status;
};

static int await_input(int timeout_ms)
{
	return poll(&(struct pollfd){ .fd = STDIN_FILENO, .events = POLLIN }, 1, timeout_ms);
}

/* O_NONBLOCK would change the input for the other programs that share it. */
static ssize_t read_what_waits(void *cookie, char *bytes, size_t size)
{
	(void)cookie;
	if (await_input(0) > 0)
		return read(STDIN_FILENO, bytes, size);
	errno = EAGAIN;
	return -1;
}

static int show_line(struct delivery *delivery, const char *line, size_t len, struct sign_error *error)
{
	struct rows rows = { 1, { { line, len } } };

	return show_rows(delivery->sign, delivery->options, &rows, error);
}

/* With no port, nothing is slower than the input, and every line is shown here. */
static int take_line(struct follower *follower, const char *line, size_t len, const char *where)
{
	struct delivery *delivery = uses_port(follower->out.options) ? &follower->check : &follower->out;
	struct sign_error error;
	int status = delivery_report(delivery, show_line(delivery, line, len, &error), &error, where);
	char *copy;

	if (status || delivery == &follower->out)
		return status;
	copy = malloc(len + 1);
	if (!copy)
		return failure("out of memory");
	free(follower->line);
	follower->line = memcpy(copy, line, len);
	follower->len = len;
	snprintf(follower->where, sizeof(follower->where), "%s", where);
	return EXIT_SUCCESS;
}

/* Returns whether it has read all that there is for now. */
static bool take_lines(struct follower *follower)
{
	int64_t end_ns = monotonic_ns() + MAX_READING_MS * NS_PER_MS;

	while (!follower->has_ended && monotonic_ns() < end_ns) {
		char where[sizeof(follower->where)];
		const char *line;
		size_t len;
		int ret = j1708_textfile_read_part(follower->input, 0, &line, &len);

		if (ret == -EAGAIN)
			return true;
		follower->has_ended = !ret || ret == -EIO;
		snprintf(where, sizeof(where), "line %lu: ", j1708_textfile_line(follower->input));
		if (ret < 0 || (ret == J1708_TEXTFILE_GOES_ON && !follower->is_overlong))
			follower->status = failure("%s%s", where,
						   j1708_textfile_strerror(ret < 0 ? ret : -EMSGSIZE));
		else if (ret && !follower->is_overlong && !is_dos_end(line, len) &&
			 take_line(follower, line, trimmed_len(line, len), where))
			follower->status = EXIT_FAILURE;
		follower->is_overlong = ret == J1708_TEXTFILE_GOES_ON;
	}
	return follower->has_ended;
}

/* The line is kept for another try if the port or the sign is at fault, until @is_last_try. */
static void send_line(struct follower *follower, bool is_last_try)
{
	struct sign_error error;
	int ret = show_line(&follower->out, follower->line, follower->len, &error);

	if (ret < 0 && ret != -EMSGSIZE && ret != -EPROTO && !is_last_try) {
		if (strcmp(follower->trouble, error.message) != 0)
			complain(EXIT_SUCCESS, "warning: %s; trying again", error.message);
		memcpy(follower->trouble, error.message, sizeof(follower->trouble));
		poll(NULL, 0, RETRY_MS);
		return;
	}

	if (delivery_report(&follower->out, ret, &error, follower->where))
		follower->status = EXIT_FAILURE;
	free(follower->line);
	follower->line = NULL;
	follower->trouble[0] = '\0';
}

static void run(struct follower *follower)
{
	int64_t patience_ns = (follower->out.options->timeout_ms ?: LAST_TRY_MS) * NS_PER_MS;
	int64_t ended_ns = 0;

	while ((!follower->has_ended || follower->line) && !fflush(stdout)) {
		if (take_lines(follower) && !follower->has_ended && !follower->line && !fflush(stdout))
			await_input(-1);
		if (!follower->line)
			continue;

		/* The choice of line is left until the sign can take it. */
		if (sign_is_confirmed(follower->out.sign) && !sign_wait(follower->out.sign, NULL))
			take_lines(follower);
		if (follower->has_ended && !ended_ns)
			ended_ns = monotonic_ns();
		send_line(follower, ended_ns && monotonic_ns() - ended_ns >= patience_ns);
	}
}

int follow(const struct options *options)
{
	FILE *file = fopencookie(NULL, "r", (cookie_io_functions_t){ .read = read_what_waits });
	struct follower follower = { 0 };

	if (!file || j1708_textfile_open(file, &follower.input))
		follower.status = failure("out of memory");
	else
		follower.status = delivery_open(&follower.check, options, true) ?:
				  delivery_open(&follower.out, options, false) ?:
				  delivery_connect(&follower.out);
	if (!follower.status)
		run(&follower);

	free(follower.line);
	j1708_textfile_close(follower.input);
	if (file)
		fclose(file);
	return delivery_close(&follower.out, delivery_close(&follower.check, follower.status));
}
