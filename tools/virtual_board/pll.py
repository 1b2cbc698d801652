# SPDX-License-Identifier: GPL-2.0
"""Gives the i.MX8MP's PLL driver the 64-bit arithmetic that it has on the real SoC.

The virtual board's kernel has 32 bits, where the driver overflows for a rate outside its table.
"""

from .common import Failure

FILE = "drivers/clk/imx/clk-pll14xx.c"

WIDER = {
    "static long pll14xx_calc_rate(": "static s64 pll14xx_calc_rate(",
    "long fout, rate_min,": "s64 fout, rate_min,",
    "(long)fout": "fout",
    "((rate * ((pdiv": "div_u64(((u64)rate * ((pdiv",
    "/ 2) / prate)": "/ 2), prate)",
    "DIV_ROUND_CLOSEST(rate *": "DIV_ROUND_CLOSEST_ULL((u64)rate *",
}


def widen(text: str) -> str:
    for narrow, wide in WIDER.items():
        if text.count(narrow) != 1:
            raise Failure(f'{FILE} has changed: it must have "{narrow}" once')
        text = text.replace(narrow, wide)
    return text
