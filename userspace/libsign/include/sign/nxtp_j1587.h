/* SPDX-License-Identifier: MIT */
/* The NXTP sign's J1587 firmware: M, F and T packets under PID 501, and a polled status. */
#ifndef SIGN_NXTP_J1587_H
#define SIGN_NXTP_J1587_H

#include <sign/nxtp.h>

SIGN_BEGIN_DECLS

#define SIGN_NXTP_J1587_ANNUNCIATOR	195
#define SIGN_NXTP_J1587_BROADCAST	0
#define SIGN_NXTP_J1587_MAX_ADDRESS	254
#define SIGN_NXTP_J1587_BLOCK		12
#define SIGN_NXTP_J1587_MAX_BLOCKS	15

enum sign_nxtp_j1587_kind {
	SIGN_NXTP_J1587_TEXT,
	SIGN_NXTP_J1587_FORMAT,
	SIGN_NXTP_J1587_TRIGGER,
	SIGN_NXTP_J1587_RESET,
	SIGN_NXTP_J1587_SELECT,
	SIGN_NXTP_J1587_REQUEST,
	SIGN_NXTP_J1587_STATUS,
};

/**
 * struct sign_nxtp_j1587_packet - one packet; it uses the fields that its kind needs
 * @kind: which
 * @mid: the controller's, whether it sends the packet or is answered by it
 * @address: text, reset, select and status: the sign
 * @line: text: 1. The document keeps 2 and 4 for taller signs.
 * @block: text: from 1
 * @len: text: number of bytes in @text
 * @text: text: part of a message
 * @format: format: which one
 * @value: format: its value
 * @status: status: the answer
 */
struct sign_nxtp_j1587_packet {
	enum sign_nxtp_j1587_kind kind;
	uint8_t mid;
	uint8_t address;
	uint8_t line;
	uint8_t block;
	size_t len;
	uint8_t text[SIGN_NXTP_J1587_BLOCK];
	enum sign_nxtp_format_index format;
	uint8_t value;
	struct sign_nxtp_status status;
};

/* Returns 0 or -EINVAL. */
SIGN_API int sign_nxtp_j1587_encode(const struct sign_nxtp_j1587_packet *packet,
				    struct sign_nxtp_frame *frame, struct sign_error *error);

/* Takes exactly one frame. Returns 0, -EBADMSG or -ENOMSG. */
SIGN_API int sign_nxtp_j1587_decode(const uint8_t *bytes, size_t len,
				    struct sign_nxtp_j1587_packet *packet,
				    struct sign_error *error);

/* A &sign_measure_fn. */
SIGN_API int sign_nxtp_j1587_measure(const uint8_t *bytes, size_t len, struct sign_error *error);

/* One line about a frame. Returns its length, an error of the decoder, or -ENOBUFS. */
SIGN_API int sign_nxtp_j1587_describe(const uint8_t *bytes, size_t len, char *text, size_t size,
				      struct sign_error *error);

/*
 * Makes the blocks, a packet for each of @format that is not zero, and the trigger. @format
 * may be NULL, and a program gets none. Returns 0, -EINVAL, or as sign_nxtp_check().
 */
SIGN_API int sign_nxtp_j1587_encode_message(const struct sign_nxtp_message *message,
					    const struct sign_nxtp_format *format, uint8_t mid,
					    uint8_t address, struct sign_nxtp_sequence *sequence,
					    struct sign_error *error);

/* Selects the sign and asks it. */
SIGN_API int sign_nxtp_j1587_poll(const struct sign_nxtp_controller *controller,
				  struct sign_nxtp_status *status, struct sign_error *error);

SIGN_API int sign_nxtp_j1587_wait(const struct sign_nxtp_controller *controller,
				  struct sign_error *error);

/*
 * Waits until the sign is ready and no other controller is programming it, sends what it
 * lacks until it has it all, and triggers it. With no sign to poll, it only sends.
 */
SIGN_API int sign_nxtp_j1587_show(const struct sign_nxtp_controller *controller,
				  const struct sign_nxtp_message *message,
				  const struct sign_nxtp_format *format, struct sign_error *error);

/* Ends any program, and drops any unfinished message. */
SIGN_API int sign_nxtp_j1587_reset(const struct sign_nxtp_controller *controller,
				   struct sign_error *error);

/* A virtual sign. What follows @player is private. */
struct sign_nxtp_j1587_sign {
	uint8_t address;
	struct sign_nxtp_player player;
	struct sign_nxtp_status held;
	int target;
	int selected;
	struct sign_nxtp_format format;
	uint8_t text[SIGN_NXTP_MAX_MESSAGE];
	uint8_t block_len[SIGN_NXTP_J1587_MAX_BLOCKS];
};

SIGN_API void sign_nxtp_j1587_sign_init(struct sign_nxtp_j1587_sign *sign, uint8_t address);

/*
 * Gives it one frame. @reply gets its answer, or a length of 0. Returns the
 * &enum sign_nxtp_j1587_kind that it took, -ENOMSG, or -EBADMSG or -EPROTO with the reason.
 */
SIGN_API int sign_nxtp_j1587_sign_feed(struct sign_nxtp_j1587_sign *sign, const uint8_t *bytes,
				       size_t len, int64_t now_ms, struct sign_nxtp_frame *reply,
				       struct sign_error *error);

SIGN_END_DECLS

#endif /* SIGN_NXTP_J1587_H */
