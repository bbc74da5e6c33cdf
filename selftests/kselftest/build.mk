# SPDX-License-Identifier: MIT
# The kselftests, linked statically for the guest. HARNESS is the kernel's
# tools/testing/selftests folder.

KSELFTEST_MAINS := $(wildcard selftests/kselftest/*_test.c)
KSELFTEST_LIB := $(patsubst %.c,$(O)/%.o,$(wildcard selftests/kselftest/lib/*.c))
BENCH_OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard selftests/bench/*.c))
SOAK_OBJECTS := $(patsubst %.c,$(O)/%.o,$(wildcard selftests/soak/*.c))
KSELFTEST_OBJECTS := $(KSELFTEST_MAINS:%.c=$(O)/%.o) $(KSELFTEST_LIB) $(BENCH_OBJECTS) \
	$(SOAK_OBJECTS)
KSELFTESTS := $(KSELFTEST_MAINS:selftests/kselftest/%.c=$(O)/kselftest/%)

.PHONY: kselftests
kselftests: $(KSELFTESTS) $(O)/kselftest/measure $(O)/kselftest/soak

$(KSELFTEST_OBJECTS): $(O)/%.o: %.c
	@mkdir -p $(@D)
	$(call brief,CC)$(CC) -D_GNU_SOURCE -Iuapi -isystem $(HARNESS) -O2 -Wall -Wextra -Werror -MMD -MP -c -o $@ $<

$(KSELFTESTS): $(O)/kselftest/%: $(O)/selftests/kselftest/%.o $(KSELFTEST_LIB)
$(O)/kselftest/measure: $(BENCH_OBJECTS) $(KSELFTEST_LIB)
$(O)/kselftest/soak: $(SOAK_OBJECTS) $(KSELFTEST_LIB)

$(KSELFTESTS) $(O)/kselftest/measure $(O)/kselftest/soak:
	@mkdir -p $(@D)
	$(call brief,CC)$(CC) -static -s -o $@ $^ -lm

# What the guest's shell tests need beside the tools.
GUEST_PROGRAMS := $(patsubst selftests/guest/%.c,$(O)/bin/%,$(wildcard selftests/guest/*.c))

.PHONY: guest-programs
guest-programs: $(GUEST_PROGRAMS)

$(GUEST_PROGRAMS): $(O)/bin/%: $(O)/obj/selftests/guest/%.o $(O)/obj/common.a $(USER_STATIC)
	@mkdir -p $(@D)
	$(call brief,CC)$(CC) $(user_link) -lm

-include $(KSELFTEST_OBJECTS:.o=.d)
