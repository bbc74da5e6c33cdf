/* SPDX-License-Identifier: MIT */
/* What a log is, to judge by its start. */
#ifndef LOG_SURVEY_H
#define LOG_SURVEY_H

#include "tally.h"

/**
 * struct findings - what holds for the whole log, beside the layout of its records
 * @has_checksums: lines that may have them do
 * @lacks_checksums: most lines are good J1587 as they stand, whatever their form
 * @has_remarks: it is what a program printed, among other things
 * @starts: how many lines begin with each byte, up to 255
 * @warning: what is in doubt, or ""
 */
struct findings {
	bool has_checksums;
	bool lacks_checksums;
	bool has_remarks;
	uint8_t starts[BYTE_VALUES];
	char warning[160];
};

/* Sets the kind and layout of @records. Returns 0, or a negative errno with the records' error. */
int j1708_survey(struct records *records, struct cover *cover, const struct j1708_log_options *options,
		 struct findings *findings);

#endif /* LOG_SURVEY_H */
