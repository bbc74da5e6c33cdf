// SPDX-License-Identifier: MIT
/* A packet in words. */
#include "nxtp-j1587/wire.h"
#include "nxtp/link.h"

static const char *const format_names[SIGN_NXTP_FORMATS] = {
	"font", "retention", "scroll", "blink-on", "blink-off",
};

static void write_sign(struct sign_writer *out, const char *before, uint8_t address)
{
	if (address == SIGN_NXTP_J1587_BROADCAST)
		sign_write_format(out, "%s every sign", before);
	else
		sign_write_format(out, "%s sign %u", before, address);
}

static void write_status(struct sign_writer *out, const struct sign_nxtp_j1587_packet *packet)
{
	const struct sign_nxtp_status *status = &packet->status;

	sign_write_format(out, "sign %u to MID %u: ", packet->address, packet->mid);
	sign_nxtp_write_state(out, status);
	sign_write_format(out, ", host %u, blocks%s", status->host, status->blocks ? "" : " none");
	for (int block = 1; block <= SIGN_NXTP_J1587_MAX_BLOCKS; block++)
		if (status->blocks & BLOCK_BIT(block))
			sign_write_format(out, " %d", block);

	sign_write_format(out, ", formats%s", status->formats ? "" : " none");
	for (int format = 0; format < SIGN_NXTP_FORMATS; format++)
		if (status->formats & FORMAT_BIT(format))
			sign_write_format(out, " %s", format_names[format]);
}

int sign_nxtp_j1587_describe(const uint8_t *bytes, size_t len, char *text, size_t size,
			     struct sign_error *error)
{
	struct sign_writer out = { .buffer = text, .size = size };
	struct sign_nxtp_j1587_packet packet;
	int ret = sign_nxtp_j1587_decode(bytes, len, &packet, error);

	if (ret)
		return ret;
	if (packet.kind != SIGN_NXTP_J1587_STATUS)
		sign_write_format(&out, "MID %u: ", packet.mid);

	switch (packet.kind) {
	case SIGN_NXTP_J1587_TEXT:
		write_sign(&out, "text for", packet.address);
		sign_write_format(&out, ", line %u, block %u: ", packet.line, packet.block);
		sign_write_quoted(&out, sign_charset_ascii, packet.text, packet.len);
		break;
	case SIGN_NXTP_J1587_FORMAT:
		if (packet.format == SIGN_NXTP_FORMAT_FONT)
			sign_write_format(&out, "format: font %c", packet.value);
		else
			sign_write_format(&out, "format: %s %u", format_names[packet.format],
					  packet.value);
		break;
	case SIGN_NXTP_J1587_TRIGGER:
		sign_write_format(&out, "trigger");
		break;
	case SIGN_NXTP_J1587_RESET:
		write_sign(&out, "reset", packet.address);
		break;
	case SIGN_NXTP_J1587_SELECT:
		sign_write_format(&out, "select sign %u for polling", packet.address);
		break;
	case SIGN_NXTP_J1587_REQUEST:
		sign_write_format(&out, "status request");
		break;
	case SIGN_NXTP_J1587_STATUS:
		write_status(&out, &packet);
		break;
	}
	return sign_write_end_string(&out, error);
}
