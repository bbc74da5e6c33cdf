// SPDX-License-Identifier: MIT
#include "cable.h"
#include "core/fail.h"
#include "unit.h"

/* A wait with no limit that lasts this long is a test that would hang. */
#define FOR_EVER_MS	600000

static void pass_time(struct cable *cable, size_t ms)
{
	while (ms--) {
		cable->now_ms++;
		if (cable->tick)
			cable->tick(cable);
	}
}

/* Returns whether the bytes arrive. */
static bool carry(const struct cable *cable, uint8_t *bytes, size_t len)
{
	if (!len || random_below(100) < cable->drop_percent)
		return false;
	if (random_below(100) >= cable->damage_percent)
		return true;

	bytes[random_below((int)len)] ^= 1U << random_below(8);
	return !cable->framed;
}

static size_t waiting_len(const struct cable *cable)
{
	return cable->replies ? cable->ends[cable->replies - 1] : 0;
}

void cable_reply(struct cable *cable, const uint8_t *bytes, size_t len)
{
	size_t start = waiting_len(cable);

	assert_true(cable->replies < ARRAY_SIZE(cable->ends));
	assert_true(len <= sizeof(cable->waiting) - start);
	memcpy(cable->waiting + start, bytes, len);
	if (carry(cable, cable->waiting + start, len))
		cable->ends[cable->replies++] = start + len;
}

static int cable_send(void *context, const uint8_t *bytes, size_t len,
		      struct sign_error *error __attribute__((unused)))
{
	struct cable *cable = context;
	uint8_t *copy = malloc(len);

	assert_non_null(copy);
	memcpy(copy, bytes, len);
	cable->sends++;
	pass_time(cable, len);
	if (carry(cable, copy, len))
		cable->far_end(cable, copy, len);
	free(copy);
	return 0;
}

static void consume(struct cable *cable, size_t len)
{
	size_t kept = 0;

	memmove(cable->waiting, cable->waiting + len, waiting_len(cable) - len);
	for (size_t i = 0; i < cable->replies; i++)
		if (cable->ends[i] > len)
			cable->ends[kept++] = cable->ends[i] - len;
	cable->replies = kept;
}

static int cable_recv(void *context, uint8_t *bytes, size_t size, int timeout_ms,
		      struct sign_error *error)
{
	struct cable *cable = context;
	size_t len;

	for (int waited = 0; !cable->replies; waited++) {
		if (waited == timeout_ms)
			return sign_fail(error, -ETIMEDOUT, "port: nothing came in time");
		assert_true(timeout_ms >= 0 || waited < FOR_EVER_MS);
		pass_time(cable, 1);
	}

	len = cable->framed ? cable->ends[0] : (size_t)random_between(1, (int)waiting_len(cable));
	if (len > size && cable->framed) {
		consume(cable, len);
		return sign_fail(error, -ENOBUFS, "frame is %zu bytes; the buffer holds %zu", len,
				 size);
	}

	len = len < size ? len : size;
	memcpy(bytes, cable->waiting, len);
	consume(cable, len);
	pass_time(cable, len);
	return (int)len;
}

static int64_t cable_now_ms(void *context)
{
	return ((struct cable *)context)->now_ms;
}

struct sign_port *cable_open(struct cable *cable)
{
	static const struct sign_port_ops ops[] = {
		{ cable_send, cable_recv, cable_now_ms, NULL, false },
		{ cable_send, cable_recv, cable_now_ms, NULL, true },
	};
	struct sign_port *port;

	assert_int_equal(sign_port_create(&ops[cable->framed], cable, &port, NULL), 0);
	return port;
}
