// SPDX-License-Identifier: GPL-2.0-only
/* A port that the device tree forbids to send. Boot the assorted board. */

#include "lib/fixtures.h"
#include "lib/netlink.h"

#define MUTE_PORT	2
#define MUTE_FLAGS	(J1708_PORT_LISTEN_ONLY | J1708_PORT_NEVER_SEND)

/* The other settings show whether any of the request was applied. */
static int ask_listen_only(uint8_t value, struct message *reply)
{
	struct message request = new_request(J1708_CMD_SET, 0);

	put_u32(&request, J1708_A_PORT, MUTE_PORT);
	put_u32(&request, J1708_A_PRIORITY, 3);
	put(&request, J1708_A_LONG_FRAMES, &(uint8_t) { 1 }, 1);
	put(&request, J1708_A_LISTEN_ONLY, &value, 1);
	return ask(open_netlink(false), &request, reply);
}

TEST_F(bus, receives_and_does_not_send)
{
	int fd = self->fd[MUTE_PORT];
	struct frame frame;

	EXPECT_EQ(MUTE_FLAGS, get_status(fd).flags);
	EXPECT_EQ(-EPERM, write_frame(fd, &speed));
	EXPECT_EQ(0, write_frame(self->fd[0], &speed));
	ASSERT_TRUE(receive_frame(fd, &frame, 1000));
	EXPECT_TRUE(same_frame(&speed, &frame));
	EXPECT_EQ(1, frames_sent_by("bus").count);
}

TEST_F(bus, cannot_be_lifted)
{
	int events = open_netlink(true), fd = self->fd[MUTE_PORT];
	struct message reply;

	EXPECT_EQ(-EPERM, ask_listen_only(0, &reply));
	EXPECT_TRUE(strstr(reason(&reply), "never-send"));
	EXPECT_FALSE(next_message(events, &reply, 100));
	EXPECT_EQ(MUTE_FLAGS, get_status(fd).flags);
	EXPECT_EQ(J1708_PRIORITY_LOWEST, get_status(fd).priority);
	EXPECT_EQ(-EPERM, write_frame(fd, &speed));
}

TEST_F(bus, takes_other_settings)
{
	int events = open_netlink(true);
	struct message message;

	ASSERT_EQ(0, ask_listen_only(1, &message));
	ASSERT_TRUE(next_message(events, &message, 100));
	EXPECT_EQ(3, value_of(find(&message, J1708_A_PRIORITY)));
	EXPECT_EQ(1, value_of(find(&message, J1708_A_LISTEN_ONLY)));
	EXPECT_TRUE(find(&message, J1708_A_NEVER_SEND));
}

TEST_HARNESS_MAIN
