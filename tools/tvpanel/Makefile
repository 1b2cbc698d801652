# SPDX-License-Identifier: GPL-2.0
# The tool. Run from the top directory, as "make tool" does.

OUT ?= build
CFLAGS ?= -O2

shared := $(wildcard drivers/core/node/*.c drivers/core/rules/*.c drivers/panel-*.c)
ours := $(wildcard tools/tvpanel/*/*.c tools/tvpanel/*/*/*.c)
sources := $(filter-out %.mod.c,$(shared) $(ours))
headers := $(wildcard drivers/core/*.h drivers/core/*/*.h drivers/compat/*.h \
	tools/tvpanel/*/*.h tools/tvpanel/*/*/*.h)

# shim/kernel.h stands in for all of these, so they only have to exist.
stubs := $(addprefix $(OUT)/stubs/,video/display_timing.h $(addprefix linux/,$(addsuffix .h, \
	bits ctype kernel math64 of of_graph string time64)))

flags := -std=gnu11 -Wall -Wextra -Wno-sign-compare -Wno-missing-field-initializers \
	-Wno-unused-parameter -D_FILE_OFFSET_BITS=64 -I$(OUT)/stubs -Idrivers -Itools/tvpanel \
	-DVERSION='"$(file <VERSION)"' \
	-include tools/tvpanel/shim/kernel.h -include drivers/compat/media-bus-format.h

# Whoever names a compiler, as a build system does, supplies its libraries too.
ifeq ($(origin CC),default)
libraries = $(CC) $(CPPFLAGS) -E -include libfdt.h -include zlib.h - </dev/null >/dev/null 2>&1 || \
	scripts/setup tool
endif

$(OUT)/tvpanel: $(sources) tools/tvpanel/main.c $(headers) VERSION | $(stubs)
	@$(libraries)
	@echo "Building $@"
	@$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^) -lfdt -lz

# The sanitizers compare addresses, which differ in every run, and so does the stack's depth.
# A fuzzer that learnt from either could not be repeated.
fuzzer := -fsanitize=fuzzer -fno-sanitize-coverage=trace-cmp,stack-depth

$(OUT)/fuzz: $(sources) tools/tvpanel/fuzz.c $(headers) | $(stubs)
	@$(CC) $(flags) $(CFLAGS) $(fuzzer) -o $@ $(filter %.c,$^) -lfdt -lz

$(stubs):
	@mkdir -p $(@D) && touch $@
