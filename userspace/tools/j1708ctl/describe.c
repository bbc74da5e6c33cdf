// SPDX-License-Identifier: MIT
/* A port's description, as text and as JSON. */
#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "j1708ctl.h"

#define NAME_OF(names, index) \
	((index) < ARRAY_SIZE(names) && (names)[index] ? (names)[index] : "unknown")

#define COUNTER(field, meaning)	{ #field, meaning, offsetof(struct j1708_counters, field) }

static const struct counter {
	const char *name;
	const char *meaning;
	size_t offset;
} counters[] = {
	COUNTER(rx_frames, "good frames on the bus"),
	COUNTER(rx_bytes, "bytes in them"),
	COUNTER(rx_long, "of them, over 21 bytes"),
	COUNTER(rx_inferred, "of them, with inferred boundaries"),
	COUNTER(rx_bad_checksum, "frames with a bad checksum"),
	COUNTER(rx_bad_length, "lone bytes and endless runs"),
	COUNTER(rx_bad_framing, "frames with bytes missing, or a break"),
	COUNTER(rx_bad_bytes, "bytes in all bad frames"),
	COUNTER(rx_missed, "bursts that the UART never delivered"),
	COUNTER(rx_lost, "frames lost by slow readers"),
	COUNTER(tx_frames, "frames sent"),
	COUNTER(tx_bytes, "bytes in them"),
	COUNTER(tx_collisions, "attempts that collided"),
	COUNTER(tx_retries, "attempts after the first"),
	COUNTER(tx_refused, "frames not accepted"),
	COUNTER(tx_failed, "frames accepted and not sent"),
	COUNTER(tx_gave_up, "of them, out of attempts"),
	COUNTER(tx_timed_out, "of them, out of time"),
	COUNTER(tx_replaced, "periodic frames replaced by the next"),
	COUNTER(faults, "faults that began"),
};

static uint64_t counter_value(const struct j1708_port_info *info, const struct counter *counter)
{
	uint64_t value;

	memcpy(&value, (const char *)&info->counters + counter->offset, sizeof(value));
	return value;
}

const char *ctl_mode_name(uint32_t mode)
{
	static const char *const names[] = {
		[J1708_MODE_SENSED] = "sensed",
		[J1708_MODE_UART_ONLY] = "uart-only",
	};

	return NAME_OF(names, mode);
}

static const char *state_name(uint32_t state)
{
	static const char *const names[] = {
		[J1708_STATE_STOPPED] = "stopped",
		[J1708_STATE_LISTENING] = "listening",
		[J1708_STATE_WAITING] = "waiting",
		[J1708_STATE_SENDING] = "sending",
	};

	return NAME_OF(names, state);
}

const char *ctl_fault_name(uint32_t fault)
{
	static const char *const names[] = {
		[J1708_FAULT_HELD_LOW] = "held-low",
		[J1708_FAULT_NO_ECHO] = "no-echo",
		[J1708_FAULT_JAMMED] = "jammed",
		[J1708_FAULT_SENSE] = "sense-pin",
		[J1708_FAULT_TIMING] = "timing",
	};

	return NAME_OF(names, fault);
}

const char *ctl_event_name(uint32_t type)
{
	static const char *const names[] = {
		[J1708_CMD_ADDED] = "added",
		[J1708_CMD_REMOVED] = "removed",
		[J1708_CMD_CHANGED] = "changed",
		[J1708_CMD_FAULT] = "fault",
		[J1708_CMD_RECOVERED] = "recovered",
	};

	return NAME_OF(names, type);
}

static void print_faults(uint32_t faults, const char *quote)
{
	for (; faults; faults &= faults - 1)
		printf("%s%s%s%s", quote, ctl_fault_name(faults & -faults), quote,
		       faults & (faults - 1) ? "," : "");
}

/* The name comes from the device tree, which may hold anything. */
static void print_uart(const struct j1708_port_info *info)
{
	for (const char *at = info->uart; *at; at++)
		putchar(isgraph((unsigned char)*at) && !strchr("\"\\", *at) ? *at : '?');
}

static double load_percent(const struct j1708_port_info *info)
{
	return info->load * 100.0 / J1708_FULL_LOAD;
}

void ctl_print_titles(void)
{
	printf("%-10s %-10s %-10s %7s %10s %10s  %s\n", "PORT", "MODE", "STATE", "LOAD", "RECEIVED",
	       "SENT", "FAULTS");
}

void ctl_print_row(const struct j1708_port_info *info)
{
	printf("j1708-%-4" PRIu32 " %-10s %-10s %5.1f %% %10llu %10llu  %s", info->port,
	       ctl_mode_name(info->mode), state_name(info->state), load_percent(info),
	       info->counters.rx_frames, info->counters.tx_frames, info->faults ? "" : "none");
	print_faults(info->faults, "");
	if (info->on_tty) {
		printf("  on ");
		print_uart(info);
	}
	putchar('\n');
}

