// SPDX-License-Identifier: MIT
/* The loop that runs any protocol's virtual sign. */
#include <errno.h>

#include "core.h"

/* The longest wait. A frame that pauses for this long, and for two bytes' time, is cut. */
#define QUIET_MS		200
#define TWO_BYTES_BIT_MS	20000

/* After --count, how long a silent controller gets to ask how its message went. */
#define LINGER_MS		500
/* A new pty tells when its client has gone, so it can afford to be patient. */
#define PTY_LINGER_MS		3000
/* A controller or a bus that never falls silent does not delay the end for longer. */
#define MAX_ENDING_MS		10000

/**
 * struct emulator - a virtual sign on a port
 * @sign: the sign
 * @stage: its port and its output
 * @byte_ms: when the last byte came
 * @frame_ms: when the last frame of its protocol came
 * @tick_ms: when it next wants time to pass, or -1
 * @idle: the last wait brought nothing
 * @gone: after --count, the controller has closed the port
 */
struct emulator {
	struct virtual_sign sign;
	struct stage stage;
	int64_t byte_ms;
	int64_t frame_ms;
	int64_t tick_ms;
	bool idle;
	bool gone;
};

static int64_t now_ms(const struct emulator *emulator)
{
	return sign_port_now_ms(emulator->stage.port);
}

/* The messages after the last that --count asks for are not shown. */
static void check_count(struct stage *stage)
{
	if (stage->options->count && stage->messages >= stage->options->count)
		stage->muted = true;
}

static void tick(struct emulator *emulator)
{
	const struct model *model = emulator->stage.options->protocol->model;

	emulator->tick_ms = -1;
	if (model->tick)
		emulator->tick_ms = model->tick(emulator->sign.state, now_ms(emulator),
						&emulator->stage);
	check_count(&emulator->stage);
}

static bool is_other_traffic(const struct protocol *protocol, const uint8_t *frame, size_t len)
{
	char unused[1];

	return protocol->describe(frame, len, unused, sizeof(unused), NULL) == -ENOMSG;
}

static void take_frame(struct emulator *emulator, const uint8_t *frame, size_t len)
{
	struct stage *stage = &emulator->stage;
	const struct protocol *protocol = stage->options->protocol;
	struct sign_error error;
	int ret;

	/* The frame is printed before what comes of it. */
	tick(emulator);
	if (!is_other_traffic(protocol, frame, len)) {
		emulator->frame_ms = now_ms(emulator);
		stage_frame(stage, frame, len);
	}
	ret = protocol->model->feed(emulator->sign.state, frame, len, now_ms(emulator), stage,
				    &error);
	if (ret < 0 && ret != -ENOMSG)
		stage_note(stage, "ignored: %s", error.message);
	check_count(stage);
}

static void take_frames(struct emulator *emulator, bool ended)
{
	const struct model *model = emulator->stage.options->protocol->model;
	struct sign_error error;
	const uint8_t *bytes;
	size_t len;
	int ret;

	while ((ret = sign_stream_next(&emulator->sign.stream, ended, &bytes, &len, &error))) {
		/* On a J1708 bus through a tty, the other nodes' frames end up here. */
		if (ret > 0 || is_bus_frame(emulator->stage.options->protocol, bytes, len)) {
			take_frame(emulator, bytes, len);
			continue;
		}
		if (model->damaged)
			model->damaged(emulator->sign.state, bytes, len, now_ms(emulator));
		stage_frame(&emulator->stage, bytes, len);
		stage_note(&emulator->stage, "ignored: %s", error.message);
	}
}

static void take_bytes(struct emulator *emulator, const uint8_t *bytes, size_t len)
{
	if (sign_port_is_framed(emulator->stage.port)) {
		take_frame(emulator, bytes, len);
		return;
	}

	for (size_t taken = 0; taken < len;) {
		taken += sign_stream_push(&emulator->sign.stream, bytes + taken, len - taken);
		take_frames(emulator, false);
	}
}

