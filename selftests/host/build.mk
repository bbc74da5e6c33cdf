# SPDX-License-Identifier: MIT
# The host model: the driver's link and port, and the simulator's model, as ordinary programs.

HOST := $(O)/host

# These are written for a kernel, and get its headers from include/.
HOST_KERNEL_SOURCES := $(wildcard driver/link/*.c driver/link/*/*.c driver/port/*.c selftests/sim/model/*.c)
HOST_TESTS := $(wildcard selftests/host/*_test.c)
HOST_GLUE_SOURCES := $(filter-out $(HOST_TESTS) %/replay.c,$(wildcard selftests/host/*.c))
HOST_RIG_SOURCES := $(patsubst %,selftests/kselftest/lib/%.c,bursts capture fatal files frames \
	judge readings rules sim trace)
HOST_SHARED := $(HOST_KERNEL_SOURCES) $(HOST_GLUE_SOURCES) $(HOST_RIG_SOURCES)
HOST_SOAK := $(filter-out %/guest.c,$(wildcard selftests/soak/*.c))
HOST_REPLAY := selftests/host/replay.c $(filter driver/link/%,$(HOST_KERNEL_SOURCES)) \
	userspace/libj1708/recording/read.c userspace/libj1708/textfile.c

# Every header of the kernel that they name is an empty file, but for those that userspace has too.
HOST_BLANKS := $(addprefix $(HOST)/blank/,$(filter-out $(patsubst %,linux/%.h,errno limits types \
	j1708 j1708_netlink),$(sort $(shell sed -n 's/^.include <\(.*\)>/\1/p' /dev/null \
	$(wildcard driver/*.h driver/link/*.[ch] driver/link/*/*.[ch] driver/port/*.[ch] \
	selftests/sim/model/*.[ch])))))

HOST_CPPFLAGS := -std=gnu11 -D_GNU_SOURCE -Iuapi -Idriver -Iuserspace/libj1708/include \
	-I$(HOST)/blank
HOST_AS_KERNEL := -include selftests/host/include/services.h
# As in the kernel: pointers may alias, arithmetic wraps, and these three warnings are off.
HOST_CFLAGS := -g -fno-strict-aliasing -fno-strict-overflow -Wall -Wextra $(WERROR) \
	-Wno-unused-parameter -Wno-sign-compare -Wno-missing-field-initializers

.PHONY: host host-headers
host-headers: $(HOST_BLANKS)
host: $(HOST)/soak $(HOST)/checked/soak $(HOST)/checked/replay \
	$(HOST_TESTS:selftests/host/%.c=$(HOST)/checked/%)

$(HOST_BLANKS):
	@mkdir -p $(@D)
	@touch $@

# host_build FOLDER FLAGS
define host_build
$(patsubst %.c,$1/obj/%.o,$(HOST_KERNEL_SOURCES) $(HOST_GLUE_SOURCES) selftests/host/replay.c \
	selftests/host/board_test.c): \
	as = $(HOST_AS_KERNEL)

$1/obj/%.o: %.c | $(HOST_BLANKS)
	@mkdir -p $$(@D)
	$$(call brief,CC)$$(CC) $(HOST_CPPFLAGS) $$(as) $(HOST_CFLAGS) $2 -MMD -MP -c -o $$@ $$<

$1/soak: $(patsubst %.c,$1/obj/%.o,$(HOST_SHARED) $(HOST_SOAK))
	$$(call brief,CC)$$(CC) $(HOST_CFLAGS) $2 -o $$@ $$^ -lm

$1/replay: $(patsubst %.c,$1/obj/%.o,$(HOST_REPLAY))
	$$(call brief,CC)$$(CC) $(HOST_CFLAGS) $2 -o $$@ $$^

$(HOST_TESTS:selftests/host/%.c=$1/%): $1/%: $1/obj/selftests/host/%.o \
		$(patsubst %.c,$1/obj/%.o,$(HOST_SHARED))
	$$(call brief,CC)$$(CC) $(HOST_CFLAGS) $2 -o $$@ $$^ -lm

-include $(patsubst %.c,$1/obj/%.d,$(HOST_SHARED) $(HOST_SOAK) $(HOST_REPLAY) $(HOST_TESTS))
endef

HOST_CHECKS := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all
$(eval $(call host_build,$(HOST),-O2 -flto))
$(eval $(call host_build,$(HOST)/checked,$$(HOST_CHECKS)))
