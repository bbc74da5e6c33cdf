// SPDX-License-Identifier: GPL-2.0-only

#include <sys/socket.h>

#include "netlink.h"

static uint16_t family;

static void set_option(int socket, int option, int value)
{
	if (setsockopt(socket, SOL_NETLINK, option, &value, sizeof(value)))
		give_up("setsockopt: %m");
}

int open_netlink(bool for_events)
{
	struct message request = new_request(CTRL_CMD_GETFAMILY, 0), reply;
	int fd = socket(AF_NETLINK, SOCK_RAW, NETLINK_GENERIC);
	const struct nlattr *group;

	set_option(fd, NETLINK_EXT_ACK, 1);
	set_option(fd, NETLINK_CAP_ACK, 1);
	request.header.nlmsg_type = GENL_ID_CTRL;
	put(&request, CTRL_ATTR_FAMILY_NAME, J1708_GENL_NAME, sizeof(J1708_GENL_NAME));
	if (ask(fd, &request, &reply))
		give_up("there is no netlink family " J1708_GENL_NAME);

	family = value_of(find(&reply, CTRL_ATTR_FAMILY_ID));
	group = find_in(find(&reply, CTRL_ATTR_MCAST_GROUPS), 1);
	if (strcmp(text_of(find_in(group, CTRL_ATTR_MCAST_GRP_NAME)), J1708_GENL_EVENTS) != 0)
		give_up("there is no group " J1708_GENL_EVENTS);
	if (for_events)
		set_option(fd, NETLINK_ADD_MEMBERSHIP,
			   (int)value_of(find_in(group, CTRL_ATTR_MCAST_GRP_ID)));

	return fd;
}

/* Unless it is changed, its type is filled in when it is sent. */
struct message new_request(uint8_t command, uint16_t flags)
{
	return (struct message) {
		.header.nlmsg_len = NLMSG_LENGTH(GENL_HDRLEN),
		.header.nlmsg_flags = NLM_F_REQUEST | NLM_F_ACK | flags,
		.genl = { .cmd = command, .version = J1708_GENL_VERSION },
	};
}

void put(struct message *message, int type, const void *value, size_t len)
{
	struct nlattr attr = { .nla_len = NLA_HDRLEN + len, .nla_type = type };
	char *end = (char *)message + message->header.nlmsg_len;

	memset(end, 0, NLA_ALIGN(attr.nla_len));
	memcpy(end, &attr, sizeof(attr));
	memcpy(end + NLA_HDRLEN, value, len);
	message->header.nlmsg_len += NLA_ALIGN(attr.nla_len);
}

void put_u32(struct message *message, int type, uint32_t value)
{
	put(message, type, &value, sizeof(value));
}

void send_message(int socket, const struct message *message)
{
	struct message typed = *message;

	typed.header.nlmsg_type = typed.header.nlmsg_type ?: family;
	if (send(socket, &typed, typed.header.nlmsg_len, 0) < 0)
		give_up("send: %m");
}

/* A datagram may hold several. Take all of them before turning to another socket. */
bool next_message(int socket, struct message *message, int timeout_ms)
{
	static char datagram[32768];
	static ssize_t len, used;

	if (used >= len) {
		if (!poll_for(socket, POLLIN, timeout_ms))
			return false;

		used = 0;
		len = recv(socket, datagram, sizeof(datagram), 0);
		if (len < 0)
			give_up("recv: %m");
	}

	memcpy(&message->header, datagram + used, sizeof(message->header));
	if (message->header.nlmsg_len > sizeof(*message))
		give_up("a message of %u bytes", message->header.nlmsg_len);
	memcpy(message, datagram + used, message->header.nlmsg_len);
	used += NLMSG_ALIGN(message->header.nlmsg_len);

	return true;
}

/* Return 0 or a negative errno. @reply gets the answer if there is one, else the ack. */
int ask(int socket, const struct message *request, struct message *reply)
{
	struct message ack;

	send_message(socket, request);
	if (!next_message(socket, reply, 0))
		give_up("a request got no answer");

	ack = *reply;
	if (ack.header.nlmsg_type >= NLMSG_MIN_TYPE && !next_message(socket, &ack, 0))
		give_up("a request got no ack");

	return ack.ack.error;
}

const struct nlattr *after(const struct nlattr *attr)
{
	return (const struct nlattr *)((const char *)attr + NLA_ALIGN(attr->nla_len));
}

static const struct nlattr *search(const void *base, size_t from, size_t len, int type)
{
	const struct nlattr *attr = (const struct nlattr *)((const char *)base + from);

	for (; (const char *)attr < (const char *)base + len; attr = after(attr))
		if ((attr->nla_type & NLA_TYPE_MASK) == type)
			return attr;

	return NULL;
}

const struct nlattr *find(const struct message *message, int type)
{
	return search(message, NLMSG_LENGTH(GENL_HDRLEN), message->header.nlmsg_len, type);
}

const struct nlattr *find_in(const struct nlattr *nest, int type)
{
	return nest ? search(nest, NLA_HDRLEN, nest->nla_len, type) : NULL;
}

/* The words of an extended ack, or "". */
const char *reason(const struct message *ack)
{
	const struct nlattr *words = search(ack, NLMSG_LENGTH(sizeof(ack->ack)),
					    ack->header.nlmsg_len, NLMSGERR_ATTR_MSG);

	return words ? text_of(words) : "";
}

const char *text_of(const struct nlattr *attr)
{
	if (!attr)
		give_up("an attribute is missing");

	return (const char *)attr + NLA_HDRLEN;
}

/* Of any width, since the guest is little-endian. */
uint64_t value_of(const struct nlattr *attr)
{
	const char *bytes = text_of(attr);
	size_t len = attr->nla_len - NLA_HDRLEN;
	uint64_t value = 0;

	if (len > sizeof(value))
		give_up("attribute %u is not a number", attr->nla_type);
	memcpy(&value, bytes, len);

	return value;
}

int set_listen_only(int socket, unsigned int port, bool on)
{
	struct message request = new_request(J1708_CMD_SET, 0), reply;

	put_u32(&request, J1708_A_PORT, port);
	put(&request, J1708_A_LISTEN_ONLY, &(uint8_t) { on }, 1);
	return ask(socket, &request, &reply);
}
