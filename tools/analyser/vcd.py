# SPDX-License-Identifier: GPL-2.0
"""Reads a value change dump (VCD), which logic analysers export."""

import re
from array import array
from math import nan

from .channels import Channels
from .layout import Settings, header_interval
from .samples import Channel, Spool, Times
from .signals import CaptureError

UNITS = {"s": 1e6, "ms": 1e3, "us": 1, "ns": 1e-3, "ps": 1e-6, "fs": 1e-9}
TIMESCALE = re.compile(r"\$timescale\s+(\d{1,9})\s*([munpf]?s)\b")
VARIABLE = re.compile(r"\$var\s+(\S+)\s+(\d+)\s+(\S+)\s+([^$]{1,200}?)\s*\$end")

# Matches one item of the dump: a time, a bit's value, a vector's or a real's value, a keyword, or
# any other word.
WORD = re.compile(r"#(\d{1,20})(?!\S)|([01xzXZ])(\S+)|[bBrR](\S+)\s+(\S+)|(\$\w+)|(\S+)")


def number(text: str) -> float:
    """Parses a value. Returns NaN for an unknown or floating line, or for an absurd number."""
    try:
        return float(text) if abs(float(text)) < 1e9 else nan
    except ValueError:
        return nan


def parse(text: str, settings: Settings) -> Channels:
    head, _, body = text.partition("$enddefinitions")
    scale = TIMESCALE.search(head)
    if not scale:
        raise CaptureError("the VCD has no $timescale; it needs one such as 1 us")

    tick = int(scale[1]) * UNITS[scale[2]]
    variables = VARIABLE.findall(head)
    known = {code for _, _, code, _ in variables}
    changes = {code: (name, array("d"), array("f")) for kind, width, code, name in variables
               if width == "1" or kind == "real"}
    time, comment = 0.0, False
    for word in WORD.finditer(body):
        code = word[3] or word[5]
        if word[6] or comment:
            comment = word[6] == "$comment" or (comment and "$end" not in word[0])
        elif word[1] and int(word[1]) * tick >= time:
            time = int(word[1]) * tick
        elif code not in known:
            raise CaptureError(f"the VCD has {word[0][:40]!r} after {time / 1e6:g} s, "
                               "where a later time or a channel's value should be")
        elif code in changes:
            changes[code][1].append(time)
            changes[code][2].append(number(word[2] or word[4]))

    interval = header_interval(head) or tick
    channels, spool = [], Spool()
    for name, times, values in changes.values():
        channel = Channel(name)
        channel.extend(Times(spool, times + array("d", [time]), None),
                       values + (values[-1:] or array("f", [0])))
        channel.tick = settings.interval or interval
        channels.append(channel)
    if not channels:
        raise CaptureError("the VCD has no channel of one bit, and none of volts")
    return Channels.of(channels, [])
