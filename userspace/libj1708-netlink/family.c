// SPDX-License-Identifier: MIT
#include <limits.h>
#include <string.h>

#include "family.h"

#define SETTING(field, attribute, type) \
	{ #field, attribute, sizeof(type), offsetof(struct j1708_settings, field) }

const struct j1708_setting_field j1708_setting_fields[J1708_SETTING_FIELDS] = {
	SETTING(priority, J1708_A_PRIORITY, uint32_t),
	SETTING(max_attempts, J1708_A_MAX_ATTEMPTS, uint32_t),
	SETTING(timeout_ms, J1708_A_TIMEOUT_MS, uint32_t),
	SETTING(listen_only, J1708_A_LISTEN_ONLY, uint8_t),
	SETTING(long_frames, J1708_A_LONG_FRAMES, uint8_t),
	SETTING(deep_idle, J1708_A_DEEP_IDLE, uint8_t),
};

int j1708_family_errno(int nl_error)
{
	switch (-nl_error) {
	case NLE_OBJ_NOTFOUND:
		return -ENOENT;
	case NLE_NOMEM:
		return -ENOMEM;
	case NLE_INTR:
		return -EINTR;
	case NLE_NOACCESS:
	case NLE_PERM:
		return -EPERM;
	case NLE_AF_NOSUPPORT:
	case NLE_PROTO_MISMATCH:
		return -EAFNOSUPPORT;
	default:
		return -EIO;
	}
}

int j1708_family_connect(struct nl_sock **socket)
{
	int ret;

	*socket = nl_socket_alloc();
	if (!*socket)
		return -ENOMEM;

	ret = genl_connect(*socket);
	if (!ret)
		ret = genl_ctrl_resolve(*socket, J1708_GENL_NAME);
	return ret < 0 ? j1708_family_errno(ret) : ret;
}

/* The value of an unsigned attribute of any width, or 0 if it is absent. */
static uint64_t number(const struct nlattr *attr)
{
	switch (attr ? nla_len(attr) : 0) {
	case sizeof(uint8_t):
		return nla_get_u8(attr);
	case sizeof(uint32_t):
		return nla_get_u32(attr);
	case sizeof(uint64_t):
		return nla_get_u64(attr);
	default:
		return 0;
	}
}

static const struct nlattr *nested(const struct nlattr *nest, int type)
{
	return nest ? nla_find(nla_data(nest), nla_len(nest), type) : NULL;
}

static uint64_t nested_number(const struct nlattr *nest, int type)
{
	return number(nested(nest, type));
}

static void parse_counters(const struct nlattr *nest, struct j1708_counters *counters)
{
	uint64_t values[sizeof(*counters) / sizeof(uint64_t)];

	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		values[i] = nested_number(nest, J1708_A_COUNTER_FIRST + (int)i);
	memcpy(counters, values, sizeof(values));
}

static void parse_lateness(const struct nlmsghdr *message, struct j1708_port_info *info)
{
	struct nlattr *attr;
	int left;

	nlmsg_for_each_attr(attr, message, GENL_HDRLEN, left)
		if (nla_type(attr) == J1708_A_LATENESS && info->buckets < J1708_MAX_BUCKETS)
			info->lateness[info->buckets++] = (struct j1708_bucket){
				.below_ns = nested_number(attr, J1708_A_BUCKET_BELOW_NS),
				.count = nested_number(attr, J1708_A_BUCKET_COUNT),
			};
}

void j1708_family_parse_figures(const struct nlmsghdr *message, struct j1708_figure_info *figures,
				size_t count)
{
	struct nlattr *attr;
	int left;

	for (size_t id = 0; id < count; id++)
		figures[id] = (struct j1708_figure_info){ 0 };

	nlmsg_for_each_attr(attr, message, GENL_HDRLEN, left) {
		uint64_t id;

		if (nla_type(attr) != J1708_A_FIGURE)
			continue;

		id = nested_number(attr, J1708_A_FIGURE_ID);
		if (id < count)
			figures[id] = (struct j1708_figure_info){
				.value = (int32_t)nested_number(attr, J1708_A_FIGURE_VALUE),
				.bound = nested_number(attr, J1708_A_FIGURE_BOUND),
				.known = !!nested(attr, J1708_A_FIGURE_VALUE),
				.exceeded = !!nested(attr, J1708_A_FIGURE_EXCEEDED),
			};
	}
}

static uint32_t parse_exceeded(const struct nlmsghdr *message)
{
	struct j1708_figure_info figures[sizeof(uint32_t) * CHAR_BIT];
	uint32_t exceeded = 0;

	j1708_family_parse_figures(message, figures, ARRAY_SIZE(figures));
	for (size_t id = 0; id < ARRAY_SIZE(figures); id++)
		exceeded |= figures[id].exceeded << id;
	return exceeded;
}

int j1708_family_parse(const struct nlmsghdr *message, struct j1708_event *event)
{
	const struct genlmsghdr *header = nlmsg_data(message);
	struct nlattr *attrs[J1708_A_MAX + 1];
	struct j1708_port_info *info = &event->info;

	if (genlmsg_parse((struct nlmsghdr *)message, 0, attrs, J1708_A_MAX, NULL) ||
	    !attrs[J1708_A_PORT])
		return -EBADMSG;

	*event = (struct j1708_event){ .type = header->cmd, .fault = number(attrs[J1708_A_FAULT]) };
	info->port = number(attrs[J1708_A_PORT]);
	info->mode = number(attrs[J1708_A_MODE]);
	info->state = number(attrs[J1708_A_STATE]);
	info->faults = number(attrs[J1708_A_FAULTS]);
	info->has_sense_pin = !!attrs[J1708_A_SENSE_PIN];
	info->no_echo = !!attrs[J1708_A_NO_ECHO];
	info->coarse_timer = !!attrs[J1708_A_COARSE_TIMER];
	info->never_send = !!attrs[J1708_A_NEVER_SEND];
	info->on_tty = !!attrs[J1708_A_TTY];
	info->exceeded = parse_exceeded(message);
	info->open_files = number(attrs[J1708_A_OPEN_FILES]);
	info->tx_pending = number(attrs[J1708_A_TX_PENDING]);
	info->load = number(attrs[J1708_A_LOAD]);
	if (attrs[J1708_A_UART] && nla_len(attrs[J1708_A_UART]))
		nla_strlcpy(info->uart, attrs[J1708_A_UART], sizeof(info->uart));

	for (size_t i = 0; i < J1708_SETTING_FIELDS; i++) {
		const struct j1708_setting_field *field = &j1708_setting_fields[i];
		uint32_t value = number(attrs[field->attribute]);

		memcpy((char *)&info->settings + field->offset, &value, sizeof(value));
	}

	parse_counters(attrs[J1708_A_COUNTERS], &info->counters);
	parse_lateness(message, info);
	return 0;
}
