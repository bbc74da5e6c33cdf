# SPDX-License-Identifier: MIT
# The libraries, the tools and their host tests. Paths are from the top folder.

O ?= build
CFLAGS ?= -O2 -g
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config
ifeq ($(origin CC),default)
CC := $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
endif
ifeq ($(origin AR),default)
AR := $(CROSS_COMPILE)ar
endif
FUZZ_CC ?= clang

USER_SOVERSION := 0

# What each part needs beyond libc, as pkg-config names.
NEEDS_libj1708-netlink := libnl-genl-3.0
NEEDS_libj1708-log := libpcap
NEEDS_libsign-picture := libpng freetype2 harfbuzz fribidi
NEEDS_signctl := libpng
NEEDS_j1708diag := ncursesw
USER_NEEDS := libnl-genl-3.0 libpng freetype2 harfbuzz fribidi libpcap ncursesw
user_libs = $(if $1,$(shell $(PKG_CONFIG) --libs $1))

USER_CPPFLAGS := -std=c11 -D_GNU_SOURCE -DJ1708_VERSION='"$(VERSION)"' -Iuapi \
	$(addprefix -I,$(wildcard userspace/lib*/include)) -Iuserspace/libsign -Iuserspace/tools \
	-Iuserspace/libj1708-log -I$(O)/generated \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags-only-I $(USER_NEEDS) 2>/dev/null))
# A newer compiler's new warning must not stop a user's build, so only lint sets WERROR.
USER_CFLAGS := -Wall -Wextra $(WERROR) -Wshadow -Wformat=2 -Wmissing-prototypes \
	-Wstrict-prototypes -fPIC -fvisibility=hidden
USER_SANITIZE := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all

