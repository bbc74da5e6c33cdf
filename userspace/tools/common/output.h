/* SPDX-License-Identifier: MIT */
/* J1587 on standard output, as j1708dump and j1708diag both print it. */
#ifndef OUTPUT_H
#define OUTPUT_H

#include <stdio.h>

#include <j1708/j1587_values.h>

/* Enough for j1587_describe_fault(). */
#define FAULT_WORDS_SIZE	160

/* printf() would take most of the time that decoding a log does. */
static inline void print_text(const char *text)
{
	fputs_unlocked(text, stdout);
}

void print_number(unsigned int number);
void print_hex(const uint8_t *bytes, size_t len);

/* The faults in @item, which are none unless it is a list of them. */
struct j1587_parameter faults_in(const struct j1587_item *item);

/* A line for each of those, in words, after @indent. */
void print_faults(FILE *file, const char *indent, const struct j1587_item *item);

/* These add to an object that has a key already. A NULL and a false flag are left out. */
void json_number(const char *key, unsigned int number);
void json_flag(const char *key, bool flag);
/* @text is UTF-8, with no control codes. */
void json_text(const char *key, const char *text);
/* @bytes are from the bus. Each becomes the character of its number, in an escape if need be. */
void json_bytes(const char *key, const char *bytes);
void json_faults(const struct j1587_item *item);
void json_identity(const struct j1587_item *item);

/* The first keys of an object: all that a parameter has but its "text". */
void json_parameter(const struct j1587_item *item, enum j1587_units units);

#endif /* OUTPUT_H */
