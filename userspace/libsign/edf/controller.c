// SPDX-License-Identifier: MIT
/* Start-up, synchronisation, and running an effect to its end. */
#include <string.h>

#include "core/fail.h"
#include "edf/tables.h"
#include "port/locked.h"

#define ATTEMPTS		6
/* The panels take no input for 320 ms after Request ID. */
#define ID_MS			350
#define ANSWER_MS		500
#define POLL_INTERVAL_MS	10
/* The bus is free four bytes' time after the panel says so. */
#define TURNAROUND_MS		4
/* A panel that runs flat out is slow to read its input. */
#define FLUSH_MS		3000

struct listener {
	struct sign_port *port;
	struct sign_stream stream;
	uint8_t buffer[SIGN_EDF_MAX_REPLY];
	int64_t deadline_ms;
	struct sign_edf_reply reply;
	struct sign_edf_characters *characters;
};

int sign_edf_send(struct sign_edf_controller *controller, const struct sign_edf_command *command,
		  struct sign_error *error)
{
	uint8_t frame[SIGN_EDF_MAX_FRAME];
	int len = sign_edf_encode(command, frame, sizeof(frame), error);

	return len < 0 ? len : sign_port_send(controller->port, frame, len, error);
}

/* For a command with no value, @value is -1. */
static int send_short(struct sign_edf_controller *controller, enum sign_edf_code code, int value,
		      struct sign_error *error)
{
	const struct sign_edf_command command = { code, value >= 0, { value }, false };

	return sign_edf_send(controller, &command, error);
}

static void listen_for(struct listener *listener, struct sign_port *port, int64_t ms)
{
	listener->port = port;
	listener->deadline_ms = sign_port_now_ms(port) + ms;
	listener->characters = NULL;
	sign_stream_init(&listener->stream, sign_edf_measure_reply, listener->buffer,
			 sizeof(listener->buffer));
}

/* These two return 1 with the reply, 0 if time ran out, or an error of the port. */
static int next_reply(struct listener *listener, struct sign_error *error)
{
	struct sign_error cause;
	const uint8_t *frame;
	int len = sign_port_recv_frame(listener->port, &listener->stream, listener->deadline_ms,
				       &frame, &cause);

	if (len < 0)
		return len == -ETIMEDOUT ? 0 : sign_fail_as(error, &cause);
	sign_edf_decode_reply(frame, len, &listener->reply, listener->characters, NULL);
	return 1;
}

static int await(struct listener *listener, enum sign_edf_reply_code code, struct sign_error *error)
{
	int ret;

	while ((ret = next_reply(listener, error)) > 0 && listener->reply.code != code)
		;
	return ret;
}

/* All but a poll need the panels to own the bus, and the command for that may have been lost. */
static int ask(struct sign_edf_controller *controller, enum sign_edf_code code, int value,
	       int64_t ms, struct listener *listener, struct sign_error *error)
{
	int ret = code == SIGN_EDF_POLL ? 0 : send_short(controller, SIGN_EDF_RELINQUISH_BUS, -1, error);

	if (!ret)
		ret = sign_port_discard(controller->port, 0, error);
	if (!ret)
		ret = send_short(controller, code, value, error);
	listen_for(listener, controller->port, ms);
	return ret;
}

static int no_answer(struct sign_error *error)
{
	return sign_fail(error, -ETIMEDOUT,
			 "panel 1 does not answer; check the baud rate, the panel's ID links and the RS-422 pair that comes back");
}

/* Returns the highest panel that has answered. */
static int identify(struct sign_edf_controller *controller, struct sign_error *error)
{
	struct listener listener;
	int ret = ask(controller, SIGN_EDF_REQUEST_ID, -1, ID_MS, &listener, error);
	int highest = SIGN_EDF_MAX_PANELS;

	while (ret >= 0 && (ret = next_reply(&listener, error)) > 0)
		if (listener.reply.code <= SIGN_EDF_VERSION_3)
			controller->versions[listener.reply.code - 1] = listener.reply.values[0];
	while (highest && !controller->versions[highest - 1])
		highest--;
	return ret < 0 ? ret : highest;
}

static int start(struct sign_edf_controller *controller, struct sign_error *error)
{
	int found = 0, wanted = controller->panels ? controller->panels : SIGN_EDF_MAX_PANELS;
	int answered = 0;

	/* Too few panels may be a lost answer, and would leave part of the sign stale. */
	memset(controller->versions, 0, sizeof(controller->versions));
	for (int attempt = 0; attempt < ATTEMPTS && answered < 2; attempt++) {
		found = identify(controller, error);
		if (found < 0)
			return found;
		if (controller->versions[0])
			answered += found >= wanted ? 2 : 1;
	}
	if (!answered)
		return no_answer(error);

	if (!controller->panels)
		controller->panels = found;
	return send_short(controller, SIGN_EDF_CONFIGURE, controller->panels, error);
}

