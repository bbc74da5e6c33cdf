// SPDX-License-Identifier: GPL-2.0-only
/* The capture of a real brake controller, if its files are in the working folder. */

#include <math.h>

#include "rig.h"

#define CAPTURE_BYTES	"j1708saleae-serial.csv"
#define CAPTURE_FRAMES	"j1708overpru.log"
#define ROW_MARK	"\"data\","
#define FRAME_PREFIX	"Received from PRU: "

/* The captured controller's clock is this fast, so its bytes fit their spacing. */
#define CAPTURE_PPM	2000

bool have_capture(void)
{
	return !access(CAPTURE_BYTES, R_OK);
}

/* Have an ECU send it. Rows are: name, type, start in seconds, duration, byte, error. */
void replay_capture(void)
{
	char *text = read_file(CAPTURE_BYTES), *rest = text, *row;
	int64_t origin = 0;

	while ((row = strsep(&rest, "\n"))) {
		char *field = strstr(row, ROW_MARK);
		double seconds;

		if (!field || !strstr(field, "0x"))
			continue;

		seconds = strtod(field + strlen(ROW_MARK), NULL);
		/* Leave time to queue it all. */
		origin = origin ?: now_ns() + 5 * SECOND - (int64_t)(seconds * SECOND);
		/* The one framing error is a break: a 00 on a slow clock has no stop bit. */
		sim("send ecu=0 priority=0 at=%lld ppm=%d data=%.2s",
		    origin + llround(seconds * SECOND),
		    strstr(field, "framing") ? -100000 : CAPTURE_PPM, strstr(field, "0x") + 2);
	}
	free(text);
}

/* The frames that another receiver made of it. */
struct frames captured_frames(void)
{
	char *text = read_file(CAPTURE_FRAMES), *at = text;
	struct frames frames = { };

	while ((at = strstr(at, FRAME_PREFIX))) {
		struct frame frame = frame_from_hex(at += strlen(FRAME_PREFIX));

		add_frame(&frames, &frame);
	}
	free(text);

	return frames;
}
