// SPDX-License-Identifier: GPL-2.0-only
/* The driver exports nothing, so the tests get a copy of its state machines. */

#include <linux/module.h>

#include "../../driver/access.c"
#include "../../driver/arbiter.c"
#include "../../driver/fit.c"
#include "../../driver/infer.c"
#include "../../driver/line.c"
#include "../../driver/pair.c"
#include "../../driver/readback.c"
#include "../../driver/rescue.c"
#include "../../driver/txqueue.c"
#include "../../driver/walk.c"

MODULE_DESCRIPTION("KUnit tests of the J1708 state machines");
MODULE_LICENSE("GPL");
