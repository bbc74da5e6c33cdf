// SPDX-License-Identifier: MIT
/* The MIDs and PIDs that the library knows. */
#include <j1708/j1587.h>

static const char *const mids[UINT8_MAX + 1] = {
	[128] = "engine",
	[130] = "transmission",
	[136] = "brakes",
	[140] = "instrument cluster",
	[172] = "diagnostic tool",
	[188] = "vehicle logic unit",
	[189] = "signs",
	[191] = "location",
	[192] = "doors 1",
	[193] = "doors 2",
	[194] = "doors 3",
	[195] = "annunciator",
	[196] = "fare collection",
	[197] = "passenger counter",
};

/* A measurement has @len bytes, and each count of it is @scale of @unit. */
static const struct pid {
	unsigned int pid;
	enum { OTHER, UNSIGNED, SIGNED, TEXT } kind;
	const char *name;
	size_t len;
	double scale;
	const char *unit;
} pids[] = {
	{ J1587_PID_REQUEST, OTHER, "request", 0, 0, NULL },
	{ 84, UNSIGNED, "road speed", 1, 0.805, "km/h" },
	{ 91, UNSIGNED, "accelerator", 1, 0.4, "%" },
	{ 92, UNSIGNED, "engine load", 1, 0.5, "%" },
	{ 96, UNSIGNED, "fuel level", 1, 0.5, "%" },
	{ 100, UNSIGNED, "oil pressure", 1, 3.45, "kPa" },
	{ 110, UNSIGNED, "coolant temperature", 1, 1, "°F" },
	{ J1587_PID_REQUEST_OF, OTHER, "request", 0, 0, NULL },
	{ 168, UNSIGNED, "battery", 2, 0.05, "V" },
	{ 171, SIGNED, "air temperature", 2, 0.25, "°F" },
	{ 190, UNSIGNED, "engine speed", 2, 0.25, "rpm" },
	{ J1587_PID_SECTION, OTHER, "section", 0, 0, NULL },
	{ J1587_PID_FAULTS, OTHER, "fault codes", 0, 0, NULL },
	{ 237, TEXT, "VIN", 0, 0, NULL },
	{ 245, UNSIGNED, "total distance", 4, 0.161, "km" },
	{ 247, UNSIGNED, "engine hours", 4, 0.05, "h" },
	{ J1587_PID_ESCAPE, OTHER, "private data", 0, 0, NULL },
	{ J1587_PAGE_2 + J1587_PID_REQUEST, OTHER, "request", 0, 0, NULL },
	{ J1587_PAGE_2 + J1587_PID_REQUEST_OF, OTHER, "request", 0, 0, NULL },
	{ J1587_PAGE_2 + J1587_PID_SECTION, OTHER, "section", 0, 0, NULL },
	{ J1587_PID_SIGN, OTHER, "sign message", 0, 0, NULL },
	{ 507, TEXT, "driver", 0, 0, NULL },
	{ 508, TEXT, "route", 0, 0, NULL },
	{ 509, TEXT, "milepost", 0, 0, NULL },
	{ J1587_PAGE_2 + J1587_PID_ESCAPE, OTHER, "private data", 0, 0, NULL },
};

static const struct pid *find(unsigned int pid)
{
	static const struct pid unknown;

	for (size_t i = 0; i < sizeof(pids) / sizeof(pids[0]); i++)
		if (pids[i].pid == pid)
			return &pids[i];
	return &unknown;
}

const char *j1587_mid_name(unsigned int mid)
{
	return mid <= UINT8_MAX ? mids[mid] : NULL;
}

const char *j1587_pid_name(unsigned int pid)
{
	return find(pid)->name;
}

bool j1587_is_text(unsigned int pid)
{
	return find(pid)->kind == TEXT;
}

bool j1587_measurement(const struct j1587_parameter *parameter, double *value, const char **unit)
{
	const struct pid *known = find(parameter->pid);
	uint32_t counts = j1587_number(parameter);

	if (!known->unit || parameter->len != known->len)
		return false;
	*value = known->scale * (known->kind == SIGNED ? (double)(int16_t)counts : counts);
	*unit = known->unit;
	return true;
}