/* Waits for bytes, for no longer than @most_ms or than the sign can be left alone. */
static void step(struct emulator *emulator, int64_t most_ms)
{
	struct stage *stage = &emulator->stage;
	int64_t gap_ms = QUIET_MS + TWO_BYTES_BIT_MS / (int64_t)stage->options->baud;
	int64_t wait = most_ms < QUIET_MS ? most_ms : QUIET_MS;
	struct sign_error error;
	uint8_t bytes[4096];
	int len;

	if (emulator->tick_ms >= 0 && emulator->tick_ms - now_ms(emulator) < wait)
		wait = emulator->tick_ms - now_ms(emulator);

	/* A pipe must get everything before the sign waits. main() reports a failure. */
	if (fflush(stdout))
		stage->status = EXIT_FAILURE;

	len = sign_port_recv(stage->port, bytes, sizeof(bytes), wait > 0 ? (int)wait : 0, &error);
	emulator->idle = len == -ETIMEDOUT;
	if (len > 0) {
		take_bytes(emulator, bytes, len);
		emulator->byte_ms = now_ms(emulator);
	} else if (len == -EPIPE && stage->muted) {
		emulator->gone = true;
	} else if (len != -ETIMEDOUT && len != -EINTR) {
		stage->status = failure("%s", error.message);
	} else if (emulator->idle && now_ms(emulator) - emulator->byte_ms >= gap_ms) {
		take_frames(emulator, true);
	}
	tick(emulator);
}

static void serve(struct emulator *emulator)
{
	struct stage *stage = &emulator->stage;
	int timeout_ms = stage->options->timeout_ms;
	int64_t message_ms = now_ms(emulator);

	while (!stage->status && !stage->muted && !stop_requested()) {
		/* One deadline for the message: on a live bus, some frame always comes. */
		int64_t left = timeout_ms ? message_ms + timeout_ms - now_ms(emulator) : QUIET_MS;
		unsigned long messages = stage->messages;

		step(emulator, left);
		if (stage->messages != messages)
			message_ms = now_ms(emulator);
		else if (left <= 0 && !stage->status)
			stage->status = failure("no whole message came in %g s", timeout_ms / 1000.0);
	}
}

/* What was sent before a signal is still shown. */
static void drain(struct emulator *emulator)
{
	int64_t end_ms = now_ms(emulator) + MAX_ENDING_MS;

	do {
		step(emulator, 0);
	} while (!emulator->idle && !emulator->stage.status && now_ms(emulator) < end_ms);
	take_frames(emulator, true);
}

/* A controller still polls after its message, and closing a pty would drop the reply. */
static void linger(struct emulator *emulator)
{
	struct stage *stage = &emulator->stage;
	int64_t patience_ms = stage->options->port ? LINGER_MS : PTY_LINGER_MS;
	int64_t end_ms = now_ms(emulator) + MAX_ENDING_MS;

	sign_port_last_client(stage->port);
	emulator->frame_ms = now_ms(emulator);
	while (!stage->status && !emulator->gone && !stop_requested() &&
	       stage->messages == stage->options->count && now_ms(emulator) < end_ms &&
	       now_ms(emulator) - emulator->frame_ms < patience_ms)
		step(emulator, QUIET_MS);
}

static int run_sign(struct emulator *emulator)
{
	struct stage *stage = &emulator->stage;
	const struct options *options = stage->options;

	/* Scripts wait for this line: no frame or signal sent after it is missed. */
	catch_stop_signals();
	if (options->protocol->max_address && (options->address || (options->given & OPT_ADDRESS)))
		printf("sign %lu is listening on %s\n", options->address,
		       sign_port_name(stage->port));
	else
		printf("sign is listening on %s\n", sign_port_name(stage->port));

	tick(emulator);
	serve(emulator);
	if (stage->muted)
		linger(emulator);
	else if (!stage->status)
		drain(emulator);
	sign_port_close(stage->port);
	return stage->status;
}

/* With no --port, this makes a new pty. */
static int open_port(const struct options *options, struct sign_port **port)
{
	const struct sign_port_config config = { options->port, options->protocol->priority, options->baud };
	struct sign_error error;

	if (sign_port_open(&config, port, &error))
		return failure("%s", error.message);
	if (options->baud == options->protocol->baud || !sign_port_j1708(*port))
		return EXIT_SUCCESS;
	sign_port_close(*port);
	return failure("%s is a J1708 device, whose speed is fixed; leave out --baud", options->port);
}

int run_emulate(const struct options *options)
{
	struct emulator emulator = { .stage.options = options };
	struct delivery check;
	int status = delivery_close(&check, delivery_open(&check, options, true)) ?:
		     virtual_sign_init(&emulator.sign, options, false);

	if (!status)
		status = open_port(options, &emulator.stage.port);
	if (!status)
		status = run_sign(&emulator);
	virtual_sign_free(&emulator.sign);
	return status;
}