int sign_edf_start(struct sign_edf_controller *controller, struct sign_error *error)
{
	return sign_locked(controller, error, start(controller, error));
}

static int still_busy(int panel, int timeout_ms, struct sign_error *error)
{
	return sign_fail(error, -EBUSY, "panel %d has not finished its effect after %g s", panel,
			 timeout_ms / 1000.0);
}

static int patience_ms(const struct sign_edf_controller *controller)
{
	return controller->timeout_ms ?: SIGN_DEFAULT_TIMEOUT_MS;
}

static int take_bus(struct sign_edf_controller *controller, struct sign_error *error)
{
	int timeout_ms = patience_ms(controller);
	int64_t end_ms = sign_port_now_ms(controller->port) + timeout_ms;
	struct listener listener;
	int ret;

	do {
		ret = ask(controller, SIGN_EDF_REQUEST_BUS, -1, ANSWER_MS, &listener, error);
		if (!ret)
			ret = await(&listener, SIGN_EDF_BUS_FREE, error);
	} while (!ret && sign_port_now_ms(controller->port) < end_ms);

	if (!ret)
		return still_busy(1, timeout_ms, error);
	return ret < 0 ? ret : sign_port_discard(controller->port, TURNAROUND_MS, error);
}

int sign_edf_take_bus(struct sign_edf_controller *controller, struct sign_error *error)
{
	return sign_locked(controller, error, take_bus(controller, error));
}

static int await_panel(struct sign_edf_controller *controller, int panel, struct sign_error *error)
{
	int timeout_ms = patience_ms(controller);
	int64_t end_ms = sign_port_now_ms(controller->port) + timeout_ms;
	struct listener listener;

	for (int silences = 0; silences < ATTEMPTS;) {
		int ret = ask(controller, SIGN_EDF_POLL, panel, ANSWER_MS, &listener, error);

		if (!ret)
			ret = await(&listener, SIGN_EDF_STATUS, error);
		if (ret < 0 || (ret && !listener.reply.values[0]))
			return ret < 0 ? ret : 0;
		if (ret && sign_port_now_ms(controller->port) >= end_ms)
			return still_busy(panel, timeout_ms, error);

		silences = ret ? 0 : silences + 1;
		ret = sign_port_discard(controller->port, POLL_INTERVAL_MS, error);
		if (ret)
			return ret;
	}
	return sign_fail(error, -ETIMEDOUT, "panel %d has stopped answering", panel);
}

static int synchronise(struct sign_edf_controller *controller, struct sign_error *error)
{
	int ret = take_bus(controller, error);
	int released;

	for (int panel = 2; !ret && panel <= controller->panels; panel++)
		if (controller->versions[panel - 1])
			ret = await_panel(controller, panel, error);
	released = send_short(controller, SIGN_EDF_RELINQUISH_BUS, -1, ret ? NULL : error);
	return ret ? ret : released;
}

int sign_edf_synchronise(struct sign_edf_controller *controller, struct sign_error *error)
{
	return sign_locked(controller, error, synchronise(controller, error));
}

/*
 * The panels acknowledge only the effect, so all that it depends on goes in the same write.
 * Returns the length.
 */
static int encode_attempt(struct sign_edf_controller *controller,
			  const struct sign_edf_screen *screen, struct sign_edf_command *effect,
			  uint8_t *bytes, size_t size, struct sign_error *error)
{
	const struct sign_edf_command before[] = {
		{ .code = SIGN_EDF_RELINQUISH_BUS },
		{ .code = SIGN_EDF_CONFIGURE, .count = 1, .values = { controller->panels } },
	};
	int len = 0, ret = 0;

	for (size_t i = 0; ret >= 0 && i < sizeof(before) / sizeof(before[0]); i++, len += ret)
		ret = sign_edf_encode(&before[i], bytes + len, size - len, error);
	if (ret >= 0 && screen) {
		ret = sign_edf_encode_screen(screen, bytes + len, size - len, error);
		len += ret;
	}

	controller->correlator = controller->correlator % UINT8_MAX + 1;
	effect->values[EDF_CORRELATOR] = controller->correlator;
	if (ret >= 0)
		ret = sign_edf_encode(effect, bytes + len, size - len, error);
	return ret < 0 ? ret : len + ret;
}

