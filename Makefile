# SPDX-License-Identifier: MIT

VERSION := 0.1.0

O ?= build
KDIR ?= /lib/modules/$(shell uname -r)/build
TEXT ?= NEXT STOP MAIN ST

# These are the user's own text: pass them on with no expansion by make or a shell.
unexport CMD FILE FILES TEXT
# O goes on only in the environment, where Kbuild does not take it for its own.
MAKEOVERRIDES := $(filter CC=% AR=% ARCH=% CROSS_COMPILE=%,$(MAKEOVERRIDES))
vm: export VM_CMD := $(value CMD)
vm: export VM_FILES := $(value FILES)
replay: export REPLAY_FILE := $(value FILE)
demo: export DEMO_TEXT := $(value TEXT)

# V=1 shows whole commands.
brief = $(if $(V)$(findstring s,$(firstword -$(MAKEFLAGS))),,@echo '  $1 $@';)

.PHONY: all modules vm demo test test-all test-kernels fuzz bench soak replay lint \
	lint-installed clean

all: userspace

include userspace/build.mk
include selftests/kselftest/build.mk
include selftests/host/build.mk
include dts/build.mk
include packaging/install.mk

# Kbuild writes beside its sources, so it gets a tree of links to them.
MODULE_DIR ?= $(O)/modules
MODULE_SOURCES = Kbuild $(shell find $(wildcard uapi driver selftests/sim selftests/kunit) \
	-name Kbuild -o -name '*.[ch]')
KBUILD = $(MAKE) -C $(KDIR) M=$(abspath $(MODULE_DIR)) CONFIG_DEBUG_INFO_BTF_MODULES= \
	$(KBUILD_FLAGS)

modules:
	@test -e $(KDIR)/Makefile || { echo "No kernel headers in $(KDIR). Set KDIR, or install" \
		"linux-headers-rpi-v8 on Raspberry Pi OS (linux-headers-rpi-2712 on a Pi 5) or the" \
		"like of linux-headers-arm64 on Debian, and reboot if the kernel was updated." >&2; \
		exit 1; }
	@mkdir -p $(addprefix $(MODULE_DIR)/,$(sort $(dir $(MODULE_SOURCES))))
	@for file in $(MODULE_SOURCES); do ln -sfr $$file $(MODULE_DIR)/$$file; done
	+$(KBUILD) modules
	cp $(MODULE_DIR)/driver/j1708.ko $(MODULE_DIR)/

vm:
	@selftests/vm/make-vm

demo:
	@selftests/vm/demo

test:
	@selftests/run-tests quick

test-all:
	@selftests/run-tests all

test-kernels:
	@selftests/run-tests kernels

fuzz:
	@selftests/fuzz/run

bench:
	@selftests/bench/run

soak:
	@selftests/soak/run

# Only the frames go to standard output.
replay:
	@command -v $(CC) >/dev/null || selftests/vm/install-deps soak >&2
	@$(MAKE) --silent --no-print-directory $(HOST)/checked/replay >&2
	@$(HOST)/checked/replay "$$REPLAY_FILE"

# The flags come from pkg-config, so a second make works them out once the packages are there.
lint:
	@selftests/vm/install-deps vm lint
	@$(MAKE) --no-print-directory lint-installed

lint-installed: $(TABLES_HEADER)
	@selftests/lint $(USER_CPPFLAGS)

clean:
	rm -rf $(O)
