// SPDX-License-Identifier: MIT
/* What a port has learned of its board, and the cure for each figure that is out of bounds. */
#include <inttypes.h>
#include <stdio.h>

#include "j1708ctl.h"

#define CELL_SIZE	24

enum unit { NANOSECONDS, PPM, YES_OR_NO };

static const struct figure {
	const char *name;
	enum unit unit;
	const char *meaning;
	const char *cure;
} described[J1708_FIGURES] = {
	[J1708_FIGURE_LOOP_DELAY] = {
		"loop_delay", NANOSECONDS, "from deciding to send to seeing it",
	},
	[J1708_FIGURE_START_DELAY] = {
		"start_delay", NANOSECONDS, "from the last look to the start bit",
		"The UART starts too long after a write, so it can start inside another node's frame. Use one that starts at once, such as a PL011, and turn its DMA off.",
	},
	[J1708_FIGURE_BIT_CLOCK] = {
		"bit_clock", YES_OR_NO, "the UART starts only on its own ticks",
	},
	[J1708_FIGURE_BAUD_ERROR] = {
		"baud_error", PPM, "how fast the UART's clock is",
		"The UART is too far from 9600 baud. Give it a clock that divides to that rate, and that does not change with the CPU's speed.",
	},
	[J1708_FIGURE_PIN_DELAY] = {
		"pin_delay", NANOSECONDS, "least from an edge to its interrupt",
		"The sense pin's interrupts always come late. Turn off any debounce or filter on the pin, and use the performance governor.",
	},
	[J1708_FIGURE_EDGE_DELAY] = {
		"edge_delay", NANOSECONDS, "most that an interrupt came after that",
		"Something keeps the CPU from the sense pin. Set --deep-idle off, then look for a driver that holds interrupts off, or use PREEMPT_RT.",
	},
	[J1708_FIGURE_STRETCH] = {
		"stretch", NANOSECONDS, "how much slow rises lengthen a low",
		"The bus rises too slowly. Check the bias resistors, remove any terminator or extra capacitor, and shorten the cable.",
	},
	[J1708_FIGURE_BYTE_DELAY] = {
		"byte_delay", NANOSECONDS, "longest from the wire to the driver",
	},
};

static void format_value(char *cell, enum unit unit, double value)
{
	if (unit == YES_OR_NO)
		snprintf(cell, CELL_SIZE, "%s", value ? "yes" : "no");
	else if (unit == PPM)
		snprintf(cell, CELL_SIZE, "%.0f ppm", value);
	else if (value < NS_PER_MS)
		snprintf(cell, CELL_SIZE, "%.1f us", value / 1000);
	else
		snprintf(cell, CELL_SIZE, "%.1f ms", value / NS_PER_MS);
}

void ctl_print_figures(const struct j1708_figure_info *figures)
{
	printf("%-13s %10s %10s\n", "Board:", "measured", "bound");
	for (size_t id = 0; id < J1708_FIGURES; id++) {
		char value[CELL_SIZE] = "unknown", bound[CELL_SIZE] = "none";

		if (figures[id].known)
			format_value(value, described[id].unit, figures[id].value);
		if (figures[id].bound)
			format_value(bound, described[id].unit, figures[id].bound);
		printf("  %-11s %10s %10s  %s%s\n", described[id].name, value, bound,
		       figures[id].exceeded ? "EXCEEDED: " : "", described[id].meaning);
	}
}

static const char *cure(size_t id)
{
	return described[id].cure ? described[id].cure : "A newer j1708ctl may know the cure.";
}

/* As one more member of an object. */
void ctl_print_figures_json(const struct j1708_figure_info *figures)
{
	static const char *const units[] = {
		[NANOSECONDS] = "ns", [PPM] = "ppm", [YES_OR_NO] = "flag",
	};

	printf(",\"figures\":{");
	for (size_t id = 0; id < J1708_FIGURES; id++) {
		printf("%s\"%s\":{\"unit\":\"%s\"", id ? "," : "", described[id].name,
		       units[described[id].unit]);
		if (figures[id].known)
			printf(",\"value\":%" PRId32, figures[id].value);
		if (figures[id].bound)
			printf(",\"bound\":%" PRIu32, figures[id].bound);
		if (figures[id].exceeded)
			printf(",\"cure\":\"%s\"", cure(id));
		printf(",\"exceeded\":%s}", boolean(figures[id].exceeded));
	}
	putchar('}');
}

void ctl_print_figure_names(uint32_t set, const char *quote)
{
	for (; set; set &= set - 1) {
		unsigned int id = __builtin_ctz(set);

		printf("%s%s%s%s", quote, id < J1708_FIGURES ? described[id].name : "unknown", quote,
		       set & (set - 1) ? ", " : "");
	}
}

void ctl_print_cures(uint32_t set)
{
	for (size_t id = 0; id < J1708_FIGURES; id++)
		if (set >> id & 1)
			printf("%s is out of bounds. %s\n", described[id].name, cure(id));
}
