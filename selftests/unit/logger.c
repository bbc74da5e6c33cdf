// SPDX-License-Identifier: MIT
/* The ways in which serial loggers cut bytes into lines, and print them. */
#include "traffic.h"
#include "unit.h"

const char *const cut_names[CUTS] = {
	"a frame a line", "by count", "on a timer", "at pauses", "at zero sums", "anywhere", "a byte a line",
	"never",
};

/* @setting is the logger's own count, or its time in ms. */
static bool ends_line(const struct wire *wire, size_t start, size_t end, enum cut cut, unsigned int setting)
{
	switch (cut) {
	case CUT_FRAMES:
		return wire->is_last[end - 1];
	case CUT_COUNT:
		return end - start == setting;
	case CUT_TIMER:
		return wire->ms[end] / setting != wire->ms[end - 1] / setting;
	case CUT_PAUSES:
		/* It misses the short ones, and is now and then held up inside a frame. */
		return wire->ms[end] - wire->ms[end - 1] > 3 || !random_below(100);
	case CUT_ZERO_SUMS:
		return (end - start > 1 && !j1708_checksum(wire->bytes + start, end - start)) ||
		       end - start == 255;
	case CUT_ANYWHERE:
		return !random_below((int)setting);
	default:
		return cut == CUT_BYTES;
	}
}

static void print_python(FILE *file, const uint8_t *bytes, size_t len)
{
	int quote = memchr(bytes, '\'', len) && !memchr(bytes, '"', len) ? '"' : '\'';

	fprintf(file, "b%c", quote);
	for (size_t i = 0; i < len; i++) {
		const char *control = bytes[i] ? strchr("\tt\nn\rr", bytes[i]) : NULL;

		if (bytes[i] == quote || bytes[i] == '\\')
			fprintf(file, "\\%c", bytes[i]);
		else if (bytes[i] >= ' ' && bytes[i] <= '~')
			fputc(bytes[i], file);
		else if (control)
			fprintf(file, "\\%c", control[1]);
		else
			fprintf(file, "\\x%02x", bytes[i]);
	}
	fputc(quote, file);
}

static void print_byte(FILE *file, enum print print, uint8_t byte, bool is_first)
{
	if (print == PRINT_LIST || print == PRINT_DECIMAL)
		fprintf(file, "%s%u", is_first ? "" : print == PRINT_LIST ? ", " : ",", byte);
	else if (print == PRINT_ARDUINO)
		fprintf(file, "%X ", byte);
	else
		fprintf(file, "%s%02x", is_first || print == PRINT_DENSE_HEX || print == PRINT_PRU ? "" : " ", byte);
}

static void print_line(FILE *file, enum print print, const uint8_t *bytes, size_t len, unsigned int ms)
{
	if (print == PRINT_LIST || print == PRINT_PYTHON || print == PRINT_ARDUINO)
		fprintf(file, "12:%02u:%02u.%03u %s", ms / 60000 % 60, ms / 1000 % 60, ms % 1000,
			print == PRINT_LIST ? "[" : print == PRINT_ARDUINO ? "-> " : "");
	if (print == PRINT_MILLIS)
		fprintf(file, "%u ", ms + 500);
	if (print == PRINT_PRU)
		fputs("Received from PRU: ", file);

	if (print == PRINT_PYTHON)
		print_python(file, bytes, len);
	for (size_t i = 0; print != PRINT_PYTHON && i < len; i++)
		print_byte(file, print, bytes[i], !i);

	fputs(print == PRINT_LIST ? "]\n" : "\n", file);
	if (print == PRINT_PRU)
		fprintf(file, "%u.%03u\n", 1700000000 + ms / 1000, ms % 1000);
}

void write_log(FILE *file, const struct wire *wire, enum cut cut, enum print print)
{
	unsigned int setting = random_between(2, 64);

	if (print == PRINT_RAW) {
		fwrite(wire->bytes, 1, wire->len, file);
		return;
	}
	for (size_t start = 0, end = 1; end <= wire->len; end++) {
		if (end == wire->len || ends_line(wire, start, end, cut, setting)) {
			print_line(file, print, wire->bytes + start, end - start, wire->ms[start]);
			start = end;
		}
	}
}
