# SPDX-License-Identifier: MIT
# The libraries, the tools and their host tests. Paths are from the top folder.

O ?= build
CFLAGS ?= -O2 -g

USER_CPPFLAGS := -std=c11 -D_DEFAULT_SOURCE -Iuapi -Iuserspace/libj1708/include \
	-Iuserspace/libsign/include -Iuserspace/libsign
USER_CFLAGS := -Wall -Wextra -Werror -Wshadow -Wformat=2 -Wmissing-prototypes \
	-Wstrict-prototypes -fPIC -fvisibility=hidden
USER_SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all
USER_SOVERSION := 0

# Each folder of userspace/tools is a program, and so is each *_test.c.
USER_TOOLS := $(notdir $(wildcard userspace/tools/*))
UNIT_MAINS := $(wildcard selftests/unit/*_test.c)

# The objects, under $(O)/$1, of the sources in the folders $2.
user_objects = $(patsubst %.c,$(O)/$1/%.o,$(wildcard $(addsuffix /*.c,$2)))
user_compile = $(CC) $(USER_CPPFLAGS) $(CPPFLAGS) $(USER_CFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<
user_link = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

LIBJ1708_DIRS := userspace/libj1708
LIBSIGN_DIRS := userspace/libsign/*

# Dependents first, as a static link needs.
USER_STATIC := $(O)/lib/libsign.a $(O)/lib/libj1708.a
USER_SHARED := $(USER_STATIC:.a=.so)

.PHONY: userspace guest-tools unit-tests

userspace: $(USER_STATIC) $(USER_SHARED) $(USER_TOOLS:%=$(O)/bin/%)

# Linked in a folder of their own, so that a dynamic tool never passes as up to date.
guest-tools: $(USER_TOOLS:%=$(O)/static/%)
	@mkdir -p $(O)/bin
	cp -p $^ $(O)/bin/

unit-tests: $(UNIT_MAINS:selftests/unit/%.c=$(O)/unit/%)

$(O)/obj/%.o: %.c userspace/build.mk
	@mkdir -p $(@D)
	$(user_compile)

$(O)/sanitized/%.o: %.c userspace/build.mk
	@mkdir -p $(@D)
	$(user_compile) $(USER_SANITIZE)

$(O)/lib/libj1708.a $(O)/lib/libj1708.so.$(USER_SOVERSION): $(call user_objects,obj,$(LIBJ1708_DIRS))
$(O)/lib/libsign.a $(O)/lib/libsign.so.$(USER_SOVERSION): $(call user_objects,obj,$(LIBSIGN_DIRS))
$(O)/lib/libsign.so.$(USER_SOVERSION): $(O)/lib/libj1708.so

$(USER_STATIC):
	@mkdir -p $(@D)
	rm -f $@
	$(AR) rcs $@ $^

$(USER_SHARED:=.$(USER_SOVERSION)):
	@mkdir -p $(@D)
	$(user_link) -shared -Wl,-soname,$(@F) -Wl,-rpath,'$$ORIGIN'

$(USER_SHARED): %: %.$(USER_SOVERSION)
	ln -sf $(<F) $@

define user_tool
$(O)/bin/$1: $(call user_objects,obj,userspace/tools/$1) $(USER_SHARED)
	@mkdir -p $$(@D)
	$$(user_link) -Wl,-rpath,'$$$$ORIGIN/../lib'

$(O)/static/$1: $(call user_objects,obj,userspace/tools/$1) $(USER_STATIC)
	@mkdir -p $$(@D)
	$$(user_link) -static
endef
$(foreach tool,$(USER_TOOLS),$(eval $(call user_tool,$(tool))))

UNIT_OBJECTS := $(call user_objects,sanitized,selftests/unit $(LIBJ1708_DIRS) $(LIBSIGN_DIRS))

$(UNIT_MAINS:selftests/unit/%.c=$(O)/unit/%): $(O)/unit/%: $(O)/sanitized/selftests/unit/%.o \
		$(filter-out %_test.o,$(UNIT_OBJECTS))
	@mkdir -p $(@D)
	$(user_link) $(USER_SANITIZE) -lcmocka

-include $(patsubst %.o,%.d,$(UNIT_OBJECTS) \
	$(call user_objects,obj,$(LIBJ1708_DIRS) $(LIBSIGN_DIRS) userspace/tools/*))
