/* SPDX-License-Identifier: MIT */
/* What surrounds a block. */
#ifndef SIGN_POLNET_FRAME_H
#define SIGN_POLNET_FRAME_H

#include <sign/polnet.h>

#define POLNET_FLAG		"\x82\x00"
#define POLNET_FLAG_LEN		2
/* The flag, the address and the command. */
#define POLNET_HEAD		4

struct polnet_command {
	const char *name;
	enum sign_polnet_command command;
	enum { POLNET_NOTHING, POLNET_TEXT, POLNET_VALUES, POLNET_TWO_BYTES, POLNET_TIME } carries;
};

/* Returns NULL if there is no such command. */
const struct polnet_command *sign_polnet_command(int command);

/* As sign_polnet_decode(). After a failure, @status has the bit that a sign would set. */
int sign_polnet_inspect(const uint8_t *bytes, size_t len, struct sign_polnet_block *block,
			uint8_t *status, struct sign_error *error);

#endif /* SIGN_POLNET_FRAME_H */
