// SPDX-License-Identifier: GPL-2.0-only
/* The driver exports nothing, so the tests get a copy of its state machines. */

#include <linux/module.h>

#include "link/tx/access.c"
#include "link/tx/arbiter.c"
#include "link/rx/character.c"
#include "link/rx/unsensed.c"
#include "link/tx/line.c"
#include "link/rx/sensed.c"
#include "link/tx/readback.c"
#include "link/rx/recovery.c"
#include "link/tx/queue.c"
#include "link/rx/assembly.c"

MODULE_DESCRIPTION("KUnit tests of the J1708 state machines");
MODULE_LICENSE("GPL");
