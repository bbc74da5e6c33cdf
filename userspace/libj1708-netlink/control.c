// SPDX-License-Identifier: MIT
/* Requests, and the driver's reasons for refusing them. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "family.h"

#define ERROR_SIZE	256

struct j1708_control {
	struct nl_sock *socket;
	int family;
	char error[ERROR_SIZE];
};

/* One request. @result is 0 or a negative errno. */
struct exchange {
	struct j1708_control *control;
	struct nl_msg *request;
	void (*visit)(const struct j1708_port_info *info, void *context);
	void *context;
	struct j1708_figure_info *figures;
	size_t figure_count;
	int result;
	bool done;
};

int j1708_control_open(struct j1708_control **control)
{
	static const int options[] = { NETLINK_EXT_ACK, NETLINK_CAP_ACK };
	struct j1708_control *opened = calloc(1, sizeof(*opened));
	const int on = 1;
	int ret = opened ? j1708_family_connect(&opened->socket) : -ENOMEM;

	for (size_t i = 0; ret >= 0 && i < ARRAY_SIZE(options); i++)
		if (setsockopt(nl_socket_get_fd(opened->socket), SOL_NETLINK, options[i], &on,
			       sizeof(on)))
			ret = -errno;

	*control = NULL;
	if (ret < 0) {
		j1708_control_close(opened);
		return ret;
	}

	opened->family = ret;
	*control = opened;
	return 0;
}

void j1708_control_close(struct j1708_control *control)
{
	if (control)
		nl_socket_free(control->socket);
	free(control);
}

const char *j1708_control_error(const struct j1708_control *control)
{
	return control->error;
}

static int fail(struct j1708_control *control, int error, const char *what, const char *why)
{
	snprintf(control->error, sizeof(control->error), "%s%s%s", what ? what : "",
		 what ? ": " : "", why ? why : strerror(-error));
	return error;
}

/* The name of the setting that lies at @offset in @request, or NULL. */
static const char *setting_at(const struct nlmsghdr *request, uint32_t offset)
{
	const struct nlattr *attr = (const struct nlattr *)((const char *)request + offset);

	if (offset > request->nlmsg_len - NLA_HDRLEN || offset % NLA_ALIGNTO)
		return NULL;

	for (size_t i = 0; i < J1708_SETTING_FIELDS; i++)
		if (j1708_setting_fields[i].attribute == nla_type(attr))
			return j1708_setting_fields[i].name;
	return NULL;
}

static int take_error(struct sockaddr_nl *from, struct nlmsgerr *error, void *context)
{
	static const struct nla_policy policy[NLMSGERR_ATTR_OFFS + 1] = {
		[NLMSGERR_ATTR_MSG] = { .type = NLA_STRING },
		[NLMSGERR_ATTR_OFFS] = { .type = NLA_U32 },
	};
	/* libnl does not read extended acks, but it does pass the error within its message. */
	struct nlmsghdr *ack = (struct nlmsghdr *)((char *)error - NLMSG_HDRLEN);
	struct nlattr *attrs[ARRAY_SIZE(policy)];
	struct exchange *exchange = context;
	const char *what = NULL, *why = NULL;

	(void)from;
	if (ack->nlmsg_flags & NLM_F_ACK_TLVS &&
	    !nlmsg_parse(ack, sizeof(*error), attrs, NLMSGERR_ATTR_OFFS, policy)) {
		if (attrs[NLMSGERR_ATTR_MSG])
			why = nla_get_string(attrs[NLMSGERR_ATTR_MSG]);
		if (attrs[NLMSGERR_ATTR_OFFS])
			what = setting_at(nlmsg_hdr(exchange->request),
					  nla_get_u32(attrs[NLMSGERR_ATTR_OFFS]));
	}
	if (!why && error->error == -EPERM)
		why = "changing a port needs CAP_NET_ADMIN";

	exchange->result = fail(exchange->control, error->error, what, why);
	exchange->done = true;
	return NL_STOP;
}

static int take_end(struct nl_msg *message, void *context)
{
	struct exchange *exchange = context;

	(void)message;
	exchange->done = true;
	return NL_STOP;
}

