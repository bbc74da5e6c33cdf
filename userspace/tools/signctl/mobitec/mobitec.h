/* SPDX-License-Identifier: MIT */
/* What signctl's mobitec commands share. Each int is an exit status. */
#ifndef SIGNCTL_MOBITEC_H
#define SIGNCTL_MOBITEC_H

#include <sign/mobitec.h>

#include "signctl/signctl.h"

#define MOBITEC_MAX_DOTS	(SIGN_MOBITEC_MAX_VALUE * SIGN_MOBITEC_MAX_VALUE)

enum mobitec_option {
	MOBITEC_AT,
	MOBITEC_FONT,
	MOBITEC_COPIES,
	MOBITEC_PAGES,
	MOBITEC_EFFECT,
	MOBITEC_SPEED,
	MOBITEC_CYCLES,
	MOBITEC_EFFECT_TIME,
	MOBITEC_FIRST,
	MOBITEC_LAST,
};

extern const struct model mobitec_model;

int mobitec_configure(const struct options *options, struct sign_options *wanted);

int mobitec_run_sections(const struct options *options);
int mobitec_run_scan(const struct options *options);

#endif /* SIGNCTL_MOBITEC_H */
