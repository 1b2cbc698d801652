# SPDX-License-Identifier: GPL-2.0
"""Decodes a capture file, tells whether it is a CSV, a VCD or a kernel trace, and parses it."""

import codecs
import io
import os
import re
import sys
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from . import channels, columns, kernel, vcd
from .channels import Channels
from .layout import MAX_HEADER_LINES, Settings, first_samples
from .signals import CaptureError

MAX_BYTES, MAX_CSV_BYTES = 64 << 20, 4 << 30
BLOCK_BYTES = 1 << 20

ESCAPE = re.compile(r"\x1b\[[0-9;?]{0,32}[A-Za-z]")
NUMERIC_CELL = re.compile(r'(?:^|[,;\t])[ "]{0,32}[-+.\d]')
BINARY = {
    b"\x17\x08\x44tracing": "a binary trace.dat; give the text of trace-cmd report",
    b"PK\x03\x04": "a session or a spreadsheet; give its export as VCD or CSV",
    b"\x1f\x8b": "compressed; give the file after gunzip",
}


def encoding_of(start: bytes) -> str:
    for magic, what in BINARY.items():
        if start.startswith(magic):
            raise CaptureError(f"this is {what}")
    if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(start)
    except UnicodeDecodeError:
        return "latin-1"
    return "utf-8-sig"


class Text:
    """Iterates over a file's text in blocks of whole lines, with every line ending made LF."""

    def __init__(self, file: BinaryIO) -> None:
        self.file, self.limit = file, MAX_BYTES
        self.size = os.fstat(file.fileno()).st_size

    def check(self, size: int) -> None:
        if size > self.limit:
            raise CaptureError(f"the file is too large; a CSV may have up to {MAX_CSV_BYTES >> 30} "
                               f"GiB, and any other capture up to {MAX_BYTES >> 20} MiB")

    def __iter__(self) -> Iterator[str]:
        data = self.file.read(BLOCK_BYTES)
        decoder = codecs.getincrementaldecoder(encoding_of(data))("replace")
        newlines = io.IncrementalNewlineDecoder(None, translate=True)
        rest, size = "", 0
        while data:
            size += len(data)
            self.check(size)
            # Removing NULs handles UTF-16 with no byte order mark, and also the NULs that a serial
            # line adds.
            text = newlines.decode(decoder.decode(data).replace("\0", "").replace("\r\r\n", "\n"))
            data = self.file.read(BLOCK_BYTES)
            text = rest + text
            end = text.rfind("\n") + 1 if data and "\n" in text else len(text)
            rest = text[end:]
            yield ESCAPE.sub("", text[:end]).replace("\N{MINUS SIGN}", "-")


def is_table(start: str) -> bool:
    """Returns true if the start of a file looks like a CSV.

    A console log can also have a line of numbers, so most of the following lines must have numbers
    too.
    """
    lines = start.split("\n", 2 * MAX_HEADER_LINES)[:2 * MAX_HEADER_LINES]
    found = first_samples(lines)
    if not found or kernel.MENTION.search(start):
        return False
    rows = [line for line in lines[found[0]:] if line.strip()]
    return 2 * sum(bool(NUMERIC_CELL.search(row)) for row in rows) > len(rows) or found[1][0] > 0


def read_one(file: BinaryIO, settings: Settings) -> kernel.Capture | Channels:
    text = Text(file)
    blocks = iter(text)
    start = next(blocks, "")
    whole = chain([start], blocks)
    if "$enddefinitions" not in start and is_table(start):
        text.limit = MAX_CSV_BYTES
        text.check(text.size)
        return columns.parse((block.removesuffix("\n").split("\n") for block in whole), settings)
    text.check(text.size)
    if "$enddefinitions" in start:
        return vcd.parse("".join(whole), settings)
    return kernel.parse(chain.from_iterable(map(io.StringIO, whole)))


def read(names: list[str], settings: Settings) -> kernel.Capture | Channels:
    files = {}
    for name in names:
        try:
            with sys.stdin.buffer if name == "-" else open(name, "rb") as file:
                capture = read_one(file, settings)
        except CaptureError as error:
            raise CaptureError(f"{name}: {error}") from None
        if len(names) == 1:
            return capture
        if not isinstance(capture, Channels):
            raise CaptureError(f"{name} is a kernel trace, which cannot go with other files")
        files[name if Path(name).stem in files else Path(name).stem] = capture
    return channels.join(files)
