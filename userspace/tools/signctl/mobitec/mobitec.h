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
	MOBITEC_FIRST,
	MOBITEC_LAST,
};

extern const struct model mobitec_model;

int mobitec_check_size(const struct options *options);

/* Sets @cropped to whether the virtual sign would lose some of @items. */
int mobitec_try(const struct options *options, const struct sign_mobitec_item *items, size_t count,
		bool *cropped);

/* Sends, prints or previews them as one message. */
int mobitec_deliver(const struct options *options, const struct sign_mobitec_item *items,
		    size_t count);

int mobitec_run_text(const struct options *options);
int mobitec_run_image(const struct options *options);
int mobitec_run_sections(const struct options *options);
int mobitec_run_reset(const struct options *options);
int mobitec_run_scan(const struct options *options);

#endif /* SIGNCTL_MOBITEC_H */
