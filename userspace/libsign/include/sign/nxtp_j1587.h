/* SPDX-License-Identifier: MIT */
/* NXTP signs with the J1587 firmware, which takes messages in PID 501. */
#ifndef SIGN_NXTP_J1587_H
#define SIGN_NXTP_J1587_H

#include <stdbool.h>
#include <sign/nxtp.h>
#include <sign/port.h>

SIGN_BEGIN_DECLS

#define SIGN_NXTP_J1587_PRIORITY	6
#define SIGN_NXTP_J1587_ANNUNCIATOR	195	/* the usual controller's MID */
#define SIGN_NXTP_J1587_BROADCAST	0
#define SIGN_NXTP_J1587_MAX_ADDRESS	254
#define SIGN_NXTP_J1587_BLOCK_SIZE	12
#define SIGN_NXTP_J1587_MAX_BLOCKS	15
#define SIGN_NXTP_J1587_MAX_FRAME	21

/* Every block, the five format packets that the protocol has, and the trigger. */
#define SIGN_NXTP_J1587_MAX_SEQUENCE	(SIGN_NXTP_J1587_MAX_BLOCKS + 5 + 1)

enum sign_nxtp_j1587_type {
	SIGN_NXTP_J1587_TEXT,		/* M: one block of a message */
	SIGN_NXTP_J1587_TRIGGER,	/* T: show the message */
};

/**
 * struct sign_nxtp_j1587_packet - the meaning of one frame
 * @type: which packet; only text uses the fields after @mid
 * @mid: the controller's MID
 * @address: the sign's switch setting, or %SIGN_NXTP_J1587_BROADCAST
 * @block: place of @text in the message, from 1
 * @len: number of bytes in @text, at least 1
 * @text: any bytes but FF
 */
struct sign_nxtp_j1587_packet {
	enum sign_nxtp_j1587_type type;
	uint8_t mid;
	uint8_t address;
	uint8_t block;
	uint8_t len;
	uint8_t text[SIGN_NXTP_J1587_BLOCK_SIZE];
};

struct sign_nxtp_j1587_frame {
	size_t len;
	uint8_t bytes[SIGN_NXTP_J1587_MAX_FRAME];
};

/* The frames that carry one message, in the order to send them. */
struct sign_nxtp_j1587_sequence {
	size_t count;
	struct sign_nxtp_j1587_frame frames[SIGN_NXTP_J1587_MAX_SEQUENCE];
};

/* Returns 0 or -EINVAL. */
SIGN_API int sign_nxtp_j1587_encode(const struct sign_nxtp_j1587_packet *packet,
				    struct sign_nxtp_j1587_frame *frame, struct sign_error *error);

/* Returns 0, -ENOMSG, -EBADMSG, or -ENOTSUP for format, reset and select packets. */
SIGN_API int sign_nxtp_j1587_decode(const uint8_t *frame, size_t len,
				    struct sign_nxtp_j1587_packet *packet,
				    struct sign_error *error);

/* Returns 0, or -EINVAL and an empty @sequence. */
SIGN_API int sign_nxtp_j1587_encode_message(const struct sign_nxtp_message *message, uint8_t mid,
					    uint8_t address,
					    struct sign_nxtp_j1587_sequence *sequence,
					    struct sign_error *error);

/* Stops at the first frame that fails, so a part of a message is never triggered. */
SIGN_API int sign_nxtp_j1587_send(struct sign_port *port,
				  const struct sign_nxtp_j1587_sequence *sequence,
				  struct sign_error *error);

/**
 * struct sign_nxtp_j1587_virtual - a sign made of software; read-only to callers
 * @address: its switch setting
 * @host: MID of the controller that began the pending message
 * @addressed: the last text packet from @host was for this sign
 * @block_len: bytes that each block has received since the last trigger
 * @pending: those bytes
 * @shown: the last message that was triggered
 */
struct sign_nxtp_j1587_virtual {
	uint8_t address;
	uint8_t host;
	bool addressed;
	uint8_t block_len[SIGN_NXTP_J1587_MAX_BLOCKS];
	uint8_t pending[SIGN_NXTP_J1587_MAX_BLOCKS][SIGN_NXTP_J1587_BLOCK_SIZE];
	struct sign_nxtp_message shown;
};

enum sign_nxtp_j1587_event {
	SIGN_NXTP_J1587_STORED,
	SIGN_NXTP_J1587_SHOWN,
};

/* Returns 0, or -EINVAL unless @address is 1 to 254. */
SIGN_API int sign_nxtp_j1587_virtual_init(struct sign_nxtp_j1587_virtual *sign, uint8_t address,
					  struct sign_error *error);

/*
 * Hands the sign any frame from the bus. Returns an &enum sign_nxtp_j1587_event,
 * or an error that says why the sign ignored it: -ENOMSG for other traffic.
 */
SIGN_API int sign_nxtp_j1587_virtual_feed(struct sign_nxtp_j1587_virtual *sign,
					  const uint8_t *frame, size_t len,
					  struct sign_error *error);

SIGN_END_DECLS

#endif /* SIGN_NXTP_J1587_H */
