/* SPDX-License-Identifier: MIT */
/* What the two firmwares' packets and conversations share. */
#ifndef SIGN_NXTP_LINK_H
#define SIGN_NXTP_LINK_H

#include <sign/nxtp.h>

#include "core/writer.h"
#include "port/locked.h"

/* How often a frame is sent, or a question put, before the line is given up on. */
#define NXTP_ATTEMPTS	10

/* Copies @bytes, and adds the checksum. */
void sign_nxtp_seal(struct sign_nxtp_frame *frame, const uint8_t *bytes, size_t len);

/* Returns 0 or -EBADMSG. */
int sign_nxtp_check_sum(const uint8_t *bytes, size_t len, struct sign_error *error);

/* Returns 0, or @code with the reason. @states holds the letters that are allowed. */
int sign_nxtp_check_state(int state, const char *states, int code, struct sign_error *error);

/* Takes the S or F of a status. Returns 0 or -EBADMSG. */
int sign_nxtp_decode_aux(uint8_t letter, struct sign_nxtp_status *status, struct sign_error *error);

void sign_nxtp_write_state(struct sign_writer *writer, const struct sign_nxtp_status *status);

/**
 * struct nxtp_question - how a firmware is asked for its status
 * @frames: what is sent
 * @address: the sign that is to answer
 * @measure: finds frames
 * @take_answer: returns whether a frame is the answer, and if so sets @status
 */
struct nxtp_question {
	struct sign_nxtp_sequence frames;
	uint8_t address;
	sign_measure_fn measure;
	bool (*take_answer)(const struct sign_nxtp_controller *controller, const uint8_t *bytes,
			    size_t len, struct sign_nxtp_status *status);
};

typedef int (*nxtp_poll_fn)(const struct sign_nxtp_controller *controller,
			    struct sign_nxtp_status *status, struct sign_error *error);

int sign_nxtp_ask(const struct sign_nxtp_controller *controller,
		  const struct nxtp_question *question, struct sign_nxtp_status *status,
		  struct sign_error *error);

/* Polls until @status is ready. */
int sign_nxtp_await(const struct sign_nxtp_controller *controller, nxtp_poll_fn poll,
		    struct sign_nxtp_status *status, struct sign_error *error);

/* Sends the controller's number of copies of each frame whose bit is set in @which. */
int sign_nxtp_send(const struct sign_nxtp_controller *controller,
		   const struct sign_nxtp_frame *frames, size_t count, uint32_t which,
		   struct sign_error *error);

#endif /* SIGN_NXTP_LINK_H */
