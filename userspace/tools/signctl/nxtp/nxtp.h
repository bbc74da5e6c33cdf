/* SPDX-License-Identifier: MIT */
/* signctl's commands for the two NXTP firmwares. */
#ifndef SIGNCTL_NXTP_H
#define SIGNCTL_NXTP_H

#include "signctl/signctl.h"

#define NXTP_MAX_SENTENCES	64

/* The first five are in the order of &enum sign_nxtp_format_index. */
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

/* A reset if it is asked for, and then each message in turn. */
struct nxtp_job {
	bool reset;
	struct sign_nxtp_format format;
	size_t count;
	struct sign_nxtp_message messages[NXTP_MAX_SENTENCES];
};

static inline enum sign_nxtp_firmware nxtp_firmware(const struct options *options)
{
	return options->protocol == &nxtp_j1587_protocol ? SIGN_NXTP_FIRMWARE_J1587 :
							   SIGN_NXTP_FIRMWARE_J1708;
}

int nxtp_check_size(const struct options *options);
int nxtp_deliver(const struct options *options, struct nxtp_job *job);

int nxtp_run_text(const struct options *options);
int nxtp_run_image(const struct options *options);
int nxtp_run_program(const struct options *options);
int nxtp_run_aux(const struct options *options);
int nxtp_run_brightness(const struct options *options);
int nxtp_run_dimming(const struct options *options);
int nxtp_run_pattern(const struct options *options);
int nxtp_run_reset(const struct options *options);
int nxtp_run_status(const struct options *options);

extern const struct model nxtp_model;

#endif /* SIGNCTL_NXTP_H */
