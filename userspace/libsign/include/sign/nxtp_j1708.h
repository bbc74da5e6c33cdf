/* SPDX-License-Identifier: MIT */
/* The NXTP sign's J1708 firmware: numbered transmissions, with the sign's address as the MID. */
#ifndef SIGN_NXTP_J1708_H
#define SIGN_NXTP_J1708_H

#include <sign/nxtp.h>

SIGN_BEGIN_DECLS

/* The default address. */
#define SIGN_NXTP_J1708_ADDRESS		0xbc
#define SIGN_NXTP_J1708_PART		14
#define SIGN_NXTP_J1708_MAX_PARTS	6
#define SIGN_NXTP_J1708_MAX_ID		0x3f
/* The last ID of a sign that has been reset. */
#define SIGN_NXTP_J1708_RESET_ID	0x41
/* For sign_nxtp_j1708_show(): the one after the sign's last. */
#define SIGN_NXTP_J1708_NEXT_ID		(-1)

enum sign_nxtp_j1708_kind {
	SIGN_NXTP_J1708_DATA,
	SIGN_NXTP_J1708_QUERY,
	SIGN_NXTP_J1708_RESET,
	SIGN_NXTP_J1708_STATUS,
};

/**
 * struct sign_nxtp_j1708_packet - one packet; it uses the fields that its kind needs
 * @kind: which
 * @address: the sign. A status goes out with its lowest bit flipped.
 * @id: data: the transmission
 * @parts: data: how many packets that has
 * @part: data: which of them this is, from 0
 * @len: data: number of bytes in @data; only the last part may be short
 * @data: data: part of a program
 * @status: status: the answer
 */
struct sign_nxtp_j1708_packet {
	enum sign_nxtp_j1708_kind kind;
	uint8_t address;
	uint8_t id;
	uint8_t parts;
	uint8_t part;
	size_t len;
	uint8_t data[SIGN_NXTP_J1708_PART];
	struct sign_nxtp_status status;
};

/* Returns 0 or -EINVAL. */
SIGN_API int sign_nxtp_j1708_encode(const struct sign_nxtp_j1708_packet *packet,
				    struct sign_nxtp_frame *frame, struct sign_error *error);

/* Takes exactly one frame. Returns 0, -EBADMSG or -ENOMSG. */
SIGN_API int sign_nxtp_j1708_decode(const uint8_t *bytes, size_t len,
				    struct sign_nxtp_j1708_packet *packet,
				    struct sign_error *error);

/* A &sign_measure_fn. */
SIGN_API int sign_nxtp_j1708_measure(const uint8_t *bytes, size_t len, struct sign_error *error);

/* One line about a frame. Returns its length, an error of the decoder, or -ENOBUFS. */
SIGN_API int sign_nxtp_j1708_describe(const uint8_t *bytes, size_t len, char *text, size_t size,
				      struct sign_error *error);

/* Returns 0, -EINVAL, or as sign_nxtp_check(). */
SIGN_API int sign_nxtp_j1708_encode_message(const struct sign_nxtp_message *message,
					    uint8_t address, int id,
					    struct sign_nxtp_sequence *sequence,
					    struct sign_error *error);

SIGN_API int sign_nxtp_j1708_poll(const struct sign_nxtp_controller *controller,
				  struct sign_nxtp_status *status, struct sign_error *error);

SIGN_API int sign_nxtp_j1708_wait(const struct sign_nxtp_controller *controller,
				  struct sign_error *error);

/*
 * Waits until the sign is ready, and sends until it reports @id. An @id that it already
 * reports is -EPROTO, since it would take the message for a copy.
 */
SIGN_API int sign_nxtp_j1708_show(const struct sign_nxtp_controller *controller,
				  const struct sign_nxtp_message *message, int id,
				  struct sign_error *error);

/* Ends any program, and returns after the pause that the sign needs. */
SIGN_API int sign_nxtp_j1708_reset(const struct sign_nxtp_controller *controller,
				   struct sign_error *error);

/* A virtual sign. What follows @player is private. */
struct sign_nxtp_j1708_sign {
	uint8_t address;
	struct sign_nxtp_player player;
	uint8_t last_id;
	int64_t deaf_until_ms;
	uint8_t id;
	uint8_t parts;
	unsigned int received;
	struct sign_nxtp_message program;
};

SIGN_API void sign_nxtp_j1708_sign_init(struct sign_nxtp_j1708_sign *sign, uint8_t address);

/*
 * Gives it one frame. @reply gets its answer, or a length of 0. Returns the
 * &enum sign_nxtp_j1708_kind that it took, -ENOMSG, or -EBADMSG or -EPROTO with the reason.
 */
SIGN_API int sign_nxtp_j1708_sign_feed(struct sign_nxtp_j1708_sign *sign, const uint8_t *bytes,
				       size_t len, int64_t now_ms, struct sign_nxtp_frame *reply,
				       struct sign_error *error);

SIGN_END_DECLS

#endif /* SIGN_NXTP_J1708_H */
