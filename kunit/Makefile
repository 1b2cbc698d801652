# SPDX-License-Identifier: GPL-2.0

obj-y += fixture/

obj-y += mode-test.o solve-test.o lamp-test.o node-test.o sequence-test.o
obj-y += sequence-rules-test.o pipeline-test.o boot-test.o life-test.o fault-test.o
obj-y += gate-test.o generic-test.o inverter-test.o walk-test.o rules-walk-test.o
