/* SPDX-License-Identifier: MIT */
/*
 * What J1587's parameters mean: names, values, fields and words. Nothing here does I/O or
 * allocates. A call that takes a parameter returns false if it is of another kind, or has a
 * length that its PID does not have.
 */
#ifndef J1708_J1587_VALUES_H
#define J1708_J1587_VALUES_H

#include <j1708/j1587.h>

J1708_BEGIN_DECLS

/* Enough for any text that these calls write. */
#define J1587_WORDS_SIZE	16384
#define J1587_STRING_SIZE	256

/**
 * enum j1587_units - a system of units
 * @J1587_UNITS_METRIC: km/h, kPa, km, L and km/L, but °F, in which the bus counts
 * @J1587_UNITS_US: mph, psi, mi, gal, mpg and °F
 * @J1587_UNITS_SI: the same as metric, with °C
 */
enum j1587_units {
	J1587_UNITS_METRIC,
	J1587_UNITS_US,
	J1587_UNITS_SI,
};

/* How a PID's data is laid out. */
enum j1587_kind {
	J1587_KIND_BYTES,	/* in a way that is not known */
	J1587_KIND_UNSIGNED,	/* j1587_value() */
	J1587_KIND_SIGNED,
	J1587_KIND_LIST,	/* j1587_value() for each byte */
	J1587_KIND_LIST16,	/* and for each two */
	J1587_KIND_CODE,	/* j1587_number(), whose meanings are not known */
	J1587_KIND_BITS,	/* j1587_field() */
	J1587_KIND_TEXT,	/* j1587_string() */
	J1587_KIND_MESSAGE,	/* text, or a sign maker's packet */
	J1587_KIND_IDENTITY,	/* j1587_identity() */
	J1587_KIND_CLOCK,	/* j1587_clock() */
	J1587_KIND_DATE,	/* j1587_date() */
	J1587_KIND_FAULTS,	/* j1587_next_fault() */
	J1587_KIND_QUERY,	/* j1587_query() */
	J1587_KIND_ANSWER,
	J1587_KIND_REQUEST,	/* j1587_request() */
	J1587_KIND_SECTION,	/* these three carry other parameters */
	J1587_KIND_CONTROL,
	J1587_KIND_SEGMENT,
	J1587_KIND_PRIVATE,	/* a MID, and a maker's own bytes for it */
};

/**
 * struct j1587_pid_info - a row of the table of PIDs; in each field, 0 stands for unknown
 * @name: as j1587_pid_name() gives it
 * @kind: the layout of the data
 * @len: of the data, if that is fixed
 * @period_ms: between broadcasts
 * @priority: at which it is sent
 */
struct j1587_pid_info {
	const char *name;
	enum j1587_kind kind;
	size_t len;
	unsigned int period_ms;
	unsigned int priority;
};

/* Never NULL: a PID that is not in the table gets a row of zeroes. */
J1708_API const struct j1587_pid_info *j1587_pid_info(unsigned int pid);

/* Returns the PID of this name, or -ENOENT. Case, blanks and punctuation do not count. */
J1708_API int j1587_find_pid(const char *name);

/* These return NULL for one that the library does not know. A SID depends on its sender. */
J1708_API const char *j1587_sid_name(unsigned int mid, unsigned int sid);
J1708_API const char *j1587_fmi_name(unsigned int fmi);
J1708_API const char *j1587_fault_name(unsigned int mid, const struct j1587_fault *fault);

/* @step is what one count on the bus is worth. @unit is empty for a plain count. */
struct j1587_value {
	double number;
	double step;
	const char *unit;
};

/* @index counts from 0, and is above that only in a list. */
J1708_API bool j1587_value(const struct j1587_parameter *parameter, size_t index,
			   enum j1587_units units, struct j1587_value *value);

/* Whether a value is all ones, by which senders probably mean that they have none. */
J1708_API bool j1587_is_unavailable(const struct j1587_parameter *parameter);

/* @meaning is that of @value, such as "on", or NULL if only the number is known. */
struct j1587_field {
	const char *name;
	unsigned int value;
	const char *meaning;
};

/* Gives each field for an @index from 0 up, as far as their bytes were sent. */
J1708_API bool j1587_field(const struct j1587_parameter *parameter, size_t index,
			   struct j1587_field *field);

/* The text with no NULs, and no blanks at its end. It can still hold control codes. */
J1708_API bool j1587_string(const struct j1587_parameter *parameter,
			    char string[J1587_STRING_SIZE]);

/* @mid is the component's. The texts are as above, and empty if they were not sent. */
struct j1587_identity {
	unsigned int mid;
	char make[J1587_STRING_SIZE];
	char model[J1587_STRING_SIZE];
	char serial[J1587_STRING_SIZE];
	char unit_number[J1587_STRING_SIZE];
};

J1708_API bool j1587_identity(const struct j1587_parameter *parameter,
			      struct j1587_identity *identity);

struct j1587_clock {
	unsigned int hour;
	unsigned int minute;
	double second;
};

struct j1587_date {
	unsigned int year;
	unsigned int month;
	unsigned int day;
};

/* These also return false for a field that is out of its range. */
J1708_API bool j1587_clock(const struct j1587_parameter *parameter, struct j1587_clock *clock);
J1708_API bool j1587_date(const struct j1587_parameter *parameter, struct j1587_date *date);

/**
 * enum j1587_item_flag - how a parameter came
 * @J1587_ITEM_TRUNCATED: its frame or message ends within it, so it has no meaning
 * @J1587_ITEM_MISFIT: it is a section that does not follow on from those before it
 * @J1587_ITEM_SHORT_COUNT: the count of this section, or of one of its sections, was one short
 * @J1587_ITEM_IN_SECTIONS: it was put together from sections
 * @J1587_ITEM_BY_TRANSPORT: it was in a message of the transport
 */
enum j1587_item_flag {
	J1587_ITEM_TRUNCATED	= 1 << 0,
	J1587_ITEM_MISFIT	= 1 << 1,
	J1587_ITEM_SHORT_COUNT	= 1 << 2,
	J1587_ITEM_IN_SECTIONS	= 1 << 3,
	J1587_ITEM_BY_TRANSPORT	= 1 << 4,
};

/* A parameter with its sender, and a set of those flags. */
struct j1587_item {
	struct j1587_parameter parameter;
	unsigned int mid;
	unsigned int flags;
};

/**
 * enum j1587_detail - how much to say
 * @J1587_EXACT: numbers to twelve digits, and every field and fault code
 * @J1587_BRIEF: numbers rounded to their step, the fields that are on, and a count of faults
 */
enum j1587_detail {
	J1587_EXACT,
	J1587_BRIEF,
};

/*
 * These write one line of UTF-8 that is safe for a terminal, cut to @size, which is at least 1.
 * They return @words. What has no known layout is given in hex.
 */
J1708_API char *j1587_describe(const struct j1587_item *item, enum j1587_units units,
			       enum j1587_detail detail, char *words, size_t size);
J1708_API char *j1587_describe_fault(unsigned int mid, const struct j1587_fault *fault,
				     char *words, size_t size);

/* The same for the number that j1587_value() gave, with no unit, and a point in any locale. */
J1708_API char *j1587_describe_number(const struct j1587_value *value, enum j1587_detail detail,
				      char *words, size_t size);

/* The same for a string from the bus. A byte that is not printable ASCII becomes \xNN. */
J1708_API char *j1587_escape(const char *string, char *words, size_t size);

J1708_END_DECLS

#endif /* J1708_J1587_VALUES_H */
