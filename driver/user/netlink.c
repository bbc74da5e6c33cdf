// SPDX-License-Identifier: GPL-2.0-only
/* The generic netlink family: requests about ports, and events from them. */

#include <linux/module.h>
#include <linux/xarray.h>
#include <net/genetlink.h>

#include "compat.h"
#include "user/netlink.h"
#include "user/report.h"

/* Keeps the devices in @ports from removal. Nests outside a port's lock. */
static DEFINE_MUTEX(ports_lock);
static DEFINE_XARRAY(ports);

static struct genl_family j1708_family;

static const struct nla_policy get_policy[] = {
	[J1708_A_PORT] = { .type = NLA_U32 },
};

/* Older kernels do not take this as const. */
static struct netlink_range_validation timeout_range = { 1, J1708_MAX_TIMEOUT_MS };

static const struct nla_policy set_policy[] = {
	[J1708_A_PORT]		= { .type = NLA_U32 },
	[J1708_A_PRIORITY]	= NLA_POLICY_RANGE(NLA_U32, J1708_PRIORITY_HIGHEST,
						   J1708_PRIORITY_LOWEST),
	[J1708_A_MAX_ATTEMPTS]	= NLA_POLICY_RANGE(NLA_U32, 1, J1708_MAX_ATTEMPTS),
	[J1708_A_TIMEOUT_MS]	= NLA_POLICY_FULL_RANGE(NLA_U32, &timeout_range),
	[J1708_A_LISTEN_ONLY]	= NLA_POLICY_MAX(NLA_U8, 1),
	[J1708_A_LONG_FRAMES]	= NLA_POLICY_MAX(NLA_U8, 1),
	[J1708_A_DEEP_IDLE]	= NLA_POLICY_MAX(NLA_U8, 1),
};

/* End the message that @header begins with the port's description, or cancel it. */
static int finish_message(struct sk_buff *skb, void *header, struct j1708_device *device)
{
	if (!header)
		return -EMSGSIZE;

	if (j1708_describe(device, skb)) {
		genlmsg_cancel(skb, header);
		return -EMSGSIZE;
	}

	genlmsg_end(skb, header);
	return 0;
}

/* Called with the port locked. @fault is 0 unless the event is about one. */
void j1708_netlink_event(struct j1708_device *device, enum j1708_command event, u32 fault)
{
	struct sk_buff *skb;
	void *header;

	if (!device->announced || !genl_has_listeners(&j1708_family, &init_net, 0))
		return;

	skb = genlmsg_new(GENLMSG_DEFAULT_SIZE, GFP_KERNEL);
	header = skb ? genlmsg_put(skb, 0, 0, &j1708_family, 0, event) : NULL;
	if (!header || (fault && nla_put_u32(skb, J1708_A_FAULT, fault)) ||
	    finish_message(skb, header, device)) {
		nlmsg_free(skb);
		genl_set_err(&j1708_family, &init_net, 0, 0, -ENOBUFS);
		return;
	}

	genlmsg_multicast(&j1708_family, skb, 0, 0, GFP_KERNEL);
}

/* Run @handle on the port that the request names, with the port locked. */
static int with_port(struct genl_info *info,
		     int (*handle)(struct j1708_device *device, struct genl_info *info))
{
	struct j1708_device *device;
	int err = -ENODEV;

	if (GENL_REQ_ATTR_CHECK(info, J1708_A_PORT)) {
		GENL_SET_ERR_MSG(info, "the request names no port");
		return -EINVAL;
	}

	mutex_lock(&ports_lock);
	device = xa_load(&ports, nla_get_u32(info->attrs[J1708_A_PORT]));
	if (device) {
		j1708_port_lock(device->port);
		err = handle(device, info);
		j1708_port_unlock(device->port);
	} else {
		NL_SET_ERR_MSG_ATTR(info->extack, info->attrs[J1708_A_PORT], "no such port");
	}
	mutex_unlock(&ports_lock);

	return err;
}

static int reply(struct j1708_device *device, struct genl_info *info)
{
	struct sk_buff *skb = genlmsg_new(GENLMSG_DEFAULT_SIZE, GFP_KERNEL);
	void *header;

	if (!skb)
		return -ENOMEM;

	header = genlmsg_put_reply(skb, info, &j1708_family, 0, J1708_CMD_GET);
	if (finish_message(skb, header, device)) {
		nlmsg_free(skb);
		return -EMSGSIZE;
	}

	return genlmsg_reply(skb, info);
}

static int get_port(struct sk_buff *skb, struct genl_info *info)
{
	return with_port(info, reply);
}

