# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Device tree and power sequence checkers for LVDS TV panels"
DESCRIPTION = "The tvpanel command checks a board's device tree, and says on the board why its \
panel is dark. trace-report judges a capture of the panel's power sequence."
SECTION = "devel"

require tvpanel.inc

SRC_URI += "file://scripts/trace-report file://tools"

DEPENDS = "dtc zlib"

do_configure[noexec] = "1"

do_compile() {
	oe_runmake tool
}

do_install() {
	oe_runmake install PREFIX=${prefix} DESTDIR=${D}
}

# Only trace-report needs Python, and an image seldom needs trace-report.
PACKAGES =+ "${PN}-trace-report"
FILES:${PN}-trace-report = "${bindir}/trace-report ${datadir}/tvpanel"
RDEPENDS:${PN}-trace-report = "${PN} python3-modules"
RDEPENDS:${PN}-trace-report:class-native = ""

BBCLASSEXTEND = "native nativesdk"
