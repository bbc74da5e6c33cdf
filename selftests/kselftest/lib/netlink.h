/* SPDX-License-Identifier: GPL-2.0-only */
/* Netlink without libnl, which would mend or refuse the bad requests of a test. */
#ifndef RIG_NETLINK_H
#define RIG_NETLINK_H

#include <linux/genetlink.h>
#include <linux/j1708_netlink.h>

#include "rig.h"

struct message {
	struct nlmsghdr header;
	union {
		struct genlmsghdr genl;
		struct nlmsgerr ack;
		uint8_t room[2048];
	};
};

int open_netlink(bool for_events);
struct message new_request(uint8_t command, uint16_t flags);
void put(struct message *message, int type, const void *value, size_t len);
void put_u32(struct message *message, int type, uint32_t value);
void send_message(int socket, const struct message *message);
bool next_message(int socket, struct message *message, int timeout_ms);
int ask(int socket, const struct message *request, struct message *reply);
int set_listen_only(int socket, unsigned int port, bool on);
const char *reason(const struct message *ack);
const struct nlattr *after(const struct nlattr *attr);
const struct nlattr *find(const struct message *message, int type);
const struct nlattr *find_in(const struct nlattr *nest, int type);
uint64_t value_of(const struct nlattr *attr);
const char *text_of(const struct nlattr *attr);

#endif /* RIG_NETLINK_H */
