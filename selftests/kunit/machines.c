// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver exports nothing, so the tests get a copy of its state machines. Those
 * whose private names would clash here come with their own tests.
 */

#include <linux/module.h>

#include "link/bitclock.c"
#include "link/rx/unsensed.c"
#include "link/tx/access.c"
#include "link/tx/queue.c"
#include "link/tx/readback.c"
#include "link/tx/schedule.c"

MODULE_DESCRIPTION("KUnit tests of the J1708 state machines");
MODULE_LICENSE("GPL");
