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

int edf_configure(const struct options *options, struct sign_options *wanted);

int edf_run_glyph(const struct options *options);
int edf_run_effect(const struct options *options);
int edf_run_effects(const struct options *options);
int edf_run_contrast(const struct options *options);
int edf_run_send(const struct options *options);
int edf_run_dump(const struct options *options);
int edf_run_reset(const struct options *options);

extern const struct model edf_model;

#endif /* SIGNCTL_EDF_H */
