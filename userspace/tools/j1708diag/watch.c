// SPDX-License-Identifier: MIT
/* j1708diag watch: when frames are taken, and when the table is shown. */
#include <unistd.h>

#include "j1708diag/watch.h"

#define DRAW_NS		(200 * NS_PER_MS)
#define PRINT_NS	NS_PER_S
/* A replay does not sit through the hours for which a truck was parked. */
#define LONGEST_PAUSE_NS	NS_PER_S

/**
 * struct watch - one run
 * @feed: gives the frames
 * @table: has them
 * @keyboard: the screen's descriptor, or -1 if there is no screen
 * @show_ns: when the table is next shown
 * @end_ns: when the run ends
 * @replays: a log's frames are taken at their own pace
 * @holds: @frame has been read, and waits for @due_ns
 * @frame: the last that was read
 * @due_ns: when it is to be taken
 * @has_warned: of a silent bus
 */
struct watch {
	struct feed feed;
	struct table table;
	int keyboard;
	int64_t show_ns;
	int64_t end_ns;
	bool replays;
	bool holds;
	struct j1708_frame frame;
	int64_t due_ns;
	bool has_warned;
};

static bool is_live(const struct watch *watch)
{
	return !watch->table.request->log_path;
}

static bool start(struct watch *watch)
{
	j1587_vehicle_free(watch->table.vehicle);
	watch->table = (struct table){ watch->table.request, j1587_vehicle_new(),
				       .last_ns = is_live(watch) ? monotonic_ns() : 0 };
	watch->holds = false;
	watch->due_ns = monotonic_ns();
	feed_start(&watch->feed);
	return watch->table.vehicle;
}

static void read_frame(struct watch *watch)
{
	uint64_t pause_ns;

	watch->holds = feed_read(&watch->feed, &watch->frame);
	pause_ns = watch->frame.timestamp_ns - (uint64_t)watch->table.last_ns;
	if (watch->replays && watch->table.frames && (int64_t)pause_ns > 0)
		watch->due_ns += pause_ns < LONGEST_PAUSE_NS ? (int64_t)pause_ns : LONGEST_PAUSE_NS;
}

static bool take_frame(struct watch *watch)
{
	struct table *table = &watch->table;

	watch->holds = false;
	table->frames++;
	table->last_ns = (int64_t)watch->frame.timestamp_ns;
	return !j1587_vehicle_take(table->vehicle, watch->frame.data, watch->frame.len, table->last_ns);
}

/* With no screen, a bus's table is printed again and again, and a log's only at its end. */
static void show(struct watch *watch, bool is_last)
{
	struct table *table = &watch->table;

	table->now_ns = is_live(watch) ? monotonic_ns() : table->last_ns;
	watch->show_ns = monotonic_ns() + (watch->keyboard < 0 ? PRINT_NS : DRAW_NS);
	if (watch->keyboard >= 0) {
		screen_draw(table, feed_can_restart(&watch->feed));
	} else if (table->frames && (is_live(watch) || is_last)) {
		table_print(table);
		print_text(is_last || table->request->json ? "" : "\n");
	} else if (!watch->has_warned && is_live(watch) && !table->frames &&
		   (is_last || table->now_ns - table->last_ns >= TABLE_SILENCE_NS)) {
		complain(EXIT_FAILURE, "%s is silent. %s", table->request->device_path,
			 watch->feed.device ? SILENCE_ADVICE : "Is the ignition on? Are wires A and B swapped?");
		watch->has_warned = true;
	}
}

/* A screen keeps showing a log that has ended. */
static bool is_over(const struct watch *watch)
{
	bool stays = watch->keyboard >= 0 && !is_live(watch) && watch->table.frames;

	return stop_requested() || monotonic_ns() >= watch->end_ns || ferror(stdout) ||
	       (watch->feed.fd < 0 && !stays);
}

static int wait_ms(const struct watch *watch)
{
	int64_t until_ns = watch->show_ns < watch->end_ns ? watch->show_ns : watch->end_ns;

	if (watch->holds && watch->due_ns < until_ns)
		until_ns = watch->due_ns;
	return ms_until(until_ns);
}

/* Returns false if there is no memory. */
static bool run(struct watch *watch)
{
	bool fits = start(watch);

	while (fits && !is_over(watch)) {
		struct pollfd waits[] = { { watch->holds ? -1 : watch->feed.fd, POLLIN, 0 },
					  { watch->keyboard, POLLIN, 0 } };
		enum key_action action = KEY_ACTION_NONE;

		poll(waits, ARRAY_SIZE(waits), wait_ms(watch));
		if (waits[0].revents)
			read_frame(watch);
		if (watch->holds && monotonic_ns() >= watch->due_ns)
			fits = take_frame(watch);
		if (!waits[1].revents && monotonic_ns() < watch->show_ns)
			continue;

		if (watch->keyboard >= 0)
			action = waits[1].revents & ~POLLIN ? KEY_ACTION_QUIT : screen_keys();
		if (action == KEY_ACTION_QUIT)
			break;
		if (action == KEY_ACTION_REPLAY && feed_can_restart(&watch->feed)) {
			watch->replays = true;
			fits = start(watch);
		}
		if (fits && !is_over(watch))
			show(watch, false);
	}
	return fits;
}

int diag_watch(const struct request *request)
{
	struct watch watch = { .table.request = request, .keyboard = -1, .end_ns = INT64_MAX };
	bool wants_screen = !request->json && isatty(STDOUT_FILENO);
	bool fits, has_screen;
	int status;

	if (feed_open(&watch.feed, request, wants_screen))
		return feed_close(&watch.feed);

	if (wants_screen)
		watch.keyboard = screen_open();
	has_screen = watch.keyboard >= 0;
	if (wants_screen && !has_screen)
		complain(EXIT_SUCCESS, "this terminal cannot show a live table; check TERM");
	if (request->duration_ms)
		watch.end_ns = monotonic_ns() + request->duration_ms * NS_PER_MS;
	watch.show_ns = monotonic_ns() + (has_screen ? 0 : PRINT_NS);

	fits = run(&watch);
	screen_close();
	watch.keyboard = -1;
	if (fits && (!has_screen || !watch.table.frames))
		show(&watch, true);

	status = feed_close(&watch.feed);
	j1587_vehicle_free(watch.table.vehicle);
	if (!fits)
		return failure("out of memory");
	return watch.has_warned && !watch.table.frames ? EXIT_FAILURE : status;
}
