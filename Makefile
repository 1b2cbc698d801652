# SPDX-License-Identifier: GPL-2.0
# The kernel's own build reads Kbuild, not this file.

KERNEL = 6.12
PANEL ?= chunghwa,claa320wb02
SOC = arcpgu
BOARD = quick
SCENARIO = quick
PREFIX ?= /usr/local
export KERNEL PANEL SOC ENCODER GATE DTB BOARD SCENARIO

python := PYTHONPATH=tests:tools python3 -B

# The tests need Debian's own, which has pytest.
debian_python := PYTHONPATH=tests:tools /usr/bin/python3 -B

# Sets $kernel to the source in KDIR, or else to KERNEL. A KDIR in the environment may be there
# for the modules, and hold only headers. The last slash marks a directory.
ifeq ($(origin KDIR) $(origin KERNEL),command line command line)
choose_kernel = echo 'Both KDIR and KERNEL name a kernel; give one of them.' >&2; exit 2
else ifeq ($(origin KDIR),command line)
choose_kernel = kernel=$${KDIR:+$${KDIR%/}/}; kernel=$${kernel:-$$KERNEL}
else ifeq ($(origin KDIR) $(origin KERNEL),environment file)
choose_kernel = kernel=$$KERNEL; [ -z "$$KDIR" ] || { [ -f "$$KDIR/Makefile" ] && \
	[ ! -f "$$KDIR/drivers/gpu/drm/panel/panel-lvds.c" ]; } || kernel=$${KDIR%/}/
else
choose_kernel = kernel=$$KERNEL
endif

.PHONY: modules modules_install clean help demo bench kunit explore coverage test matrix tool install sheets patches deb

ifndef KDIR
modules modules_install: export KDIR = /lib/modules/$(shell uname -r)/build
endif

modules modules_install:
	@test -f "$$KDIR/Makefile" || { \
		echo "No kernel headers in $$KDIR."; \
		echo "Install them (on Debian: linux-headers-$$(uname -r)), or set KDIR to a built"; \
		echo "kernel tree. 'make demo' needs neither, and 'make help' lists the rest."; \
		exit 1; } >&2
	$(MAKE) -C "$$KDIR" M="$$PWD" $@

clean:
	rm -rf build Module.symvers modules.order
	find . -name .git -prune -o \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o \
		-name '*.mod.c' -o -name '.*.cmd' -o -name modules.order \) -exec rm -f {} +

demo:
	@$(choose_kernel); scripts/setup board "$$kernel" && \
	if [ -n "$$DTB" ]; then set -- -- "$$DTB"; else \
		set -- --panel="$$PANEL" --soc="$$SOC" --encoder="$$ENCODER" --gate="$$GATE"; fi && \
	$(python) scripts/virtual-board --kernel="$$kernel" "$$@"

bench: tool
	@scripts/setup bench
	@$(python) -m bench.board
	@$(python) -m bench.tool
	@$(python) -m bench.trace_report

kunit:
	@$(choose_kernel); scripts/setup kunit "$$kernel" && $(python) -m support.kunit "$$kernel"

explore:
	@command -v dtc >/dev/null && $(CC) -E -include libfdt.h - </dev/null >/dev/null 2>&1 || \
		scripts/setup explore
	@$(MAKE) --no-print-directory -s -f tests/explorer/Makefile
	@build/explorer/explore build/explorer/boards.dtb "$$BOARD" "$$SCENARIO"

coverage:
	@scripts/setup kunit
	@$(python) -m support.coverage

test matrix:
	@scripts/setup $@
	@$(debian_python) -m support.suite $@ $$ONLY

patches:
	@if [ '$(origin KDIR)' = 'command line' ] || { [ '$(origin KDIR)' = environment ] && \
		[ -f "$$KDIR/drivers/gpu/drm/panel/panel-lvds.c" ]; }; then \
		scripts/setup patches && python3 -B tools/make_patches.py "$$KDIR"; \
	else \
		scripts/setup source && python3 -B tools/make_patches.py; \
	fi

deb: tool
	@packaging/debian/make-deb

tool:
	@$(MAKE) --no-print-directory -f tools/tvpanel/Makefile

# trace-report finds its Python package beside its own folder, as it does in the project.
install: export ROOT = $(DESTDIR)$(PREFIX)
install: tool
	install -D -m 755 $(or $(OUT),build)/tvpanel "$$ROOT/bin/tvpanel"
	install -D -m 755 scripts/trace-report "$$ROOT/share/tvpanel/scripts/trace-report"
	install -D -m 644 -t "$$ROOT/share/tvpanel/tools/analyser" tools/analyser/*.py \
		tools/analyser/panels.json
	ln -sfn ../share/tvpanel/scripts/trace-report "$$ROOT/bin/trace-report"
	install -D -m 644 -t "$$ROOT/share/man/man1" tools/tvpanel/*.1 tools/analyser/*.1

sheets: tool
	@PYTHONPATH=tools python3 -B -m analyser.tool

help:
	@echo 'modules          build every driver against KDIR (the default target)'
	@echo 'modules_install  install them; INSTALL_MOD_PATH chooses another root'
	@echo 'demo             light a panel on the virtual board: PANEL=lg,lc320wxn SOC=imx8mp KERNEL=6.1'
	@echo '                 or boot the tree of your own board, on your kernel: DTB=board.dtb KDIR=~/linux'
	@echo 'tool             build the tool, build/tvpanel'
	@echo 'install          install the tool and trace-report: PREFIX=/usr DESTDIR=/tmp/root'
	@echo 'sheets           copy the figures of the drivers to trace-report and the virtual board'
	@echo 'test             KUnit, the virtual board, the schemas, the tool and the linters'
	@echo 'kunit            KUnit alone: KERNEL=7.3, KERNEL=newest or KDIR=~/linux'
	@echo 'explore          try every order of events on the power sequence, with no kernel'
	@echo '                 BOARD=claa-gate and SCENARIO=dips choose; each may be a pattern'
	@echo 'matrix           other kernels, architectures and options; coverage; the packages'
	@echo '                 QUICK=1 leaves out what only a release needs, as CI does'
	@echo 'coverage         line and branch coverage of drivers/'
	@echo 'bench            speed and size, beside panel-lvds and panel-simple'
	@echo 'patches          write a series for git am to build/patches: KDIR=~/linux'
	@echo 'deb              build the DKMS and tool packages in build/'
	@echo 'clean            remove what was built here; the kernel cache stays'
