# SPDX-License-Identifier: GPL-2.0
"""The tool's rules for i.MX clocks, against the kernel's own clock drivers."""

import random
import re
from dataclasses import replace

import pytest

from support import tool
from support.boots import bare_tree, boot
from support.fixtures.pipelines import LDB8, LDB93, generic, pll, tree
from support.trees import compile_text
from support.wirings import CHUNGHWA, LG, plain
from virtual_board.board import kernel_for
from virtual_board.common import run, scratch
from virtual_board.kernels import source
from virtual_board.wiring import on_soc

# What the two PLL drivers need around them. A long has 64 bits here, as on their own SoCs.
SHIM = r"""
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
typedef unsigned int u32;
typedef unsigned long long u64;
#define ARRAY_SIZE(a) (sizeof(a) / sizeof(*(a)))
#define do_div(n, d) ((n) /= (u32)(d))
#define clamp(v, low, high) ((v) < (low) ? (low) : (v) > (high) ? (high) : (v))
#define clamp_t(type, v, low, high) clamp((type)(v), (type)(low), (type)(high))
#define DIV_ROUND_CLOSEST(n, d) (((n) + (d) / 2) / (d))
#define abs labs
#define pr_debug(...)
#define readl_relaxed(address) 0
/* The PLL starts far from any video rate. */
#define FIELD_GET(mask, value) mask
enum { MDIV_MASK = 64, PDIV_MASK = 63, SDIV_MASK = 6, KDIV_MIN = SHRT_MIN, KDIV_MAX = SHRT_MAX };
struct imx_pll14xx_rate_table { unsigned int rate, pdiv, mdiv, sdiv, kdiv; };
struct imx_fracn_gppll_rate_table { unsigned int rate; };
struct clk_pll14xx;
struct clk_hw;
struct clk_fracn_gppll { const struct imx_fracn_gppll_rate_table *rate_table; int rate_count; };
#define imx_get_pll_settings(pll, rate) NULL
#define PLL_FRACN_GP(rate, ...) { rate }
#define to_clk_fracn_gppll(hw) &(struct clk_fracn_gppll){ fracn_tbl, ARRAY_SIZE(fracn_tbl) }
"""
MAIN = r"""
int main(int argc, char **argv)
{
    struct imx_pll14xx_rate_table made;

    imx_pll14xx_calc_settings(NULL, atol(argv[1]), 24000000, &made);
    printf("%u %ld", made.rate, clk_fracn_gppll_round_rate(NULL, atol(argv[1]), NULL));
}
"""
PARTS = {"clk-pll14xx.c": ("pll14xx_calc_rate", "pll1443x_calc_kdiv", "imx_pll14xx_calc_settings"),
         "clk-fracn-gppll.c": ("fracn_tbl", "clk_fracn_gppll_round_rate")}


class TestPlls:
    @pytest.fixture(autouse=True, scope="class")
    def build_plls(self, tmp_path_factory):
        cls = type(self)
        cls.work = tmp_path_factory.mktemp("plls")
        clk = source("6.12") / "drivers/clk/imx"
        code = [re.search(rf"^static [^(=\n]*\b{name}[(\[].*?^}};?$", (clk / file).read_text(),
                          re.M | re.S)[0] for file, names in PARTS.items() for name in names]
        run("gcc", "-O2", "-xc", "-o", cls.work / "plls", "-", stdin="\n".join([SHIM, *code, MAIN]))

    def made(self, hz):
        """By the i.MX8MP's PLL, and by the i.MX93's"""
        return [int(word) for word in run(self.work / "plls", str(hz)).split()]

    def errors(self, clock, ldb, source):
        return tool.errors(compile_text(tree(generic(clock), ldb) + source, self.work / "tree"))

    def test_imx8mp_verdicts_and_advice(self):
        dice, verdicts = random.Random(1), set()
        for clock in [66920000, *(1000 * dice.randrange(60000, 80000) for _ in range(15))]:
            print(clock)
            errors = self.errors(clock, LDB8, pll(7 * clock))
            assert bool(errors) == (self.made(7 * clock)[0] != 7 * clock)
            verdicts.add(bool(errors))
            for error in errors:
                rate, *new = map(int, re.findall(r"<(\d+)>", error["fix"].split("; or")[0]))
                better = new[0] if new else clock
                assert self.made(rate)[0] % (7 * better) == 0
                assert self.errors(better, LDB8, pll(rate)) == []
        assert verdicts == {True, False}

    def test_imx93_rates_and_advice(self):
        errors = [(rate, error) for rate in range(290_000_000, 700_000_000, 23_000_000)
                  for error in self.errors(79000000, LDB93, pll(rate, "imx93"))]
        assert len(errors) > 8
        for rate, error in errors:
            print(rate)
            assert f"PLL makes {self.made(rate)[1] / 1e6:.10g} MHz" in error["message"]
            better, clock = map(int, re.findall(r"<(\d+)>", error["fix"])[:2])
            assert self.made(better)[1] == better
            assert self.errors(clock, LDB93, pll(better, "imx93")) == []


class TestClockTree:
    @pytest.mark.parametrize("panel, clock, rate", [
        (CHUNGHWA, 74250000, 1039500000), (LG, 74200000, 1039500000),
        (LG, 74250000, 519750000), (LG, 74250000, 594000000),
        ("samsung,lsc400hm09", 148500000, 1039500000),
        ("samsung,lsc400hm09", 148500000, 519750000)])
    @pytest.mark.matrix
    def test_imx8mp_error_means_a_wrong_link_clock(self, panel, clock, rate):
        with scratch() as work:
            wiring = replace(on_soc("imx8mp", plain(panel)), clock_hz=clock, nodes=f"""
                &media_blk_ctrl {{ assigned-clock-rates =
                    <500000000>, <200000000>, <0>, <0>, <500000000>, <{rate}>; }};""")
            result = boot(kernel_for(wiring), wiring, """
                show '#0'; cd /sys/kernel/debug/clk
                report link media_ldb/clk_rate; report pixel media_disp2_pix/clk_rate""")
            right = (result.values("pixel") + result.values("link")
                     == [str(clock), str(7 * clock // wiring.links)])
            dtb = compile_text(bare_tree("imx8mp") + wiring.source(), work / "board.dtb")
            assert (not tool.errors(dtb)) == right, result.output