# Dependents come first, as a static link needs.
USER_LIBS := libsign-picture libsign libj1708-log libj1708-netlink libj1708
USER_TOOLS := $(patsubst userspace/tools/%/main.c,%,$(wildcard userspace/tools/*/main.c))
EXAMPLES := $(patsubst userspace/%.c,$(O)/%,$(wildcard userspace/examples/*.c))
UNIT_TESTS := $(patsubst selftests/%.c,$(O)/%,$(wildcard selftests/unit/*_test.c))
FUZZERS := $(patsubst selftests/%.c,$(O)/%,$(wildcard selftests/fuzz/*_fuzz.c))

# The objects, under $(O)/$1, of the sources in the folders $2 and those just below.
user_objects = $(patsubst %.c,$(O)/$1/%.o,$(wildcard $(addsuffix /*.c,$2) $(addsuffix /*/*.c,$2)))
user_flags = $(USER_CPPFLAGS) $(CPPFLAGS) $(USER_CFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<
user_link = $(CFLAGS) $(LDFLAGS) -o $@ $^

USER_STATIC := $(USER_LIBS:%=$(O)/lib/%.a)
USER_SHARED := $(USER_LIBS:%=$(O)/lib/%.so)

# Lets the tools run from $(O) or any PREFIX. The packages are linked without it.
USER_RPATH ?= -Wl,-rpath,'$$ORIGIN/../lib'

.PHONY: userspace tools examples unit-tests fuzzers dissector FORCE

userspace: $(USER_STATIC) $(USER_SHARED) tools
tools: $(USER_TOOLS:%=$(O)/bin/%)
examples: $(EXAMPLES)
unit-tests: $(UNIT_TESTS) $(USER_TOOLS:%=$(O)/sanitized/bin/%)
fuzzers: $(FUZZERS)

# Changes with the compiler, so that a cross build never takes the objects of a native one.
$(O)/obj/compiler: FORCE
	@$(PKG_CONFIG) --exists $(USER_NEEDS) || { echo "$(PKG_CONFIG) does not find all of" \
		"$(USER_NEEDS). On Debian, install pkgconf, libnl-genl-3-dev, libpng-dev," \
		"libfreetype-dev, libharfbuzz-dev, libfribidi-dev, libpcap-dev and libncurses-dev." \
		>&2; exit 1; }
	@mkdir -p $(@D)
	@echo '$(CC)' | cmp -s - $@ || echo '$(CC)' >$@

$(O)/obj/%.o: %.c $(O)/obj/compiler
	@mkdir -p $(@D)
	$(call brief,CC)$(CC) $(user_flags)

$(O)/sanitized/%.o: %.c
	@mkdir -p $(@D)
	$(call brief,CC)$(CC) $(user_flags) $(USER_SANITIZE)

$(O)/fuzzed/%.o: %.c
	@mkdir -p $(@D)
	$(call brief,CC)$(FUZZ_CC) $(user_flags) $(USER_SANITIZE) -fsanitize=fuzzer-no-link

TABLES := userspace/libj1708/j1587/tables
TABLE_SOURCES := $(TABLES)/generate.awk $(sort $(wildcard $(TABLES)/*.tsv))
TABLES_HEADER := $(O)/generated/j1587_tables.h
DISSECTOR ?= userspace/wireshark/j1708.lua

$(TABLES_HEADER): $(TABLE_SOURCES)
	@mkdir -p $(@D)
	$(call brief,GEN)awk -v language=c -f $^ >$@.part && mv $@.part $@

$(foreach kind,obj sanitized fuzzed,$(O)/$(kind)/userspace/libj1708/j1587/names.o): $(TABLES_HEADER)

# The dissector is kept whole in git, since people copy that one file.
dissector:
	@{ sed '/^-- Made by "make dissector"/q' $(DISSECTOR) && \
		awk -v language=lua -f $(TABLE_SOURCES); } >$(DISSECTOR).part
	@mv $(DISSECTOR).part $(DISSECTOR)

$(O)/%.a:
	@mkdir -p $(@D)
	@rm -f $@
	$(call brief,AR)$(AR) rcs $@ $^

define user_library
$(O)/lib/$1.a $(O)/lib/$1.so.$(USER_SOVERSION): $(call user_objects,obj,userspace/$1)
endef
$(foreach library,$(USER_LIBS),$(eval $(call user_library,$(library))))
$(patsubst %,$(O)/lib/%.so.$(USER_SOVERSION),libsign libj1708-log): $(O)/lib/libj1708.so
$(O)/lib/libsign-picture.so.$(USER_SOVERSION): $(O)/lib/libsign.so

$(USER_SHARED:=.$(USER_SOVERSION)): $(O)/lib/%.so.$(USER_SOVERSION):
	@mkdir -p $(@D)
	$(call brief,CC)$(CC) $(user_link) -shared -Wl,-soname,$(@F) $(USER_RPATH) $(call user_libs,$(NEEDS_$*)) \
		-Wl,--as-needed -lm

$(USER_SHARED): %: %.$(USER_SOVERSION)
	@ln -sf $(<F) $@

$(O)/obj/common.a: $(call user_objects,obj,userspace/tools/common)

# A test links all of userspace but the tools' main(), and the shared code beside it.
test_objects = $(filter-out %/main.o %_test.o %_fuzz.o,$(call user_objects,$1,$2))
USER_DIRS := $(USER_LIBS:%=userspace/%) $(wildcard userspace/tools/*)
$(O)/sanitized/all.a: $(call test_objects,sanitized,$(USER_DIRS))
$(O)/sanitized/unit.a: $(call test_objects,sanitized,selftests/unit)
$(O)/fuzzed/all.a: $(call test_objects,fuzzed,$(USER_DIRS) selftests/fuzz)
test_libs = -Wl,--as-needed $(call user_libs,$(USER_NEEDS)) -lm

define user_tool
$(O)/bin/$1: $(call user_objects,obj,userspace/tools/$1) $(O)/obj/common.a $(USER_SHARED)
	@mkdir -p $$(@D)
	$$(call brief,CC)$$(CC) -Wl,--as-needed $$(user_link) $$(USER_RPATH) $$(call user_libs,$$(NEEDS_$1)) -lm

$(O)/sanitized/bin/$1: $(call user_objects,sanitized,userspace/tools/$1) $(O)/sanitized/all.a
	@mkdir -p $$(@D)
	$$(call brief,CC)$$(CC) $$(user_link) $$(USER_SANITIZE) $$(test_libs)
endef
$(foreach tool,$(USER_TOOLS),$(eval $(call user_tool,$(tool))))

$(EXAMPLES): $(O)/%: $(O)/obj/userspace/%.o $(USER_SHARED)
	@mkdir -p $(@D)
	$(call brief,CC)$(CC) -Wl,--as-needed $(user_link) $(USER_RPATH)

$(UNIT_TESTS): $(O)/%: $(O)/sanitized/selftests/%.o $(O)/sanitized/unit.a $(O)/sanitized/all.a
	@mkdir -p $(@D)
	$(call brief,CC)$(CC) $(user_link) $(USER_SANITIZE) -lcmocka $(test_libs)

$(FUZZERS): $(O)/%: $(O)/fuzzed/selftests/%.o $(O)/fuzzed/all.a
	@mkdir -p $(@D)
	$(call brief,CC)$(FUZZ_CC) $(user_link) $(USER_SANITIZE) -fsanitize=fuzzer $(test_libs)

-include $(patsubst %.o,%.d,$(foreach kind,obj sanitized fuzzed, \
	$(call user_objects,$(kind),$(USER_DIRS) userspace/examples selftests/unit selftests/fuzz)))