static int take_reply(struct nl_msg *message, void *context)
{
	struct exchange *exchange = context;
	struct j1708_event reply;

	j1708_family_parse_figures(nlmsg_hdr(message), exchange->figures, exchange->figure_count);
	if (j1708_family_parse(nlmsg_hdr(message), &reply))
		exchange->result = fail(exchange->control, -EBADMSG, NULL, NULL);
	else if (exchange->visit)
		exchange->visit(&reply.info, exchange->context);
	return NL_OK;
}

/* Sends the request, which may be NULL for want of memory, and frees it. */
static int converse(struct exchange *exchange)
{
	struct j1708_control *control = exchange->control;
	struct nl_sock *socket = control->socket;
	int ret = exchange->request ? nl_send_auto(socket, exchange->request) : -NLE_NOMEM;

	nl_socket_modify_cb(socket, NL_CB_VALID, NL_CB_CUSTOM, take_reply, exchange);
	nl_socket_modify_cb(socket, NL_CB_FINISH, NL_CB_CUSTOM, take_end, exchange);
	nl_socket_modify_cb(socket, NL_CB_ACK, NL_CB_CUSTOM, take_end, exchange);
	nl_socket_modify_err_cb(socket, NL_CB_CUSTOM, take_error, exchange);
	while (ret >= 0 && !exchange->done)
		ret = nl_recvmsgs_default(socket);
	nlmsg_free(exchange->request);

	if (!exchange->done)
		return fail(control, j1708_family_errno(ret), "netlink", nl_geterror(ret));
	return exchange->result;
}

/* Without @port, a dump. Returns NULL for want of memory. */
static struct nl_msg *new_request(const struct j1708_control *control, uint8_t command,
				  const uint32_t *port)
{
	struct nl_msg *request = nlmsg_alloc();

	if (request && genlmsg_put(request, NL_AUTO_PORT, NL_AUTO_SEQ, control->family, 0,
				   port ? 0 : NLM_F_DUMP, command, J1708_GENL_VERSION) &&
	    (!port || !nla_put_u32(request, J1708_A_PORT, *port)))
		return request;

	nlmsg_free(request);
	return NULL;
}

static void copy_info(const struct j1708_port_info *info, void *to)
{
	memcpy(to, info, sizeof(*info));
}

int j1708_control_get_figures(struct j1708_control *control, uint32_t port,
			      struct j1708_port_info *info, struct j1708_figure_info *figures,
			      size_t count)
{
	return converse(&(struct exchange){
		.control = control,
		.request = new_request(control, J1708_CMD_GET, &port),
		.visit = copy_info,
		.context = info,
		.figures = figures,
		.figure_count = count,
	});
}

int j1708_control_get(struct j1708_control *control, uint32_t port, struct j1708_port_info *info)
{
	return j1708_control_get_figures(control, port, info, NULL, 0);
}

int j1708_control_list(struct j1708_control *control,
		       void (*visit)(const struct j1708_port_info *info, void *context),
		       void *context)
{
	return converse(&(struct exchange){
		.control = control,
		.request = new_request(control, J1708_CMD_GET, NULL),
		.visit = visit,
		.context = context,
	});
}

static int put_setting(struct nl_msg *request, const struct j1708_setting_field *field,
		       const struct j1708_settings *settings)
{
	uint32_t value;

	memcpy(&value, (const char *)settings + field->offset, sizeof(value));
	if (field->size == sizeof(value))
		return nla_put_u32(request, field->attribute, value);

	/* A value that wrapped could look valid to the driver. */
	return nla_put_u8(request, field->attribute, value < UINT8_MAX ? value : UINT8_MAX);
}

int j1708_control_set(struct j1708_control *control, uint32_t port,
		      const struct j1708_settings *settings, unsigned int which)
{
	struct exchange exchange = { .control = control };

	if (which >> J1708_SETTING_FIELDS)
		return fail(control, -EINVAL, NULL, "unknown setting");

	exchange.request = new_request(control, J1708_CMD_SET, &port);
	for (size_t i = 0; exchange.request && i < J1708_SETTING_FIELDS; i++) {
		if (which >> i & 1 &&
		    put_setting(exchange.request, &j1708_setting_fields[i], settings)) {
			nlmsg_free(exchange.request);
			exchange.request = NULL;
		}
	}
	return converse(&exchange);
}