static int dump_ports(struct sk_buff *skb, struct netlink_callback *cb)
{
	struct j1708_device *device;
	unsigned long number;
	int err = 0;

	if (nlmsg_attrlen(cb->nlh, GENL_HDRLEN)) {
		NL_SET_ERR_MSG(cb->extack, "a dump takes no attributes");
		return -EINVAL;
	}

	mutex_lock(&ports_lock);
	xa_for_each_start(&ports, number, device, cb->args[0]) {
		void *header = genlmsg_put(skb, NETLINK_CB(cb->skb).portid, cb->nlh->nlmsg_seq,
					   &j1708_family, NLM_F_MULTI, J1708_CMD_GET);

		j1708_port_lock(device->port);
		err = finish_message(skb, header, device);
		j1708_port_unlock(device->port);
		if (err)
			break;

		cb->args[0] = number + 1;
	}
	mutex_unlock(&ports_lock);

	return skb->len ?: err;
}

static void take_u32(u32 *setting, const struct nlattr *attr)
{
	if (attr)
		*setting = nla_get_u32(attr);
}

static void take_flag(u32 *flags, u32 flag, const struct nlattr *attr)
{
	if (attr)
		*flags = nla_get_u8(attr) ? *flags | flag : *flags & ~flag;
}

static int apply(struct j1708_device *device, struct genl_info *info)
{
	const struct nlattr *listen_only = info->attrs[J1708_A_LISTEN_ONLY];

	if (device->flags & J1708_PORT_NEVER_SEND && listen_only && !nla_get_u8(listen_only)) {
		NL_SET_ERR_MSG_ATTR(info->extack, listen_only,
				    "the port has never-send in the device tree, so it stays listen-only");
		return -EPERM;
	}

	take_u32(&device->defaults.priority, info->attrs[J1708_A_PRIORITY]);
	take_u32(&device->defaults.max_attempts, info->attrs[J1708_A_MAX_ATTEMPTS]);
	take_u32(&device->defaults.timeout_ms, info->attrs[J1708_A_TIMEOUT_MS]);
	take_flag(&device->flags, J1708_PORT_LISTEN_ONLY, listen_only);
	take_flag(&device->flags, J1708_PORT_LONG_FRAMES, info->attrs[J1708_A_LONG_FRAMES]);
	if (info->attrs[J1708_A_DEEP_IDLE])
		device->deep_idle = nla_get_u8(info->attrs[J1708_A_DEEP_IDLE]);

	j1708_device_update_idle(device);
	j1708_port_refuse_cycles(device->port, device->flags & J1708_PORT_LISTEN_ONLY ? -EPERM : 0);
	if (device->flags & J1708_PORT_LISTEN_ONLY)
		j1708_port_cancel_all(device->port, -EPERM);
	j1708_netlink_event(device, J1708_CMD_CHANGED, 0);

	return 0;
}

static int set_port(struct sk_buff *skb, struct genl_info *info)
{
	return with_port(info, apply);
}

static const struct genl_ops j1708_ops[] = {
	{
		.cmd		= J1708_CMD_GET,
		.doit		= get_port,
		.dumpit		= dump_ports,
		.policy		= get_policy,
		.maxattr	= ARRAY_SIZE(get_policy) - 1,
	}, {
		.cmd		= J1708_CMD_SET,
		.flags		= GENL_ADMIN_PERM,
		.doit		= set_port,
		.policy		= set_policy,
		.maxattr	= ARRAY_SIZE(set_policy) - 1,
	},
};

static const struct genl_multicast_group j1708_groups[] = {
	{ .name = J1708_GENL_EVENTS },
};

static struct genl_family j1708_family __ro_after_init = {
	.name		= J1708_GENL_NAME,
	.version	= J1708_GENL_VERSION,
	.module		= THIS_MODULE,
	.parallel_ops	= true,
	.ops		= j1708_ops,
	.n_ops		= ARRAY_SIZE(j1708_ops),
	.mcgrps		= j1708_groups,
	.n_mcgrps	= ARRAY_SIZE(j1708_groups),
};

/* With no device tree, nothing else would load the module. */
MODULE_ALIAS_GENL_FAMILY(J1708_GENL_NAME);

int j1708_netlink_add(struct j1708_device *device)
{
	int err;

	mutex_lock(&ports_lock);
	err = xa_insert(&ports, device->number, device, GFP_KERNEL);
	if (!err) {
		j1708_port_lock(device->port);
		device->announced = true;
		j1708_netlink_event(device, J1708_CMD_ADDED, 0);
		j1708_port_unlock(device->port);
	}
	mutex_unlock(&ports_lock);

	return err;
}

void j1708_netlink_remove(struct j1708_device *device)
{
	mutex_lock(&ports_lock);
	xa_erase(&ports, device->number);
	j1708_port_lock(device->port);
	j1708_netlink_event(device, J1708_CMD_REMOVED, 0);
	device->announced = false;
	j1708_port_unlock(device->port);
	mutex_unlock(&ports_lock);
}

int __init j1708_netlink_init(void)
{
	return genl_register_family(&j1708_family);
}

void j1708_netlink_exit(void)
{
	genl_unregister_family(&j1708_family);
}
