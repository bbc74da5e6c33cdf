# SPDX-License-Identifier: MIT
# Installing, and the Debian packages.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
UDEVDIR ?= $(PREFIX)/lib/udev
UNITDIR ?= $(PREFIX)/lib/systemd/system
# The system's own comes first, since that of a virtual environment looks nowhere below PREFIX.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)
PYTHONDIR ?= $(shell $(PYTHON) packaging/python-folder.py '$(PREFIX)' 2>/dev/null || \
	echo '$(PREFIX)/lib/python3/dist-packages')

INSTALLER = O='$(O)' VERSION=$(VERSION) SOVERSION=$(USER_SOVERSION) LIBS='$(USER_LIBS)' \
	TOOLS='$(USER_TOOLS)' DESTDIR='$(DESTDIR)' PREFIX='$(PREFIX)' BINDIR='$(BINDIR)' \
	LIBDIR='$(LIBDIR)' INCLUDEDIR='$(INCLUDEDIR)' DATADIR='$(DATADIR)' UDEVDIR='$(UDEVDIR)' \
	UNITDIR='$(UNITDIR)' PYTHONDIR='$(PYTHONDIR)' packaging/install

.PHONY: install uninstall modules_install deb man screenshots

install: userspace overlays
	@$(INSTALLER) install

uninstall:
	@$(INSTALLER) uninstall

modules_install: modules
	+$(KBUILD) $(if $(DESTDIR),INSTALL_MOD_PATH='$(abspath $(DESTDIR))') modules_install
	$(if $(DESTDIR),,depmod -a $$(cut -d'"' -f2 $(KDIR)/include/generated/utsrelease.h))

deb:
	@packaging/make-deb $(VERSION)

# The pages are kept in git, since a cross build cannot run the tools to make them.
man: tools
	@packaging/make-man $(O)/bin userspace/man

screenshots:
	@packaging/make-screenshots
