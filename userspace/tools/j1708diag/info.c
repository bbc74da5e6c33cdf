// SPDX-License-Identifier: MIT
/* j1708diag info: which vehicle it is, and which ECUs it has. */
#include <string.h>

#include "j1708diag/diag.h"

static const struct j1587_question questions[] = {
	{ J1587_PID_IDENTITY, true }, { J1587_PID_SOFTWARE, true }, { J1587_PID_VIN, false },
	{ J1587_PID_ODOMETER, false }, { J1587_PID_ENGINE_HOURS, false },
};

static const struct figure {
	const char *title;
	const char *key;
	unsigned int pid;
} figures[] = {
	{ "Odometer", "odometer", J1587_PID_ODOMETER },
	{ "Hours", "hours", J1587_PID_ENGINE_HOURS },
};

static const struct j1587_item *find(const struct survey *survey, int mid, unsigned int pid)
{
	const struct j1587_reading *reading = j1587_vehicle_find(survey->vehicle, mid, pid);

	return reading && !j1587_is_unavailable(&reading->item.parameter) ? &reading->item : NULL;
}

/* Returns @string, which is empty if there is none. */
static char *find_string(const struct survey *survey, int mid, unsigned int pid, char *string)
{
	const struct j1587_item *item = find(survey, mid, pid);

	if (!item || !j1587_string(&item->parameter, string))
		*string = '\0';
	return string;
}

static bool has_answered(const struct survey *survey, int mid)
{
	/* The odometer is broadcast, so it proves nothing. */
	return j1587_vehicle_find(survey->vehicle, mid, J1587_PID_IDENTITY) ||
	       j1587_vehicle_find(survey->vehicle, mid, J1587_PID_SOFTWARE) ||
	       j1587_vehicle_find(survey->vehicle, mid, J1587_PID_VIN);
}

/* What to say of a value that is lacking. */
static const char *absence(const struct survey *survey, int wanted, unsigned int pid)
{
	for (int mid = 0; (mid = survey_next_ecu(survey, mid));)
		if ((wanted == J1587_EVERY_MID || wanted == mid) &&
		    j1587_vehicle_find(survey->vehicle, mid, pid))
			return "not available";
	return survey_absence(survey);
}

/* With no @otherwise, an empty string gets no line. */
static void print_string(const char *title, const char *string, const char *otherwise)
{
	char words[J1587_WORDS_SIZE];

	if (*string || otherwise)
		printf("%-12s%s\n", title,
		       *string ? j1587_escape(string, words, sizeof(words)) : otherwise);
}

static void print_ecu(const struct survey *survey, int mid, const char *vin)
{
	const struct j1587_item *item = find(survey, mid, J1587_PID_IDENTITY);
	char label[LABEL_SIZE], string[J1587_STRING_SIZE];
	struct j1587_identity identity = { .mid = mid };

	printf("\n%s\n", ecu_label(mid, label));
	if (!has_answered(survey, mid)) {
		puts(survey->logged ? "  Its identity is not in the log." :
				      "  It did not answer the request for its identity.");
		return;
	}

	if (item)
		j1587_identity(&item->parameter, &identity);
	print_string("  Component", identity.mid == (unsigned int)mid ? "" :
		     ecu_label(identity.mid, label), NULL);
	print_string("  Make", identity.make, absence(survey, mid, J1587_PID_IDENTITY));
	print_string("  Model", identity.model, NULL);
	print_string("  Serial", identity.serial, NULL);
	print_string("  Unit", identity.unit_number, NULL);
	print_string("  Software", find_string(survey, mid, J1587_PID_SOFTWARE, string),
		     absence(survey, mid, J1587_PID_SOFTWARE));
	/* A trailer has its own, and so may an ECU that came from another truck. */
	if (strcmp(find_string(survey, mid, J1587_PID_VIN, string), vin) != 0)
		print_string("  VIN", string, NULL);
}

static void print_info(const struct survey *survey, const char *vin)
{
	const struct request *request = survey->request;
	char words[LABEL_SIZE];

	print_string("VIN", vin, absence(survey, request->mid, J1587_PID_VIN));
	for (const struct figure *figure = figures; figure < figures + ARRAY_SIZE(figures); figure++) {
		const struct j1587_item *item = find(survey, request->mid, figure->pid);

		printf("%-12s%s\n", figure->title,
		       item ? j1587_describe(item, request->units, J1587_BRIEF, words, sizeof(words)) :
			      absence(survey, request->mid, figure->pid));
	}
	for (int mid = 0; (mid = survey_next_ecu(survey, mid));)
		print_ecu(survey, mid, vin);
}

static void print_json(const struct survey *survey, const char *vin)
{
	const struct request *request = survey->request;
	char string[J1587_STRING_SIZE];
	struct j1587_value value;

	print_text("{\"ecus\":[");
	for (int mid = 0, count = 0; (mid = survey_next_ecu(survey, mid)); count++) {
		const struct j1587_item *identity = find(survey, mid, J1587_PID_IDENTITY);

		json_open_ecu(mid, !count);
		printf(",\"answered\":%s", has_answered(survey, mid) ? "true" : "false");
		if (identity)
			json_identity(identity);
		json_bytes("software", find_string(survey, mid, J1587_PID_SOFTWARE, string));
		json_bytes("vin", find_string(survey, mid, J1587_PID_VIN, string));
		putchar('}');
	}
	putchar(']');

	json_bytes("vin", vin);
	for (const struct figure *figure = figures; figure < figures + ARRAY_SIZE(figures); figure++) {
		const struct j1587_item *item = find(survey, request->mid, figure->pid);

		if (item && j1587_value(&item->parameter, 0, request->units, &value))
			printf(",\"%s\":{\"value\":%s,\"unit\":\"%s\"}", figure->key,
			       j1587_describe_number(&value, J1587_EXACT, string, sizeof(string)),
			       value.unit);
	}
	puts("}");
}

static int report(const struct survey *survey)
{
	char vin[J1587_STRING_SIZE];

	find_string(survey, survey->request->mid, J1587_PID_VIN, vin);
	(survey->request->json ? print_json : print_info)(survey, vin);

	for (int mid = 0; (mid = survey_next_ecu(survey, mid));)
		if (survey->logged || has_answered(survey, mid))
			return 0;
	return failure("no ECU answered, though the bus has traffic; 'j1708diag watch' shows it");
}

int diag_info(const struct request *request)
{
	struct survey survey;
	int status = survey_open(&survey, request, questions, ARRAY_SIZE(questions));

	return survey_close(&survey, status ? status : report(&survey));
}
