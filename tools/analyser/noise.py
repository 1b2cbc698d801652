# SPDX-License-Identifier: GPL-2.0
"""Measures an instrument's own error where the board is off, so that no ripple passes for it."""

from dataclasses import dataclass
from itertools import pairwise
from math import log, sqrt
from statistics import fmean, median_high

from .samples import Channel

# These are shares of a channel's high level. A sample below the first is from a board that is off.
OFF, MIN_ERROR, MAX_ERROR, MAX_CODE, MAX_OFFSET = 0.2, 0.001, 0.08, 0.05, 0.04

# Noise that is too small to change the converter's code can still be this share of one.
HIDDEN_NOISE = 0.65


@dataclass(frozen=True)
class Noise:
    """Each figure is in volts."""

    code: float     # one step of the instrument's converter
    peak: float     # the furthest that a sample lies from the truth, apart from the offset
    offset: tuple[float, float]     # the least and the most by which every sample reads too high

    def of_mean(self, samples: int) -> float:
        """The mean of many samples has less noise, but the converter's rounding may stay."""
        return self.code / 2 + (self.peak - self.code / 2) / sqrt(samples)


def code_size(channel: Channel, volts: float) -> float:
    gaps = sorted(high - low for low, high in pairwise(sorted(set(channel.survey))))
    size = gaps[len(gaps) // 4] if gaps else 0
    return size if size <= MAX_CODE * volts else 0


def quiet_groups(channel: Channel, volts: float) -> list[list[float]]:
    """Returns groups of neighbouring samples with the board off, or any if it never is."""
    for size, limit in ((32, OFF * volts), (8, OFF * volts), (8, 2 * volts)):
        groups = [group for start in range(0, len(channel.survey) - size + 1, size)
                  if max(group := channel.survey[start:start + size]) < limit]
        if len(groups) >= 5:
            return groups
    return []


def measure(channel: Channel, volts: float) -> Noise:
    """`volts` is the channel's high level."""
    code, groups = code_size(channel, volts), quiet_groups(channel, volts)
    if not groups:
        return Noise(code, max(code, MIN_ERROR * volts), (0, 0))

    # A group of n samples spreads over about ln(n) + 0.7 standard deviations. The furthest of
    # a whole capture's n samples lies about sqrt(2 ln(n)) of them from the truth.
    size = len(groups[0])
    deviation = median_high(max(group) - min(group) for group in groups) / (log(size) + 0.7)
    noise = max(deviation * sqrt(2 * log(channel.size)), HIDDEN_NOISE * code, MIN_ERROR * volts)

    # No supply is below 0 V, so that is an offset. What is above may be an offset or the board.
    floor, scatter = min(map(fmean, groups)), noise / sqrt(size)
    below = min(floor + scatter, 0)
    above = min(floor, MAX_OFFSET * volts) if scatter < floor < OFF * volts else 0
    return Noise(code, min(code / 2 + noise, MAX_ERROR * volts), (below, below or above))