/* Returns 1 if it completed, 0 if not, or an error. */
static int await_effect(struct sign_edf_controller *controller, const struct sign_edf_command *effect,
			struct sign_error *error)
{
	struct listener listener;
	int ret;

	/* Some effects run at half the speed that is asked for, or less. */
	listen_for(&listener, controller->port,
		   4 * sign_edf_duration_ms(effect, controller->panels) + ANSWER_MS);
	while ((ret = next_reply(&listener, error)) > 0) {
		if (listener.reply.code == SIGN_EDF_OVERFLOW || listener.reply.code == SIGN_EDF_IGNORED)
			return 0;
		if (listener.reply.code == SIGN_EDF_COMPLETE &&
		    listener.reply.values[0] == controller->correlator)
			break;
	}
	return ret;
}

static int flush(struct sign_edf_controller *controller, struct sign_error *error)
{
	struct listener listener;
	int ret = ask(controller, SIGN_EDF_FLUSH_EFFECT,
		      SIGN_EDF_OF_QUEUED | SIGN_EDF_OF_RUNNING | SIGN_EDF_ACKNOWLEDGE | SIGN_EDF_RESYNC,
		      FLUSH_MS, &listener, error);

	if (!ret)
		ret = await(&listener, SIGN_EDF_FLUSHED, error);
	return ret < 0 ? ret : 0;
}

static int run(struct sign_edf_controller *controller, const struct sign_edf_screen *screen,
	       const struct sign_edf_command *effect, struct sign_error *error)
{
	uint8_t bytes[SIGN_EDF_MAX_SCREEN + SIGN_EDF_MAX_FRAME];
	struct sign_edf_command numbered = *effect;
	int ret = 0;

	if (effect->code != (screen ? SIGN_EDF_TRANSFER : SIGN_EDF_EFFECT))
		return sign_fail(error, -EINVAL, "a screen needs a transfer, and no other effect has one");
	if (screen && sign_edf_screen_panels(screen) > controller->panels)
		return sign_fail(error, -EMSGSIZE, "the message needs %d panels, and the sign has %d",
				 sign_edf_screen_panels(screen), controller->panels);

	/* Other effects are not repeated: one that did run would be undone by a second run. */
	for (int attempt = 0; !ret && attempt < (screen ? ATTEMPTS : 1); attempt++) {
		int len = encode_attempt(controller, screen, &numbered, bytes, sizeof(bytes), error);

		ret = len < 0 ? len : synchronise(controller, error);
		if (!ret)
			ret = sign_port_send(controller->port, bytes, len, error);
		if (!ret)
			ret = await_effect(controller, &numbered, error);
		if (!ret)
			ret = flush(controller, error);
	}
	if (!ret)
		return sign_fail(error, -EIO,
				 "the panels answer, but did not report the effect complete; check the wiring");
	return ret < 0 ? ret : synchronise(controller, error);
}

int sign_edf_run(struct sign_edf_controller *controller, const struct sign_edf_screen *screen,
		 const struct sign_edf_command *effect, struct sign_error *error)
{
	return sign_locked(controller, error, run(controller, screen, effect, error));
}

static int dump_set(struct sign_edf_controller *controller, enum sign_edf_set set,
		    struct sign_edf_characters *characters, struct sign_error *error)
{
	struct listener listener;

	for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
		int ret = ask(controller, SIGN_EDF_DUMP, set, EDF_DUMP_MS, &listener, error);

		listener.characters = characters;
		if (!ret)
			ret = await(&listener, SIGN_EDF_CHARACTERS, error);
		if (ret < 0 || (ret && (listener.reply.values[0] & set)))
			return ret < 0 ? ret : 0;
	}
	return sign_fail(error, -EIO, "no dump came whole in %d tries; check the wiring", ATTEMPTS);
}

/* A set at a time, so that the end of each is certain. */
int sign_edf_dump(struct sign_edf_controller *controller, unsigned int sets,
		  struct sign_edf_characters *characters, struct sign_error *error)
{
	int ret = 0;

	if (sets & SIGN_EDF_USER_SET)
		ret = sign_locked(controller, error,
				  dump_set(controller, SIGN_EDF_USER_SET, characters, error));
	if (!ret && (sets & SIGN_EDF_ROM_SET))
		ret = sign_locked(controller, error,
				  dump_set(controller, SIGN_EDF_ROM_SET, characters, error));
	return ret;
}
