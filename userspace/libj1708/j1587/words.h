/* SPDX-License-Identifier: MIT */
/* Writing a line into a buffer, without printf's cost for each word. What does not fit is cut. */
#ifndef J1587_WORDS_H
#define J1587_WORDS_H

#include <stddef.h>
#include <stdint.h>

/* @end is the last byte, which is kept for the NUL. */
struct words {
	char *at;
	char *end;
};

static inline struct words words_in(char *buffer, size_t size)
{
	*buffer = '\0';
	return (struct words){ buffer, buffer + size - 1 };
}

static inline void say(struct words *words, const char *text)
{
	char *at = words->at;

	while (*text && at < words->end)
		*at++ = *text++;
	/* Half of a character would not be UTF-8. */
	if ((*text & 0xc0) == 0x80)
		words->end = --at;
	*at = '\0';
	words->at = at;
}

static inline void say_number(struct words *words, unsigned int number)
{
	char digits[sizeof("4294967295")] = "";
	char *first = digits + sizeof(digits) - 1;

	do
		*--first = (char)('0' + number % 10);
	while (number /= 10);
	say(words, first);
}

static inline void say_hex(struct words *words, const uint8_t *bytes, size_t len)
{
	static const char digits[] = "0123456789abcdef";

	for (size_t i = 0; i < len; i++)
		say(words, (char []){ digits[bytes[i] >> 4], digits[bytes[i] & 0xf], '\0' });
	if (!len)
		say(words, "empty");
}

static inline void say_escaped(struct words *words, const void *text, size_t len)
{
	static const char digits[] = "0123456789ABCDEF";

	for (const uint8_t *at = text; len--; at++) {
		if (*at < ' ' || *at > '~')
			say(words, (char []){ '\\', 'x', digits[*at >> 4], digits[*at & 0xf], '\0' });
		else if (*at == '"' || *at == '\\')
			say(words, (char []){ '\\', (char)*at, '\0' });
		else
			say(words, (char []){ (char)*at, '\0' });
	}
}

static inline void say_quoted(struct words *words, const void *text, size_t len)
{
	say(words, "\"");
	say_escaped(words, text, len);
	say(words, "\"");
}

/* As in "MID 128 (engine)". @name may be NULL. */
static inline void say_named(struct words *words, const char *before, unsigned int number,
			     const char *name)
{
	say(words, before);
	say_number(words, number);
	if (!name)
		return;
	say(words, " (");
	say(words, name);
	say(words, ")");
}

#endif /* J1587_WORDS_H */
