# SPDX-License-Identifier: GPL-2.0
"""Tells the user what to do next: which properties to set, and how to settle an open verdict."""

from math import ceil, floor, log10

from .datasheets import ANY, Sheet
from .judge import OUT_OF_RANGE, SUPPLY_RISE, SUPPLY_VOLTAGE, Pins
from .rows import CLOSE, MISSED, OK, Row
from .supply import RAMP_OVERHANG, Supply

# The suggested fall time is the measured time multiplied by this. The end of a fall is so flat that
# even a little noise moves the point at which it crosses 10 %.
FALL_MARGIN = 1.02

# The shortest sample interval that is worth advising, in ms. The report rounds its times to whole
# microseconds.
FINEST_STEP = 0.001

NOISE_ADVICE = "Use high-resolution mode, or fewer volts for each division."


def properties(rows: list[Row], supply: Supply) -> list[str]:
    """Suggests power-rise-ms and power-fall-ms for the panel's node, from the measured ramps.

    The driver counts from the moment it switches the supply, so both figures do too. Each is
    rounded towards the safe side.
    """
    rise = next(row for row in rows if row.name == SUPPLY_RISE)
    # Add the uncertainty of the switch-on edge as a margin. A second capture of the same quality
    # can then show that the windows are kept.
    step_ms = max((sum(supply.on.uncertainty[time]) for time in supply.on.rises), default=0) / 1000
    lines = []
    if rise.values and (rise.verdict == OK or not rise.judged):
        lows, highs = zip(*rise.ranges)
        least = max(floor(min(lows) - step_ms), ceil(rise.window[0]), 1)
        most = ceil((1 + RAMP_OVERHANG) * max(highs) + step_ms)
        if least <= min(lows) and most <= rise.window[1]:
            lines.append(f"power-rise-ms = <{least} {most}>;")
    if supply.longest_fall:
        fall = ceil(FALL_MARGIN * supply.longest_fall / 1000 + step_ms)
        lines.append(f"power-fall-ms = <{fall}>;")
    return ["For the panel's node:", *(f"    {line}" for line in lines)] if lines else []


def excursion_notes(rows: list[Row], supply: Supply) -> list[str]:
    """Says when the supply was most clearly out of its range, if that row was missed."""
    worst = max(supply.outside, key=lambda excursion: excursion.surely, default=None)
    if not worst or next(row for row in rows if row.name == OUT_OF_RANGE).verdict != MISSED:
        return []
    return [f"The supply reads {worst.volts:.1f} V between {worst.start / 1e6:.3f} and "
            f"{worst.end / 1e6:.3f} s."]


def voltage_doubts(close: set[str], supply: Supply) -> list[str]:
    """Explains the open verdicts on the supply's voltage. `close` names the unsettled rows."""
    error = supply.noise.peak + supply.noise.offset[1] - supply.noise.offset[0]
    lines = [f"Cannot tell: {sentence}; check what else feeds or loads it."
             for sentence in supply.odd_ramps[:1]]
    if OUT_OF_RANGE in close and supply.outside:
        first = supply.outside[0]
        lines.append(f"Cannot tell: the supply reads {first.volts:.2f} V near "
                     f"{first.start / 1e6:.3f} s, which is too brief, or too near a limit for "
                     f"noise of {error:.2f} V.")
    elif SUPPLY_VOLTAGE in close:
        lines.append(f"Cannot tell: {supply.volts:.2f} V is too near a limit for this noise and "
                     "offset.")
    return lines + [f"Zero the probe. {NOISE_ADVICE}"] * (len(lines) > len(supply.odd_ramps[:1]))


def time_doubts(close: list[Row], pins: Pins) -> list[str]:
    """Explains why the times in the `close` rows are too uncertain for a verdict.

    A sample rate is advised only if the sampling causes the uncertainty, and only if that rate is
    faster than the capture's.
    """
    causes = {time: cause for signal in pins.signals for time, cause in signal.causes.items()}
    blamed, needs = {}, []
    for row in close:
        for span, value, (low, high) in zip(row.spans, row.values, row.ranges):
            if row.holds(low, high) or pins.is_unknown(span):
                continue
            widest = max(span, key=lambda time: sum(pins.uncertainty.get(time, (0, 0))))
            if widest in causes:
                blamed[row.name] = causes[widest]
            else:
                needs += [(high - low) / 20, *(abs(value - limit) / 2 for limit in row.window)]

    lines = [f"Cannot tell the {name}: {cause}." for name, cause in blamed.items()]
    if any("noise" in cause for cause in blamed.values()):
        lines.append(f"{NOISE_ADVICE} A longer wait in the node would settle it too.")
    if needs:
        step_ms = 10 ** floor(log10(max(min(*needs, pins.blur / 4000), FINEST_STEP)))
        lines.append(f"A sample rate of {1 / step_ms:g} kHz, or one sample every {step_ms:g} ms, "
                     "would settle these values." if 2000 * step_ms <= pins.blur else
                     "These values lie on their limits, so only other waits would settle them.")
    return lines


def doubts(rows: list[Row], pins: Pins) -> list[str]:
    """Says why each "cannot tell" row has no verdict, and what would settle it."""
    close = [row for row in rows if row.verdict == CLOSE]
    if not close:
        return []
    names = [row.name for row in close]
    return [f"Incomplete: the capture cannot settle: {'; '.join(names)}.",
            *time_doubts(close, pins),
            *(voltage_doubts(set(names), pins.voltage) if pins.voltage else [])]


def unchecked(pins: Pins, sheet: Sheet, hidden_stop: float) -> str:
    """Lists the rules of the datasheet that this capture cannot show."""
    rules = {
        "the supply's rise": sheet.power_rise[1] and not pins.voltage,
        "the supply's voltage": sheet.supply_volts != ANY and not pins.voltage,
        "the supply's discharge": sheet.power_off_time != ANY and not pins.voltage,
        f"stops of the video shorter than {hidden_stop / 1000:.2g} ms": hidden_stop,
        "any option pin that --option does not name": True,
        "the inverter's waits, duty and frequency": sheet.inverter and not pins.duty,
        "the inverter's voltage and rise": sheet.inverter,
        "the video's clock, totals and mapping": True,
    }
    return f"Not checked: {'; '.join(rule for rule, unseen in rules.items() if unseen)}."
