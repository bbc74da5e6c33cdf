#!/bin/bash
# SPDX-License-Identifier: MIT
# The check on the driver's layers notices each way of breaking them.
# shellcheck disable=SC2317
set -u
top=$(dirname "$0")/../..
# shellcheck source=selftests/tap.sh
. "$top/selftests/tap.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# with FILE LINE
with() {
	rm -rf "$work/driver"
	cp -r "$top/driver" "$work/"
	echo "$2" >>"$work/driver/$1"
	"$top/selftests/layers" "$work/driver"
}

expect "the driver as it is" 0 '' '' with main.c ''
expect "an include that goes up" 1 'port/wire.c: port/ may not use user/file.h*' '' \
	with port/wire.c '#include "user/file.h"'
expect "one that goes across" 1 '*link/rx/ may not use link/tx/line.h' '' \
	with link/rx/framer.c '#include "link/tx/line.h"'
expect "one by a relative path" 1 '*name ../user/file.h from the top*' '' \
	with port/wire.c '#include "../user/file.h"'
expect "one in angle brackets" 1 '*put user/file.h in quotes' '' \
	with port/wire.c '#include <user/file.h>'
expect "a port's insides" 1 '*port/core.h is private*' '' with user/writer.c '#include "port/core.h"'
expect "a kernel service in the link" 1 '*may not use <linux/hrtimer.h>' '' \
	with link/tx/access.c '#include <linux/hrtimer.h>'
expect "a machine's field" 1 'port/echo.c:*only link/tx/arbiter*' '' with port/echo.c 'arb->due = 0;'
expect "a circle in one folder" 1 '*loop*port/service*' '' \
	with port/health.c '#include "port/service.h"'
finish
