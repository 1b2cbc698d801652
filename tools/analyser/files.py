# SPDX-License-Identifier: GPL-2.0
"""Reads a capture as people really save it, and tells which kind it is."""

import codecs
import io
import re
from collections.abc import Iterator
from typing import BinaryIO

from . import kernel, columns, vcd
from .channels import Channels
from .signals import CaptureError

MAX_BYTES = 64 << 20

ESCAPE = re.compile(r"\x1b\[[0-9;?]{0,32}[A-Za-z]")
BINARY = {
    b"\x17\x08\x44tracing": "a binary trace.dat, allowed: the text of trace-cmd report",
    b"PK\x03\x04": "a session or a spreadsheet, allowed: its export as VCD or CSV",
    b"\x1f\x8b": "compressed, allowed: the file after gunzip",
}


def decode(data: bytes) -> str:
    for magic, what in BINARY.items():
        if data.startswith(magic):
            raise CaptureError(f"this is {what}")
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")

    # This also covers UTF-16 with no mark, and the NULs that a serial line adds.
    data = data.replace(b"\0", b"")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("latin-1")


def lines(text: str) -> Iterator[str]:
    """With any line ends, and without holding every line at once."""
    return iter(io.StringIO(text.replace("\r\r\n", "\n"), newline=None))


def read(file: BinaryIO) -> kernel.Capture | Channels:
    data = file.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise CaptureError(f"too large, allowed: up to {MAX_BYTES >> 20} MiB")

    text = ESCAPE.sub("", decode(data))
    if "$enddefinitions" in text:
        return vcd.parse(text)
    if columns.is_table(text) and not kernel.MENTION.search(text):
        return columns.parse(lines(text))
    return kernel.parse(lines(text))
