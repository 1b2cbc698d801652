# SPDX-License-Identifier: GPL-2.0

include $(dir $(lastword $(MAKEFILE_LIST)))../compat/dtso.mk

# Fixtures
obj-y += bench.o dut.o host.o leaks.o monitor.o rig.o sheets.o

# The corpus is wrong on purpose.
DTC_FLAGS_corpus := -q
obj-y += corpus.dtbo.o rigs.dtbo.o

# Suites
obj-y += mode-test.o solve-test.o lamp-test.o node-test.o sequence-test.o
obj-y += life-test.o fault-test.o inverter-test.o walk-test.o
