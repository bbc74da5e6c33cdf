/* SPDX-License-Identifier: MIT */
/* signctl's commands for POLNET signs. */
#ifndef SIGNCTL_POLNET_H
#define SIGNCTL_POLNET_H

#include "signctl/signctl.h"

#define POLNET_MAX_HEIGHT	256

enum polnet_option {
	POLNET_MARKUP,
	POLNET_BUFFER,
	POLNET_TIMERS,
	POLNET_COLOUR,
	POLNET_FLASH,
	POLNET_WIDE,
	POLNET_CONTROL,
	POLNET_NO_POLL,
	POLNET_REPLIES,
};

/* Adds a row or a value: as it is, or with --markup as the manual says. */
int polnet_add_row(const struct options *options, const struct row *row,
		   struct sign_polnet_builder *builder);

/* @colour and @flash are as typed, or NULL. */
int polnet_add_image(const struct sign_bitmap *image, const char *colour, const char *flash,
		     bool only_define, struct sign_polnet_builder *builder);

int polnet_check_size(const struct options *options);

int polnet_run_text(const struct options *options);
int polnet_run_image(const struct options *options);
int polnet_run_reset(const struct options *options);
int polnet_run_start(const struct options *options);
int polnet_run_parameters(const struct options *options);
int polnet_run_groups(const struct options *options);
int polnet_run_clock(const struct options *options);
int polnet_run_timers(const struct options *options);
int polnet_run_status(const struct options *options);

extern const struct model polnet_model;

#endif /* SIGNCTL_POLNET_H */
