# SPDX-License-Identifier: GPL-2.0
# What the recipes of the modules and of the tool share

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def tvpanel_version(d):
    path = d.expand("${TVPANEL_CHECKOUT}/VERSION")
    bb.parse.mark_dependency(d, path)
    with open(path) as file:
        return file.read().strip()

PV := "${@tvpanel_version(d)}"

FILESEXTRAPATHS:prepend := "${TVPANEL_CHECKOUT}:"
SRC_URI = "file://LICENSE file://Makefile file://VERSION file://drivers"

S = "${UNPACKDIR}"
