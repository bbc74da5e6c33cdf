/* SPDX-License-Identifier: MIT */
/* signctl's commands for EDF panels. */
#ifndef SIGNCTL_EDF_H
#define SIGNCTL_EDF_H

#include "signctl/signctl.h"

enum edf_option {
	EDF_OPT_COLOUR,
	EDF_OPT_FLASH,
	EDF_OPT_AT,
	EDF_OPT_KEEP,
	EDF_OPT_EFFECT,
	EDF_OPT_STEP,
	EDF_OPT_CYCLES,
	EDF_OPT_FROM,
	EDF_OPT_TO,
	EDF_OPT_FORCE,
	EDF_OPT_NO_POLL,
	EDF_OPT_REPLIES,
};

/* From --size, which may be in cells or in dots. */
int edf_panels(const struct options *options, int *panels);

/* Makes @effect from its name and the options. Its code is already set. */
int edf_take_effect(const struct options *options, const char *name,
		    struct sign_edf_command *effect);

/* @screen is for a transfer, and otherwise NULL. */
int edf_deliver(const struct options *options, const struct sign_edf_screen *screen,
		const struct sign_edf_command *command);

int edf_run_text(const struct options *options);
int edf_run_image(const struct options *options);
int edf_run_glyph(const struct options *options);
int edf_run_effect(const struct options *options);
int edf_run_effects(const struct options *options);
int edf_run_contrast(const struct options *options);
int edf_run_send(const struct options *options);
int edf_run_dump(const struct options *options);
int edf_run_status(const struct options *options);
int edf_run_reset(const struct options *options);

extern const struct model edf_model;

#endif /* SIGNCTL_EDF_H */
