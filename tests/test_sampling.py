# SPDX-License-Identifier: GPL-2.0
"""Boards with known edges, sampled at random: trace-report may be unsure, but never wrong."""

import contextlib
import io
import random
import re
import unittest
from collections import Counter
from math import cos, exp, log

from analyser import cli
from harness.common import scratch

# The CLAA320WB02's windows in ms, from its datasheet. One with no maximum gets a range to draw on.
WINDOWS = {"rise": (1, 30), "to video": (1, 50), "to light": (110, 140), "dark": (100, 130),
           "to off": (0, 50), "off time": (2000, 2030)}
HAS_MAXIMUM = ("rise", "to video", "to off")


class Board:
    """It goes on, off and on again. Its supply rises straight, and falls as a capacitor does."""

    def __init__(self, times, volts=12.0, decay=40.0):
        self.volts, self.decay, self.ramp = volts, decay, times["rise"] / .8
        video = .9 * self.ramp + times["to video"]
        light = video + times["to light"]
        video_off = light + 100 + times["dark"]
        self.off = video_off + times["to off"] - decay * log(1 / .9)
        self.again = self.off + decay * log(10) + times["off time"] - .1 * self.ramp
        self.video = [video, video_off, self.again + video]
        self.light = [light, light + 100, self.again + light]

    def supply(self, ms):
        if self.off < ms < self.again:
            return self.volts * exp((self.off - ms) / self.decay)
        return self.volts * min(max((ms - self.again * (ms > self.off)) / self.ramp, 0), 1)


def line(edges, ms, ringing):
    past = [edge for edge in edges if edge <= ms]
    if not past:
        return 0
    age, high = (ms - past[-1]) / ringing, len(past) % 2
    return 3.3 * (high + (high - .5) * 1.4 * exp(-age) * cos(3 * age))


def capture(board, chance, step, clock=False, most_noise=.005):
    noise, ringing = chance.uniform(0, most_noise), step * chance.uniform(.1, 2)
    start, rows = -chance.uniform(20, 40), ["TIME,CH1,CH2,CH3"]
    for index in range(int((board.light[-1] + 100) / step)):
        ms = start + index * step
        video = line(board.video, ms, ringing) * (not clock or chance.random() < .5)
        volts = (level + chance.uniform(-noise, noise) * full for level, full in (
            (board.supply(ms), 12), (video, 3.3), (line(board.light, ms, ringing), 3.3)))
        rows.append(f"{ms / 1000:.7f}," + ",".join(f"{level:.3f}" for level in volts))
    return "\n".join(rows)


def draw(chance, bad):
    """Often close to a limit, where a reader is most easily wrong"""
    times = {}
    for name, (least, most) in WINDOWS.items():
        margin = (most - least) * (chance.uniform(.3, .5) if chance.random() < .8 else
                                   10 ** chance.uniform(-3, -.5))
        times[name] = chance.choice((least + margin, most - margin))
    if bad in WINDOWS:
        (least, most), by = WINDOWS[bad], 10 ** chance.uniform(-1.5, 1.5)
        late = bad in HAS_MAXIMUM and chance.random() < .5
        times[bad] = most + by if late else max(least - by, .05) if bad == "rise" else least - by
    volts = chance.choice((9, 11.2, 12.8, 18)) if bad == "volts" else chance.uniform(11.6, 12.4)
    return Board(times, volts, chance.uniform(10, 60))


def report(work, text, *flags):
    (work / "capture.csv").write_text(text)
    with contextlib.redirect_stdout(io.StringIO()) as output:
        status = cli.main([str(work / "capture.csv"), "--panel=claa320wb02", "--supply=1",
                           "--video=2", "--backlight=3", *flags])
    return status, output.getvalue()


class Sampling(unittest.TestCase):
    seeds = range(200)

    def test_a_bad_board_never_passes_and_a_good_one_never_fails(self):
        outcomes = Counter()
        with scratch() as work:
            for seed in self.seeds:
                chance = random.Random(seed)
                bad = chance.choice([*WINDOWS, "volts"]) if seed % 2 else None
                board = draw(chance, bad)
                step, clock = 10 ** chance.uniform(-.6, 1.3), chance.random() < .3
                status, output = report(work, capture(board, chance, step, clock, .015))
                with self.subTest(seed=seed, bad=bad):
                    self.assertIn(status, (1, 3) if bad else (0, 3), output)
                outcomes[status] += 1
        # A reader that is always unsure would be never wrong too.
        self.assertGreater(min(outcomes[0], outcomes[1]), len(self.seeds) / 10, outcomes)

    def test_suggested_properties_make_the_same_board_pass(self):
        with scratch() as work:
            for seed in range(15):
                chance = random.Random(seed)
                times = {name: sum(window) / 2 for name, window in WINDOWS.items()}
                times |= {"rise": chance.uniform(4, 20), "to video": 25, "to light": 150,
                          "dark": 150}
                decay, step = chance.uniform(10, 100), chance.uniform(.3, 1)
                output = report(work, capture(Board(times, decay=decay), chance, step))[1]
                least, most, fall = map(int, re.search(
                    r"rise-ms = <(\d+) (\d+)>;\s+power-fall-ms = <(\d+)>", output).groups())

                # The driver counts from its switch, and waits no longer than it must.
                ramp = times["rise"] / .8
                times |= {"to video": most + 1 - .9 * ramp,
                          "off time": fall + 2000 - decay * log(10) + .1 * ramp}
                with self.subTest(seed=seed):
                    self.assertGreaterEqual(times["to video"], 1)
                    self.assertGreaterEqual(times["off time"], 2000)
                    self.assertLessEqual(least, times["rise"])
                    status, output = report(work, capture(Board(times, decay=decay), chance, step),
                                            f"--power-rise-ms={least}:{most}")
                    self.assertEqual(status, 0, output)
