/* SPDX-License-Identifier: MIT */
/* What the files of the virtual panels share. */
#ifndef SIGN_EDF_PANELS_H
#define SIGN_EDF_PANELS_H

#include "edf/tables.h"

#define EDF_PLANE_COUNT	4

enum { EDF_LIVE, EDF_BUFFERED };

/* Takes a command that changes only buffers, characters or contrast. */
void sign_edf_store(struct sign_edf_sign *sign, const struct sign_edf_command *command);

/* Leaves the panels as they are at the end of @job. */
void sign_edf_apply(struct sign_edf_sign *sign, const struct sign_edf_job *job);

#endif /* SIGN_EDF_PANELS_H */
