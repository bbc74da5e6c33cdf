/* SPDX-License-Identifier: MIT */
/* What requests and events share: the socket, and the reading of a port's description. */
#ifndef J1708_FAMILY_H
#define J1708_FAMILY_H

#include <errno.h>
#include <netlink/genl/ctrl.h>
#include <netlink/genl/genl.h>

#include <j1708/netlink.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof((array)[0]))

/* @size is that of the attribute; the field at @offset in the settings is always 32 bits. */
struct j1708_setting_field {
	const char *name;
	int attribute;
	size_t size;
	size_t offset;
};

#define J1708_SETTING_FIELDS	6

/* In the order of the bits of &enum j1708_setting. */
extern const struct j1708_setting_field j1708_setting_fields[J1708_SETTING_FIELDS];

/* Returns the family's id. The caller frees @socket, even after a failure. */
int j1708_family_connect(struct nl_sock **socket);

/* The negative errno for one of libnl's own codes. */
int j1708_family_errno(int nl_error);

/* Returns 0 or -EBADMSG. */
int j1708_family_parse(const struct nlmsghdr *message, struct j1708_event *event);

void j1708_family_parse_figures(const struct nlmsghdr *message, struct j1708_figure_info *figures,
				size_t count);

#endif /* J1708_FAMILY_H */
