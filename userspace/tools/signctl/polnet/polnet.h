/* SPDX-License-Identifier: MIT */
/* signctl's commands for POLNET signs. */
#ifndef SIGNCTL_POLNET_H
#define SIGNCTL_POLNET_H

#include "signctl/signctl.h"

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

/* A text or an update that is being built. */
struct markup {
	struct sign *sign;
	const struct options *options;
	unsigned int text_flags;
	struct sign_polnet_builder builder;
	uint8_t info[SIGN_POLNET_MAX_INFO];
};

/* Adds a row or a value: as it is, or with --markup as the manual says. Returns as an &action. */
int polnet_add_row(struct markup *markup, const struct sign_row *row, struct sign_error *error);

/* @colour and @flash are as typed. For one that is NULL, its result stays as it is. */
int polnet_take_look(const char *colour, const char *flash, int *planes, int *flags);

int polnet_configure(const struct options *options, struct sign_options *wanted);
int polnet_show_rows(struct sign *sign, const struct options *options, void *context,
		     struct sign_error *error);

int polnet_run_start(const struct options *options);
int polnet_run_parameters(const struct options *options);
int polnet_run_groups(const struct options *options);
int polnet_run_clock(const struct options *options);
int polnet_run_timers(const struct options *options);
int polnet_run_status(const struct options *options);

extern const struct model polnet_model;

#endif /* SIGNCTL_POLNET_H */