void ctl_print_settings(const struct j1708_settings *settings)
{
	printf("priority %" PRIu32 ", max-attempts %" PRIu32, settings->priority,
	       settings->max_attempts);
	printf(", timeout %.7g s, listen-only %s, long-frames %s", settings->timeout_ms / 1000.0,
	       settings->listen_only ? "on" : "off", settings->long_frames ? "on" : "off");
	if (settings->deep_idle)
		printf(", deep-idle on");
}

static void print_lateness(const struct j1708_port_info *info)
{
	uint64_t from_ns = 0;

	puts("Starts, by how long after the access time:");
	for (const struct j1708_bucket *bucket = info->lateness;
	     bucket < info->lateness + info->buckets; from_ns = bucket++->below_ns) {
		printf("  %12" PRIu64 "  %.1f ", bucket->count, (double)from_ns / 1000);
		if (bucket->below_ns)
			printf("to %.1f us\n", (double)bucket->below_ns / 1000);
		else
			puts("us or more");
	}
}

void ctl_print_port(const struct board *board)
{
	const struct j1708_port_info *info = &board->info;

	printf("j1708-%" PRIu32 " on ", info->port);
	print_uart(info);
	printf(", with %s sense pin%s\n", info->has_sense_pin ? "a" : "no",
	       info->no_echo ? " and no echo" : "");
	printf("Mode:      %s%s\n", ctl_mode_name(info->mode),
	       info->mode == J1708_MODE_UART_ONLY ? " (timing is best effort)" : "");
	if (info->on_tty)
		printf("Timing:    %s\n", ctl_tty_timing);
	if (info->coarse_timer)
		printf("Timer:     coarse: %s\n           %s\n", ctl_coarse_timer.summary,
		       ctl_coarse_timer.advice);
	if (info->never_send)
		puts("Sending:   never: the port has never-send in the device tree");
	printf("State:     %s; open files %" PRIu32 ", pending frames %" PRIu32 "\n",
	       state_name(info->state), info->open_files, info->tx_pending);
	printf("Faults:    %s", info->faults ? "" : "none");
	print_faults(info->faults, "");
	printf("\nLoad:      %.1f %%\nSettings:  ", load_percent(info));
	ctl_print_settings(&info->settings);
	putchar('\n');
	if (info->has_sense_pin) {
		ctl_print_figures(board->figures);
		ctl_print_cures(info->exceeded);
	}

	puts("Counters:");
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		printf("  %12" PRIu64 "  %-16s %s\n", counter_value(info, &counters[i]),
		       counters[i].name, counters[i].meaning);
	if (info->has_sense_pin)
		print_lateness(info);
}

static void print_settings_json(const struct j1708_settings *settings)
{
	printf("{\"priority\":%" PRIu32 ",\"max_attempts\":%" PRIu32 ",\"timeout_ms\":%" PRIu32,
	       settings->priority, settings->max_attempts, settings->timeout_ms);
	printf(",\"listen_only\":%s,\"long_frames\":%s}", boolean(settings->listen_only),
	       boolean(settings->long_frames));
}

void ctl_print_port_json(const struct j1708_port_info *info,
			 const struct j1708_figure_info *figures)
{
	printf("{\"port\":%" PRIu32 ",\"device\":\"/dev/j1708-%" PRIu32 "\",\"uart\":\"", info->port,
	       info->port);
	print_uart(info);
	printf("\",\"sense_pin\":%s,\"no_echo\":%s,\"mode\":\"%s\",\"state\":\"%s\",\"faults\":[",
	       boolean(info->has_sense_pin), boolean(info->no_echo), ctl_mode_name(info->mode),
	       state_name(info->state));
	print_faults(info->faults, "\"");
	printf("],\"load_percent\":%.1f,\"open_files\":%" PRIu32 ",\"tx_pending\":%" PRIu32,
	       load_percent(info), info->open_files, info->tx_pending);
	printf(",\"coarse_timer\":%s,\"never_send\":%s", boolean(info->coarse_timer),
	       boolean(info->never_send));
	printf(",\"deep_idle\":%s,\"tty\":%s,\"settings\":", boolean(info->settings.deep_idle),
	       boolean(info->on_tty));
	print_settings_json(&info->settings);
	if (figures && info->has_sense_pin)
		ctl_print_figures_json(figures);

	printf(",\"counters\":{");
	for (size_t i = 0; i < ARRAY_SIZE(counters); i++)
		printf("%s\"%s\":%" PRIu64, i ? "," : "", counters[i].name,
		       counter_value(info, &counters[i]));

	printf("},\"lateness\":[");
	for (uint32_t i = 0; i < info->buckets; i++) {
		printf(i ? ",{" : "{");
		if (info->lateness[i].below_ns)
			printf("\"below_ns\":%" PRIu64 ",", info->lateness[i].below_ns);
		printf("\"count\":%" PRIu64 "}", info->lateness[i].count);
	}
	printf("]}");
}
