# SPDX-License-Identifier: GPL-2.0
"""The channels of a logic analyser or an oscilloscope, and how a user names one."""

import re
from dataclasses import dataclass

from .samples import Channel
from .signals import CaptureError, Span

NUMBERED = re.compile(r"(?i)^(?:c|ch|chan|channel|d)[ _]?(\d{1,3})(?!\d)|(\d{1,3})$")


@dataclass
class Channels:
    channels: list[Channel]
    notes: list[str]    # how the times were found
    unit_stated: bool = True    # else the times were taken to be seconds
    from_zero: bool = False     # the user has asked for a channel 0

    @property
    def extent(self) -> Span:
        starts, ends = zip(*(channel.extent for channel in self.channels))
        return round(min(starts)), round(max(ends))

    def numbers(self) -> dict[str, Channel]:
        """By the number in each name. Failing that, or if no name has the 0, by place from 0."""
        found = [NUMBERED.search(channel.name) for channel in self.channels]
        numbers = [int(match[1] or match[2]) if match else None for match in found]
        if (self.from_zero and 0 not in numbers) or all(
                number in (None, place) for place, number in enumerate(numbers)):
            return {str(place): channel for place, channel in enumerate(self.channels)}
        if None in numbers or len(set(numbers)) < len(numbers):
            return {}
        return {str(number): channel for number, channel in zip(numbers, self.channels)}

    def find(self, flag: str, wanted: str) -> Channel:
        named = [channel for channel in self.channels
                 if channel.name.casefold() == wanted.casefold()]
        found = named[0] if len(named) == 1 else self.numbers().get(wanted)
        if not found:
            names = ", ".join(repr(channel.name[:40]) for channel in self.channels[:32])
            raise CaptureError(f"{flag} is {repr(wanted) if wanted else 'missing'}; "
                               f"give one of the channels {names}")
        return found


def join(files: dict[str, Channels]) -> Channels:
    """Several files of one capture. Channels whose names are alike take their files' names."""
    names = [channel.name for file in files.values() for channel in file.channels]
    for name, file in files.items():
        if len(set(names)) < len(names):
            for channel in file.channels:
                channel.name = name if len(file.channels) == 1 else f"{name}.{channel.name}"

    whole = Channels([channel for file in files.values() for channel in file.channels],
                     list(dict.fromkeys(note for file in files.values() for note in file.notes)),
                     all(file.unit_stated for file in files.values()))
    first, last = whole.extent
    for name, file in files.items():
        if file.extent[1] - file.extent[0] < 0.99 * (last - first):
            raise CaptureError(f"{name} covers another time than the other files; "
                               "give the channels of one capture")
    return whole
