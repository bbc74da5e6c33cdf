/* SPDX-License-Identifier: MIT */
/*
 * SAE J1587: the parameters inside a frame. Frames are as the device gives and takes them,
 * with no checksum. Nothing here does I/O or allocates. <j1708/j1587_values.h> has what the
 * parameters mean, and <j1708/j1587_decoder.h> puts long ones together.
 */
#ifndef J1708_J1587_H
#define J1708_J1587_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <j1708/api.h>
#include <linux/j1708.h>

J1708_BEGIN_DECLS

#define J1587_FIRST_MID		128
#define J1587_MID_TOOL		172
/* Added to the PIDs of page 2. */
#define J1587_PAGE_2		256
#define J1587_LAST_PID		511
#define J1587_EVERY_MID		(-1)
/* The most that sixteen sections carry. */
#define J1587_MAX_WHOLE		239

enum j1587_pid {
	J1587_PID_REQUEST	= 0,
	J1587_PID_REQUEST_OF	= 128,
	J1587_PID_SECTION	= 192,
	J1587_PID_FAULTS	= 194,
	J1587_PID_QUERY		= 195,
	J1587_PID_ANSWER	= 196,
	J1587_PID_CONTROL	= 197,
	J1587_PID_SEGMENT	= 198,
	J1587_PID_SOFTWARE	= 234,
	J1587_PID_VIN		= 237,
	J1587_PID_IDENTITY	= 243,
	J1587_PID_ODOMETER	= 245,
	J1587_PID_ENGINE_HOURS	= 247,
	J1587_PID_ESCAPE	= 254,
	J1587_PID_SIGN		= 501,
};

/* @data points into the frame, after any count. That of an escape starts with the MID it is for. */
struct j1587_parameter {
	unsigned int pid;
	const uint8_t *data;
	size_t len;
};

/* The fields are private. */
struct j1587_walk {
	const uint8_t *next;
	size_t left;
	unsigned int page;
};

/* Returns 0, or -ENOMSG if the MID is not one of J1587's; the walk is then empty. */
J1708_API int j1587_walk(struct j1587_walk *walk, const void *frame, size_t len);

/*
 * Returns 1, 0 at the end, or -EBADMSG for a parameter that is cut short, or a page mark out
 * of place. @parameter then has its PID and what is left of the frame, and the walk is over.
 */
J1708_API int j1587_next(struct j1587_walk *walk, struct j1587_parameter *parameter);

/* The little-endian number in its first four bytes. */
J1708_API uint32_t j1587_number(const struct j1587_parameter *parameter);

/*
 * Returns false unless it is one number that the library knows, of the right length. The units
 * are those of %J1587_UNITS_METRIC, and @unit is empty for a plain count.
 */
J1708_API bool j1587_measurement(const struct j1587_parameter *parameter, double *value,
				 const char **unit);

/* Whether it is one that the library knows to be ASCII. The bytes are still the sender's. */
J1708_API bool j1587_is_text(unsigned int pid);

/* These return NULL for one that the library does not know. */
J1708_API const char *j1587_mid_name(unsigned int mid);
J1708_API const char *j1587_pid_name(unsigned int pid);

/* Returns false if it is no request. @mid is the one that is asked, or %J1587_EVERY_MID. */
J1708_API bool j1587_request(const struct j1587_parameter *parameter, unsigned int *pid, int *mid);

/**
 * struct j1587_fault - a diagnostic code
 * @id: the PID or SID at fault, up to 511
 * @is_sid: which of the two
 * @mode: the failure mode, 0 to 15
 * @active: it is present now
 * @count: how often it has occurred, or -1 if that is not given
 */
struct j1587_fault {
	unsigned int id;
	bool is_sid;
	unsigned int mode;
	bool active;
	int count;
};

/* Takes the next off a %J1587_PID_FAULTS. Returns 1, 0 at the end, or -EBADMSG if it is cut. */
J1708_API int j1587_next_fault(struct j1587_parameter *faults, struct j1587_fault *fault);

enum j1587_query_kind {
	J1587_QUERY_DESCRIBE,
	J1587_QUERY_CLEAR,
	J1587_QUERY_CLEAR_ALL,
	J1587_QUERY_MAKERS_DATA,
};

/**
 * struct j1587_query - a question about a fault or an order to clear it, or the answer to either
 * @kind: what is wanted, or has been done
 * @is_answer: it is a %J1587_PID_ANSWER, and not a %J1587_PID_QUERY
 * @mid: who is asked; an answer names nobody
 * @fault: which one, by its @id, @is_sid and @mode; %J1587_QUERY_CLEAR_ALL ignores it
 * @data: in an answer, the description in ASCII or the maker's data
 * @len: of @data
 */
struct j1587_query {
	enum j1587_query_kind kind;
	bool is_answer;
	uint8_t mid;
	struct j1587_fault fault;
	const uint8_t *data;
	size_t len;
};

/* Returns false if it is neither of those PIDs, or has the wrong length. */
J1708_API bool j1587_query(const struct j1587_parameter *parameter, struct j1587_query *query);

/* One sender's long parameter on its way. It starts zeroed, and the fields are private. */
struct j1587_assembly {
	unsigned int pid;
	unsigned int next;
	unsigned int last;
	size_t total;
	size_t len;
	uint8_t data[UINT8_MAX];
};

/*
 * Takes a %J1587_PID_SECTION of either page. Returns 1 with @whole, which points into
 * @assembly, 0 if more is to come, or -EBADMSG if one was missed or the sizes disagree.
 */
J1708_API int j1587_assemble(struct j1587_assembly *assembly, const struct j1587_parameter *section,
			     struct j1587_parameter *whole);

/* A frame being built, ready for j1708_send_frame(). */
struct j1587_frame {
	size_t len;
	uint8_t data[J1708_MAX_LEN];
};

J1708_API void j1587_begin(struct j1587_frame *frame, uint8_t mid);

/*
 * The calls that add return 0, -EMSGSIZE, or -EINVAL: a length that the PID does not have, a
 * mix of pages, or anything after an escape. A failure leaves @frame as it was.
 */
J1708_API int j1587_add(struct j1587_frame *frame, unsigned int pid, const void *data, size_t len);
J1708_API int j1587_add_request(struct j1587_frame *frame, unsigned int pid, int mid);
J1708_API int j1587_add_faults(struct j1587_frame *frame, const struct j1587_fault *faults,
			       size_t count);
J1708_API int j1587_add_query(struct j1587_frame *frame, const struct j1587_query *query);

/* Adds section @index, from 0, to an empty frame. Returns how many follow it, or as above. */
J1708_API int j1587_add_section(struct j1587_frame *frame, const struct j1587_parameter *whole,
				unsigned int index);

J1708_END_DECLS

#endif /* J1708_J1587_H */
