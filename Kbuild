# SPDX-License-Identifier: GPL-2.0-only
subdir-ccflags-y := -I$(src)/uapi

obj-m += driver/
obj-$(J1708_SELFTESTS) += selftests/sim/
ifdef CONFIG_KUNIT
obj-$(J1708_SELFTESTS) += selftests/kunit/
endif
