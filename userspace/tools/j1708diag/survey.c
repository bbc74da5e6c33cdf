// SPDX-License-Identifier: MIT
/* A vehicle on a bus or in a log, behind one interface. */
#include <errno.h>

#include "j1708diag/diag.h"

/* A bus that never comes free must be reported while someone still waits. */
#define SEND_TIMEOUT_MS	2000

int port_failure(const struct request *request, int error)
{
	return failure("%s: %s%s", request->device_path, j1708_send_strerror(error),
		       error == -EPERM ? "; 'j1708diag watch' sends nothing" : "");
}

static int open_bus(struct survey *survey)
{
	const struct j1708_options options = { .timeout_ms = SEND_TIMEOUT_MS };
	struct j1587_link link;
	int ret;

	if (open_device(survey->request->device_path, O_RDWR, &survey->device))
		return EXIT_FAILURE;
	ret = j1708_set_options(survey->device, &options);
	if (ret)
		return port_failure(survey->request, ret);

	link = j1587_device_link(survey->device);
	survey->scanner = j1587_scanner_new(&link, J1587_MID_TOOL);
	if (!survey->scanner)
		return failure("out of memory");
	survey->vehicle = j1587_scanner_vehicle(survey->scanner);
	return 0;
}

static int take_frame(void *context, const struct j1708_frame *frame)
{
	struct survey *survey = context;

	survey->vehicle = survey->logged;
	return j1587_vehicle_take(survey->logged, frame->data, frame->len,
				  (int64_t)frame->timestamp_ns) ? failure("out of memory") : 0;
}

static int take_log(struct survey *survey)
{
	const struct log_reading reading = { take_frame, .context = survey };
	struct j1708_log *log;

	survey->logged = j1587_vehicle_new();
	if (!survey->logged)
		return failure("out of memory");

	survey->status = open_log(survey->request->log_path, &survey->request->log_options, &log);
	if (!survey->status)
		survey->status = read_log(log, &reading);
	j1708_log_close(log);
	/* What could be read is still shown. */
	return survey->vehicle ? 0 : EXIT_FAILURE;
}

int survey_open(struct survey *survey, const struct request *request,
		const struct j1587_question *questions, size_t count)
{
	*survey = (struct survey){ .request = request };
	if (request->log_path ? take_log(survey) : open_bus(survey))
		return EXIT_FAILURE;
	return survey_ask(survey, questions, count);
}

int survey_ask(struct survey *survey, const struct j1587_question *questions, size_t count)
{
	const struct request *request = survey->request;
	char label[LABEL_SIZE];
	int ret = 0;

	if (survey->scanner)
		ret = j1587_scanner_ask(survey->scanner, request->mid, questions, count);
	if (ret)
		return port_failure(request, ret);
	if (survey_next_ecu(survey, 0))
		return 0;

	if (request->mid != J1587_EVERY_MID)
		return failure("%s %s", ecu_label(request->mid, label),
			       survey->logged ? "is not in the log" :
			       "did not answer, and has sent nothing; 'j1708diag info' finds the ECUs");
	if (survey->logged)
		return failure("the log has no J1587 parameter from an ECU");
	return failure("%s is silent: no ECU has sent or answered anything. " SILENCE_ADVICE,
		       request->device_path);
}

int survey_close(struct survey *survey, int status)
{
	j1587_scanner_free(survey->scanner);
	j1587_vehicle_free(survey->logged);
	j1708_close(survey->device);
	return status ? status : survey->status;
}

int survey_next_ecu(const struct survey *survey, int after)
{
	int wanted = survey->request->mid;

	for (int mid = after + 1; mid <= UINT8_MAX; mid++)
		if ((wanted == J1587_EVERY_MID || wanted == mid) &&
		    j1587_vehicle_has_ecu(survey->vehicle, mid))
			return mid;
	return 0;
}

const char *survey_absence(const struct survey *survey)
{
	return survey->logged ? "not in the log" : "no answer";
}
