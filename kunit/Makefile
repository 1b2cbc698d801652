# SPDX-License-Identifier: GPL-2.0

# These suites run anywhere.
obj-$(CONFIG_DRM_PANEL_TVPANEL_RULES_KUNIT_TEST) += tvpanel-rules-test.o
tvpanel-rules-test-y := fixture/sheets.o rules-module.o format-test.o mode-test.o solve-test.o \
	sequence-rules-test.o rules-walk-test.o
tvpanel-rules-test-$(CONFIG_DRM_PANEL_TVPANEL_INVERTER) += lamp-test.o

# These need the simulated time of User Mode Linux.
obj-$(CONFIG_DRM_PANEL_TVPANEL_KUNIT_TEST) += fixture/ node-test.o sequence-test.o \
	pipeline-test.o boot-test.o life-test.o fault-test.o gate-test.o generic-test.o \
	inverter-test.o supply-test.o recovery-test.o outage-test.o walk-test.o
