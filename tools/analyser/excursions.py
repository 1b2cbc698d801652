# SPDX-License-Identifier: GPL-2.0
"""Finds where a voltage passes a limit, or comes so near that the instrument cannot tell."""

from dataclasses import dataclass
from math import inf

from .noise import Noise
from .samples import Channel, Chunk

ABOVE, BELOW = 1, -1

# The mean of this many samples shows a level that noise hides in each one.
CHUNK = 32

# So many are enough for a verdict.
MAX_EXCURSIONS = 1000


@dataclass
class Excursion:
    start: float
    end: float
    volts: float        # the furthest sample
    samples: int        # how many read beyond the limit, or too near it
    surely: int         # how many are beyond it whatever the instrument's error


def judge_chunk(chunk: Chunk, noise: Noise, side: int, limit: float) -> Excursion | None:
    """The work is done as if the limit were an upper one."""
    least, most = sorted(side * (limit + offset) for offset in noise.offset)
    furthest, mean = max(chunk.values) if side == ABOVE else -min(chunk.values), side * chunk.mean
    clear = least - noise.code / 2
    if mean <= least - noise.of_mean(CHUNK) and furthest <= max(clear, mean + noise.peak):
        return None

    values = [side * value for value in chunk.values]
    surely = sum(value > most + noise.peak for value in values)
    if sorted(values)[len(values) // 2] > most and mean > most + noise.of_mean(len(values)):
        surely = len(values)
    # A few samples among many may be pick-up on the probe.
    return Excursion(chunk.start, chunk.end, side * furthest,
                     sum(value > clear for value in values), surely * (8 * surely >= len(values)))


def find(channel: Channel, noise: Noise, span: tuple[float, float], side: int,
         limit: float) -> list[Excursion]:
    """`side` says whether the voltage must not go ABOVE the limit or BELOW it."""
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
