// SPDX-License-Identifier: MIT
/* Looking things up in the tables. */
#include <ctype.h>
#include <errno.h>

#include "names.h"

#define FIRST_COMMON_SID	151

struct names {
	const char *const *names;
	size_t count;
};

#define NAMES(array)	{ array, ARRAY_SIZE(array) }

#include "j1587_tables.h"

static const char *name_in(struct names table, unsigned int number)
{
	return number < table.count ? table.names[number] : NULL;
}

const struct pid_row *j1587_pid_row(unsigned int pid)
{
	static const struct pid_row unknown;

	return pid < PIDS ? &pids[pid] : &unknown;
}

const struct j1587_pid_info *j1587_pid_info(unsigned int pid)
{
	return &j1587_pid_row(pid)->info;
}

const char *j1587_mid_name(unsigned int mid)
{
	return name_in((struct names)NAMES(mids), mid);
}

const char *j1587_pid_name(unsigned int pid)
{
	return j1587_pid_info(pid)->name;
}

const char *j1587_fmi_name(unsigned int fmi)
{
	return name_in((struct names)NAMES(fmis), fmi);
}

const char *j1587_sid_name(unsigned int mid, unsigned int sid)
{
	if (sid >= FIRST_COMMON_SID && sid < J1587_PAGE_2)
		return name_in((struct names)NAMES(common_sids), sid);
	return mid < MIDS ? name_in(sids_of[mid], sid) : NULL;
}

const char *j1587_fault_name(unsigned int mid, const struct j1587_fault *fault)
{
	return fault->is_sid ? j1587_sid_name(mid, fault->id) : j1587_pid_name(fault->id);
}

bool j1587_is_text(unsigned int pid)
{
	return j1587_pid_info(pid)->kind == J1587_KIND_TEXT;
}

/* Takes the next letter or digit off @text, in lower case, or gives 0 at its end. */
static int next_letter(const char **text)
{
	while (**text && !isalnum((unsigned char)**text))
		++*text;
	return **text ? tolower((unsigned char)*(*text)++) : 0;
}

static bool is_same_name(const char *known, const char *name)
{
	int letter;

	if (!known)
		return false;
	while ((letter = next_letter(&known)) == next_letter(&name))
		if (!letter)
			return true;
	return false;
}

int j1587_find_pid(const char *name)
{
	for (int pid = 0; pid < PIDS; pid++)
		if (is_same_name(pids[pid].info.name, name) || is_same_name(pids[pid].alias, name))
			return pid;
	return -ENOENT;
}
