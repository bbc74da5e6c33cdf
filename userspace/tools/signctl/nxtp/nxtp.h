/* SPDX-License-Identifier: MIT */
/* signctl's commands for the two NXTP firmwares. */
#ifndef SIGNCTL_NXTP_H
#define SIGNCTL_NXTP_H

#include "signctl/signctl.h"

/* Up to %NXTP_SPLIT, they are for text in the sign's own fonts. */
enum nxtp_option {
	NXTP_FONT,
	NXTP_RETENTION,
	NXTP_SCROLL,
	NXTP_BLINK_ON,
	NXTP_BLINK_OFF,
	NXTP_SPLIT,
	NXTP_RESET,
	NXTP_WAIT,
	NXTP_COPIES,
	NXTP_NO_POLL,
	NXTP_MID,
	NXTP_WATCH,
	NXTP_ID,
};

static inline enum sign_nxtp_firmware nxtp_firmware(const struct options *options)
{
	return options->protocol == &nxtp_j1587_protocol ? SIGN_NXTP_FIRMWARE_J1587 :
							   SIGN_NXTP_FIRMWARE_J1708;
}

int nxtp_configure(const struct options *options, struct sign_options *wanted);
int nxtp_show_rows(struct sign *sign, const struct options *options, void *context,
		   struct sign_error *error);

int nxtp_run_program(const struct options *options);
int nxtp_run_aux(const struct options *options);
int nxtp_run_brightness(const struct options *options);
int nxtp_run_dimming(const struct options *options);
int nxtp_run_pattern(const struct options *options);

extern const struct model nxtp_model;

#endif /* SIGNCTL_NXTP_H */
