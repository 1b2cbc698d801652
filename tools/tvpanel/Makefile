# SPDX-License-Identifier: GPL-2.0
# The tool. Run from the top directory, as "make tool" does.

OUT ?= build
CFLAGS ?= -O2

shared := $(wildcard drivers/core/node/*.c) $(addprefix drivers/core/rules/,format.c mode.c solve.c) \
	$(filter-out %.mod.c,$(wildcard drivers/panel-*.c))
common := $(shared) $(addprefix tools/tvpanel/,check.c graph.c pipelines.c kernel.c output.c tree.c)
front := $(addprefix tools/tvpanel/,main.c modes.c show.c)
headers := $(wildcard drivers/core/*.h drivers/core/*/*.h drivers/compat/*.h tools/tvpanel/*.h)

# kernel.h stands in for all of these, so they only have to exist.
stubs := $(addprefix $(OUT)/stubs/,video/display_timing.h $(addprefix linux/,$(addsuffix .h, \
	bits ctype kernel math64 of of_graph string time64)))

flags := -std=gnu11 -Wall -Wextra -Wno-sign-compare -Wno-missing-field-initializers \
	-Wno-unused-parameter -I$(OUT)/stubs -Idrivers \
	-include tools/tvpanel/kernel.h -DVERSION='"$(file <VERSION)"'

$(OUT)/tvpanel: $(common) $(front) $(headers) VERSION | libfdt $(stubs)
	$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(common) $(front) -lfdt

$(OUT)/fuzz: $(common) tools/tvpanel/fuzz.c $(headers) | libfdt $(stubs)
	$(CC) $(flags) $(CFLAGS) -fsanitize=fuzzer -o $@ $(common) tools/tvpanel/fuzz.c -lfdt

$(stubs):
	@mkdir -p $(@D) && touch $@

.PHONY: libfdt
libfdt:
	@$(CC) $(CPPFLAGS) -E -include libfdt.h - </dev/null >/dev/null 2>&1 || scripts/setup tool
