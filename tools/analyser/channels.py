# SPDX-License-Identifier: GPL-2.0
"""Holds the channels of a logic analyser or an oscilloscope, and finds them by name or number."""

import re
from dataclasses import dataclass, field
from math import isfinite

from .samples import Channel
from .signals import CaptureError, Span

# Matches a channel name that has a number, such as "CH1", "D0" or "probe 3".
NUMBERED = re.compile(r"(?i)^(?:c|ch|chan|channel|d)[ _]?(\d{1,3})(?!\d)|(\d{1,3})$")


def why_no_signal(column: Channel) -> str:
    """Returns why a column cannot be used as a signal, or "" if it can."""
    if column.text:
        return f"has {column.text}"
    if not column.size:
        return "has no known level"
    if column.analogue and column.whole_numbers and any(
            isfinite(end - start) for start, end in column.unknown):
        return "has the values of a bus"
    return ""


@dataclass
class Channels:
    channels: list[Channel]
    notes: list[str]    # sentences that say where the sample times came from
    unit_stated: bool = True    # false if the times had no unit and were read as seconds
    columns: list[Channel] = field(default_factory=list)    # all columns, even those with no signal
    from_zero: bool = False     # true if the command line names a channel 0

    @classmethod
    def of(cls, columns: list[Channel], notes: list[str], unit_stated: bool = True) -> "Channels":
        """Builds the channels from a file's columns, leaving out those that hold no signal."""
        channels = [column for column in columns if not why_no_signal(column)]
        if not channels:
            raise CaptureError(f"no column holds a signal; {columns[0].name!r} "
                               f"{why_no_signal(columns[0])}")
        return cls(channels, notes, unit_stated, columns)

    @property
    def extent(self) -> Span:
        starts, ends = zip(*(channel.extent for channel in self.channels))
        return round(min(starts)), round(max(ends))

    def numbers(self) -> dict[str, Channel]:
        """Returns the channels by the numbers that the user can give for them.

        A channel normally goes by the number in its name. Channels go by position, from 0, if no
        name contradicts that, or if the user asks for channel 0 and no name has that number. If
        neither scheme fits, the result is empty.
        """
        # A numbered column is counted even if it holds no signal, so that the columns after it keep
        # their positions.
        columns = [column for column in self.columns
                   if column in self.channels or NUMBERED.match(column.name)]
        found = [NUMBERED.search(column.name) for column in columns]
        numbers = [int(match[1] or match[2]) if match else None for match in found]
        if (self.from_zero and 0 not in numbers) or all(
                number in (None, place) for place, number in enumerate(numbers)):
            return {str(place): channel for place, channel in enumerate(columns)}
        if None in numbers or len(set(numbers)) < len(numbers):
            return {}
        return {str(number): channel for number, channel in zip(numbers, columns)}

    def find(self, flag: str, wanted: str) -> Channel:
        named = [channel for channel in self.columns
                 if channel.name.casefold() == wanted.casefold()]
        found = named[0] if len(named) == 1 else self.numbers().get(wanted)
        if found and found in self.channels:
            return found
        what = f"{found.name!r}, which {why_no_signal(found)}" if found else (
            repr(wanted) if wanted else "missing")
        names = ", ".join(repr(channel.name[:40]) for channel in self.channels[:32])
        raise CaptureError(f"{flag} is {what}; give one of the channels {names}")


def join(files: dict[str, Channels]) -> Channels:
    """Merges several files of one capture.

    If any two channels have the same name, every channel is renamed after its file.
    """
    names = [channel.name for file in files.values() for channel in file.channels]
    for name, file in files.items():
        if len(set(names)) < len(names):
            for channel in file.channels:
                channel.name = name if len(file.channels) == 1 else f"{name}.{channel.name}"

    whole = Channels.of([column for file in files.values() for column in file.columns],
                        list(dict.fromkeys(note for file in files.values() for note in file.notes)),
                        all(file.unit_stated for file in files.values()))
    first, last = whole.extent
    for name, file in files.items():
        if file.extent[1] - file.extent[0] < 0.99 * (last - first):
            raise CaptureError(f"{name} covers another time than the other files; "
                               "give the channels of one capture")
    return whole
