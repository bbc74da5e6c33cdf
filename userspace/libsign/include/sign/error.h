/* SPDX-License-Identifier: MIT */
/* How every call in the library reports a failure. */
#ifndef SIGN_ERROR_H
#define SIGN_ERROR_H

#include <stddef.h>
#include <sign/api.h>

SIGN_BEGIN_DECLS

#define SIGN_NO_OFFSET		((size_t)-1)
#define SIGN_ERROR_SIZE		256

/**
 * struct sign_error - why a call failed
 * @code: the negative errno that the call returned
 * @offset: the byte of the input that is at fault, or %SIGN_NO_OFFSET
 * @message: one line of UTF-8 for a person
 *
 * A call takes a pointer to this as its last argument, which may be NULL, and
 * writes to it only when it fails. Ports pass on the system's codes. Codecs use:
 *
 * -EINVAL:   an argument is out of range
 * -EILSEQ:   text is not UTF-8, or has a character that the sign lacks
 * -EMSGSIZE: more than the sign holds
 * -ENOBUFS:  the caller's buffer is too small
 * -ENOMSG:   a good frame of some other protocol
 * -EBADMSG:  a damaged or malformed frame or message
 * -EPROTO:   a good frame that this sign does not take now
 * -ENOTSUP:  lawful, but the library does not implement it
 */
struct sign_error {
	int code;
	size_t offset;
	char message[SIGN_ERROR_SIZE];
};

/* Fills in @error unless it is NULL, as a port or a typeface of the caller's own must. */
SIGN_API void sign_error_set(struct sign_error *error, int code, size_t offset, const char *format,
			     ...) __attribute__((format(printf, 4, 5)));

SIGN_END_DECLS

#endif /* SIGN_ERROR_H */
