/* SPDX-License-Identifier: MIT */
/* What j1708diag's commands share. A function that returns an int returns the exit status. */
#ifndef J1708DIAG_H
#define J1708DIAG_H

#include <j1708/j1587_scanner.h>

#include "common/log.h"
#include "common/output.h"

#define LABEL_SIZE	64
#define SILENCE_ADVICE	"Is the ignition on? 'j1708ctl check' says more"

/* @log_path is NULL for a bus. @mid may be %J1587_EVERY_MID, and @duration_ms 0 for no end. */
struct request {
	const char *device_path;
	const char *log_path;
	struct j1708_log_options log_options;
	enum j1587_units units;
	int mid;
	int duration_ms;
	bool json;
	bool yes;
	char **arguments;
};

int diag_info(const struct request *request);
int diag_faults(const struct request *request);
int diag_clear(const struct request *request);
int diag_get(const struct request *request);
int diag_watch(const struct request *request);
int diag_emulate(const struct request *request);

/**
 * struct survey - a vehicle that is asked on a bus, or found in a log
 * @request: says which
 * @device: the bus, or NULL
 * @scanner: asks on it
 * @logged: what the log holds, or NULL
 * @vehicle: what is known of it, either way
 * @status: a failure if the log had lines that could not be read
 */
struct survey {
	const struct request *request;
	struct j1708_device *device;
	struct j1587_scanner *scanner;
	struct j1587_vehicle *logged;
	const struct j1587_vehicle *vehicle;
	int status;
};

/* Opens the bus or reads the log, and asks. Close the survey even if this fails. */
int survey_open(struct survey *survey, const struct request *request,
		const struct j1587_question *questions, size_t count);

/* Fails if there is no ECU, or not the one that the request names. */
int survey_ask(struct survey *survey, const struct j1587_question *questions, size_t count);

/* Returns @status, or the survey's own failure. */
int survey_close(struct survey *survey, int status);

/* The first ECU above @after that the request is about, or 0. Start from 0. */
int survey_next_ecu(const struct survey *survey, int after);

/* What to say of a parameter that has not been heard. */
const char *survey_absence(const struct survey *survey);

/* Explains an error of a port. */
int port_failure(const struct request *request, int error);

/* As in "MID 128 (engine)". Returns @label. */
const char *ecu_label(unsigned int mid, char label[LABEL_SIZE]);

/* Opens an ECU's object in an array, with its "mid" and "name". */
void json_open_ecu(unsigned int mid, bool is_first);

/* Opens a reading's object in an array, with its "mid" and the keys of j1708dump. */
void json_open_reading(const struct j1587_reading *reading, enum j1587_units units, bool is_first);

#endif /* J1708DIAG_H */
