# SPDX-License-Identifier: MIT

DTC ?= dtc
OVERLAYS := $(patsubst dts/%.dtso,$(O)/%.dtbo,$(wildcard dts/overlays/*.dtso))

.PHONY: overlays

overlays: $(OVERLAYS)

# dtc takes a dormant fragment for a device that lacks its reg.
$(O)/overlays/%.dtbo: dts/overlays/%.dtso $(wildcard dts/overlays/*.dtsi)
	@mkdir -p $(@D)
	$(DTC) -@ -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $<
