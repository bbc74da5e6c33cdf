// SPDX-License-Identifier: MIT
#include <errno.h>
#include <string.h>

#include <j1708.h>

const char *j1708_open_strerror(int error)
{
	switch (-error) {
	case ENOENT:
		return "no such device (is the j1708 module loaded, and the port in the device tree? For an adapter, run j1708ctl attach)";
	case EACCES:
		return "permission denied (join the device's group, usually dialout, and log in again)";
	case ENOTTY:
		return "not a J1708 device (those are /dev/j1708-N; j1708ctl attach makes one of a tty)";
	default:
		return strerror(-error);
	}
}

const char *j1708_send_strerror(int error)
{
	switch (-error) {
	case EMSGSIZE:
		return "the frame is too long";
	case EINVAL:
		return "the frame is empty or its priority is not 1 to 8";
	case EPERM:
		return "the port is listen-only";
	case EBUSY:
		return "the frame collided too often";
	case ETIMEDOUT:
		return "the bus did not come free in time";
	case ETIME:
		return "the frame's deadline passed";
	case ENETDOWN:
		return "the bus is held low (look for a short or swapped wires)";
	case ECOMM:
		return "the port did not hear its own frame (check the transceiver; a tty with no echo needs attach --no-echo)";
	case ENODEV:
		return "the port is gone";
	case EAGAIN:
		return "the send queue is full";
	case ERANGE:
		return "a period must be from 10 ms to a day";
	case EEXIST:
		return "a period with that id is running";
	case ENOENT:
		return "there is no such period";
	case EMFILE:
		return "an open file can have only 64 periods";
	case ENOSPC:
		return "a port can have only 256 periods";
	default:
		return strerror(-error);
	}
}
