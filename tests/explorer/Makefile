# SPDX-License-Identifier: GPL-2.0
# The explorer. Run from the top directory, as "make explore" does. DRIVERS may name another copy
# of the drivers, such as one in which a rule is broken on purpose. PARTS lists their optional parts.

OUT ?= build/explorer
DRIVERS ?= drivers
CFLAGS ?= -O2
PARTS ?= INVERTER RESTART

driver := $(filter-out %.mod.c %/suppliers.c %/trace.c, \
	$(wildcard $(DRIVERS)/panel-*.c $(addprefix $(DRIVERS)/core/,rules/*.c node/*.c power/*.c)))
driver += $(if $(filter INVERTER,$(PARTS)),$(wildcard $(DRIVERS)/inverter/*.c))
tool := $(addprefix tools/tvpanel/,shim/kernel.c shim/of.c formats/dtb.c formats/file.c \
	formats/output.c)
sources := $(driver) $(tool) $(wildcard tests/explorer/*.c)
headers := $(wildcard $(DRIVERS)/*/*.h $(DRIVERS)/core/*/*.h tests/explorer/*.h \
	tools/tvpanel/shim/*.h kunit/fixture/*sheets.h)

# kernel.h stands in for all of these, so they only have to exist.
stubs := $(addprefix $(OUT)/stubs/,$(addsuffix .h,kunit/test trace/define_trace \
	video/display_timing $(addprefix linux/,atomic backlight bitops bits completion ctype delay \
	device gpio/consumer gpio/driver hrtimer interrupt kernel kobject ktime math64 module mutex \
	notifier of of_graph pinctrl/consumer pwm regulator/consumer seq_file string sysfs time64 \
	tracepoint workqueue)))

# sheets.h includes core/desc.h by a path that goes up two folders, so it needs the last -I.
flags := -std=gnu11 -Wall -Wextra -Wno-sign-compare -Wno-missing-field-initializers \
	-Wno-unused-parameter -fno-strict-aliasing -include tests/explorer/kernel.h \
	-include $(DRIVERS)/compat/media-bus-format.h -I$(OUT)/stubs -I$(DRIVERS) -Itools/tvpanel \
	-Ikunit/fixture -I$(DRIVERS)/core/rules $(PARTS:%=-DCONFIG_DRM_PANEL_TVPANEL_%) -DPARTS='"$(PARTS)"'

.PHONY: all
all: $(OUT)/explore $(OUT)/boards.dtb

$(OUT)/explore: $(sources) $(headers) | $(stubs)
	@echo "Building $@"
	@$(CC) $(flags) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(sources) -lfdt

$(OUT)/boards.dtb: tests/explorer/boards.dts | $(stubs)
	@$(CC) -E -P -undef -x assembler-with-cpp -o $(OUT)/boards.dts $<
	@dtc -q -o $@ $(OUT)/boards.dts

$(stubs):
	@mkdir -p $(@D) && touch $@
