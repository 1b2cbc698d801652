# SPDX-License-Identifier: GPL-2.0
"""Measures an instrument's own error.

It uses samples taken while the board is off, so that the supply's ripple is not mistaken for the
instrument's noise.
"""

from dataclasses import dataclass
from itertools import pairwise
from math import log, sqrt
from statistics import fmean, median_high

from .samples import Channel

# Fractions of a channel's high level. A sample below OFF comes from a board that is off. The others
# bound the estimates of the peak error, the converter's step and the offset.
OFF, MIN_ERROR, MAX_ERROR, MAX_CODE, MAX_OFFSET = 0.2, 0.001, 0.08, 0.05, 0.04

# Noise that never changes the converter's output can still be this fraction of one step.
HIDDEN_NOISE = 0.65


@dataclass(frozen=True)
class Noise:
    """An instrument's error, in volts."""

    code: float     # one step of the instrument's converter
    peak: float     # the largest error of a single sample, not counting the offset
    offset: tuple[float, float]     # the range of the amount by which all samples read too high

    def of_mean(self, samples: int) -> float:
        """Returns the largest error of the mean of this many samples.

        Averaging reduces the noise, but the converter's rounding error may remain.
        """
        return self.code / 2 + (self.peak - self.code / 2) / sqrt(samples)


def code_size(channel: Channel, volts: float) -> float:
    """Estimates the converter's step from the gaps between distinct values.

    Returns 0 if unknown.
    """
    gaps = sorted(high - low for low, high in pairwise(sorted(set(channel.survey))))
    size = gaps[len(gaps) // 4] if gaps else 0
    return size if size <= MAX_CODE * volts else 0


def quiet_groups(channel: Channel, volts: float) -> list[list[float]]:
    """Returns groups of neighbouring samples that were taken while the board was off.

    If there are too few of those, it returns groups from the whole capture.
    """
    for size, limit in ((32, OFF * volts), (8, OFF * volts), (8, 2 * volts)):
        groups = [group for start in range(0, len(channel.survey) - size + 1, size)
                  if max(group := channel.survey[start:start + size]) < limit]
        if len(groups) >= 5:
            return groups
    return []


def measure(channel: Channel, volts: float) -> Noise:
    """Estimates the error of a channel whose high level is `volts`."""
    code, groups = code_size(channel, volts), quiet_groups(channel, volts)
    if not groups:
        return Noise(code, max(code, MIN_ERROR * volts), (0, 0))

    # A group of n samples spreads over about ln(n) + 0.7 standard deviations. Among the n samples
    # of a whole capture, the largest error is about sqrt(2 ln(n)) standard deviations.
    size = len(groups[0])
    deviation = median_high(max(group) - min(group) for group in groups) / (log(size) + 0.7)
    noise = max(deviation * sqrt(2 * log(channel.size)), HIDDEN_NOISE * code, MIN_ERROR * volts)

    # A supply cannot be below 0 V, so a negative floor is surely the instrument's offset. A
    # positive floor may be an offset, or a real voltage on the board.
    floor, scatter = min(map(fmean, groups)), noise / sqrt(size)
    below = min(floor + scatter, 0)
    above = min(floor, MAX_OFFSET * volts) if scatter < floor < OFF * volts else 0
    return Noise(code, min(code / 2 + noise, MAX_ERROR * volts), (below, below or above))
