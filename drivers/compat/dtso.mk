# SPDX-License-Identifier: GPL-2.0
# For the tests: 6.1 has no rules that link a .dtso overlay in.

ifeq ($(shell grep -sl dtso $(srctree)/scripts/Makefile.lib $(srctree)/scripts/Makefile.dtbs),)
$(obj)/%.dtbo: $(src)/%.dtso FORCE
	$(call if_changed_dep,dtc)

$(obj)/%.dtbo.S: $(obj)/%.dtbo
	$(Q)printf '%s\n' '.section .rodata' '.balign 8' '.global __dtbo_$*_begin' \
		'__dtbo_$*_begin: .incbin "$<"' >$@

targets += $(patsubst %.dtso,%.dtbo,$(notdir $(wildcard $(srctree)/$(src)/*.dtso)))
endif
