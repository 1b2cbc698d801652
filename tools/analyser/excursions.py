# SPDX-License-Identifier: GPL-2.0
"""Finds where a voltage passes a limit, or comes within the instrument's error of it."""

from dataclasses import dataclass
from math import inf

from .noise import Noise
from .samples import Channel, Chunk

ABOVE, BELOW = 1, -1

# Samples are averaged in chunks of this size. The mean shows a level that noise hides in the single
# samples.
CHUNK = 32

# The search stops after this many excursions, which are enough for a verdict.
MAX_EXCURSIONS = 1000


@dataclass
class Excursion:
    start: float
    end: float
    volts: float        # the most extreme sample
    samples: int        # the number of samples that read beyond the limit, or too near it
    surely: int         # the number that are beyond the limit even allowing for the error


def judge_chunk(chunk: Chunk, noise: Noise, side: int, limit: float) -> Excursion | None:
    """Returns the excursion in one chunk of samples, or None if the chunk keeps the limit.

    Voltages are multiplied by `side`, so that a lower limit can be treated as an upper limit.
    """
    least, most = sorted(side * (limit + offset) for offset in noise.offset)
    furthest, mean = max(chunk.values) if side == ABOVE else -min(chunk.values), side * chunk.mean
    clear = least - noise.code / 2
    if mean <= least - noise.of_mean(CHUNK) and furthest <= max(clear, mean + noise.peak):
        return None

    values = [side * value for value in chunk.values]
    surely = sum(value > most + noise.peak for value in values)
    if sorted(values)[len(values) // 2] > most and mean > most + noise.of_mean(len(values)):
        surely = len(values)
    # If fewer than an eighth of the samples are beyond the limit, they may be interference on the
    # probe, so none counts as sure.
    return Excursion(chunk.start, chunk.end, side * furthest,
                     sum(value > clear for value in values), surely * (8 * surely >= len(values)))


def find(channel: Channel, noise: Noise, span: tuple[float, float], side: int,
         limit: float) -> list[Excursion]:
    """Returns the excursions within a span of time, with adjacent ones merged.

    `side` is ABOVE if `limit` is a maximum, and BELOW if it is a minimum.
    """
    safe = limit + noise.offset[side == BELOW] - side * noise.of_mean(CHUNK)
    found: list[Excursion] = []
    for chunk in channel.chunks(*span, CHUNK, (-inf, safe) if side == ABOVE else (safe, inf)):
        new = judge_chunk(chunk, noise, side, limit)
        if new and found and new.start - found[-1].end <= 2 * channel.blur:
            old = found[-1]
            volts = side * max(side * old.volts, side * new.volts)
            found[-1] = Excursion(old.start, new.end, volts, old.samples + new.samples,
                                  old.surely + new.surely)
        elif new:
            found.append(new)
        if len(found) == MAX_EXCURSIONS:
            break
    return found
