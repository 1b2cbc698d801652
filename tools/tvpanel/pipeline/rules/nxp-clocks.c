// SPDX-License-Identifier: GPL-2.0
/* The clocks that an i.MX makes for its LDB and its DSI host. */

#include "formats/edit.h"
#include "formats/output.h"
#include "nxp-clocks.h"
#include "pipeline/pipeline.h"
#include "report/findings.h"

/* From dt-bindings/clock/ */
#define IMX8MP_VIDEO_PLL1	20
#define IMX93_CLK_VIDEO_PLL	10
#define IMX6QDL_CLK_PLL2_PFD0	4
#define IMX6QDL_CLK_LDB_DI0_SEL	33
#define IMX6QDL_CLK_PLL3	172
#define IMX6QDL_CLK_PLL5	195

#define CRYSTAL_HZ	24000000ULL

/* Both video PLLs have this in their tables. It gives 74.25 and 148.5 MHz. */
#define TV_PLL_HZ	1039500000

/* PLL3 runs at the first rate. Asked for the second or more, it goes to the second. */
#define PLL3_HZ		480000000
#define PLL3_FAST_HZ	528000000

/* PLL2's fractional divider makes this, divided by 12 to 35. */
#define PFD_HZ		(18 * 528000000ULL)

/* All that clk-fracn-gppll.c makes, in falling order */
static const u32 imx93_rates[] = {
	1039500000, 650000000, 594000000, 560000000, 519750000, 498000000, 484000000, 445333333,
	400000000, 393216000, 300000000,
};

static u64 pixel_hz(const struct pipeline *p)
{
	return max(rounddown(p->config.modes[0].clock_hz, 1000), 1000);
}

/* An LVDS pair carries seven bits for each pixel of its link. */
static u64 bit_rate(const struct pipeline *p)
{
	return 7 * pixel_hz(p) / pipeline_links(p);
}

/* Whichever device probes last has the last word: the controller, the LDB, or its parent. */
static struct device_node *video_pll_owner(const struct pipeline *p, const char *provider, u32 id)
{
	struct device_node *ldb = p->hops[0].device;
	struct device_node *nodes[] = { p->hops[1].device, ldb, ldb->parent };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(nodes); i++)
		if (nodes[i] && assigned_rate(nodes[i], provider, id))
			return nodes[i];

	return ldb;
}

static u32 video_pll(const struct pipeline *p, const char *provider, u32 id)
{
	return assigned_rate(video_pll_owner(p, provider, id), provider, id);
}

bool video_pll_retune(const struct pipeline *p, const struct hop *hop)
{
	bool imx93 = node_matches(hop->device, "fsl,imx93-ldb");
	const char *provider = imx93 ? "fsl,imx93-ccm" : "fsl,imx8mp-ccm";
	u32 id = imx93 ? IMX93_CLK_VIDEO_PLL : IMX8MP_VIDEO_PLL1;
	struct device_node *ccm = node_find(of_tree.root, provider);
	struct device_node *owner = video_pll_owner(p, provider, id);

	if (!ccm || video_pll(p, provider, id) == TV_PLL_HZ)
		return false;

	edit_comment(owner,
		     "The video PLL, clock %u, goes to 1039.5 MHz. Any other display on it has to suit that.",
		     id);
	assign_rate(owner, ccm, id, TV_PLL_HZ);

	return true;
}

/* A PLL that the tree does not set is as the boot loader left it. */
void video_pll_choose(const struct pipeline *p)
{
	struct clocking clocking = {};

	if (!p->hops[0].driver->clocking(p, p->hops, &clocking))
		video_pll_retune(p, p->hops);
}

/* It makes the crystal times m / (p << s), where m has 16 bits of fraction. */
static u64 imx8mp_pll(u64 wanted)
{
	u64 best = 0, p, s;

	for (p = 1; p <= 63; p++) {
		for (s = 0; s <= 6; s++) {
			u64 m = div_closest(wanted * (p << s << 16), CRYSTAL_HZ);
			u64 whole = div_closest(wanted * (p << s), CRYSTAL_HZ);
			u64 made = CRYSTAL_HZ * m / (p << s << 16);

			if (whole >= 64 && whole <= 1023 &&
			    llabs((s64)(made - wanted)) < llabs((s64)(best - wanted)))
				best = made;
		}
	}

	return best ?: wanted;
}

/* The LCDIF retunes the PLL to suit itself alone, unless it is an exact multiple already. */
bool imx8mp_clocking(const struct pipeline *p, const struct hop *hop, struct clocking *clocking)
{
	u32 rate = video_pll(p, "fsl,imx8mp-ccm", IMX8MP_VIDEO_PLL1);
	u64 made = imx8mp_pll(rate), both = 7 * pixel_hz(p), better = both;

	clocking->source_hz = made / 7;
	clocking->exact_hz = made;
	clocking->most_divisor = 64;
	clocking->fatal = made % both;
	snprintf(clocking->why, sizeof(clocking->why),
		 "the video PLL's %.10g MHz is not an exact multiple of both it and the link's %.10g Mbit/s",
		 made / 1e6, bit_rate(p) / 1e6);

	while (better <= 2 * TV_PLL_HZ && imx8mp_pll(better) != better)
		better += both;
	if (better <= 2 * TV_PLL_HZ)
		snprintf(clocking->cure, sizeof(clocking->cure),
			 "give IMX8MP_VIDEO_PLL1 <%llu> in assigned-clock-rates", better);
	else if (made != TV_PLL_HZ)
		snprintf(clocking->cure, sizeof(clocking->cure),
			 "give IMX8MP_VIDEO_PLL1 <%u> in assigned-clock-rates, and clock-frequency <%u>",
			 TV_PLL_HZ, TV_PLL_HZ / 14 * pipeline_links(p));

	return rate;
}

/* The divider whose result is nearest */
static u64 imx93_divider(u64 from, u64 wanted)
{
	u64 down = max(from / wanted, 1), up = down + 1;

	return llabs((s64)(from / down - wanted)) < llabs((s64)(from / up - wanted)) ? down : up;
}

/* The LDB and the LCDIF each take the nearest rate, and the two have to stay 7 to 1. */
bool imx93_clocking(const struct pipeline *p, const struct hop *hop, struct clocking *clocking)
{
	u32 rate = video_pll(p, "fsl,imx93-ccm", IMX93_CLK_VIDEO_PLL), made, best = 0, best_hz = 0;
	s64 asked = pixel_hz(p);
	size_t i = 0;

	while (i < ARRAY_SIZE(imx93_rates) - 1 && imx93_rates[i] > rate)
		i++;
	made = imx93_rates[i];

	clocking->source_hz = made / 7;
	clocking->most_divisor = 36;
	clocking->fatal = imx93_divider(made, asked) != 7 * imx93_divider(made, 7 * asked);
	snprintf(clocking->why, sizeof(clocking->why),
		 "the video PLL makes %.10g MHz, which is no multiple of the link's %.10g Mbit/s",
		 made / 1e6, bit_rate(p) / 1e6);

	for (i = 0; i < ARRAY_SIZE(imx93_rates); i++) {
		s64 link = imx93_rates[i] / 7 / imx93_divider(imx93_rates[i], 7 * asked);
		s64 hz = link / 1000 * 1000;

		if (llabs(hz - asked) < llabs(best_hz - asked) && clock_suits(p, hz)) {
			best = imx93_rates[i];
			best_hz = hz;
		}
	}
	if (best && best != made)
		snprintf(clocking->cure, sizeof(clocking->cure),
			 "give IMX93_CLK_VIDEO_PLL <%u> in assigned-clock-rates, and clock-frequency <%u>",
			 best, best_hz);

	return rate;
}

static bool imx6_selects(const struct hop *hop, bool second, u32 parent)
{
	const struct device_node *ccm = node_follow(hop->device, "clocks");
	u32 mux = IMX6QDL_CLK_LDB_DI0_SEL + second;
	int index = ccm ? find_clock(ccm, "assigned-clocks", "fsl,imx6q-ccm", mux, -1) : -1;

	return index >= 0 &&
	       find_clock(ccm, "assigned-clock-parents", "fsl,imx6q-ccm", parent, index) >= 0;
}

/* With two links, the controller takes its clock from the second channel. */
static bool imx6_runs_from(const struct hop *hop, u32 parent)
{
	bool dual = tvpanel_node_has(hop->device, "fsl,dual-channel");

	return imx6_selects(hop, node_u32(hop->channel, "reg", 0), parent) &&
	       (!dual || parent == IMX6QDL_CLK_PLL3 || imx6_selects(hop, true, parent));
}

/* clk-imx6q.c clocks every IPU port from PLL5, unless the tree moves one. */
static bool imx6_hdmi_has_pll5(const struct hop *hop)
{
	const struct device_node *ccm = node_follow(hop->device, "clocks");
	u32 id;

	for (id = IMX6QDL_CLK_LDB_DI0_SEL + 2; ccm && id < IMX6QDL_CLK_LDB_DI0_SEL + 6; id++)
		if (find_clock(ccm, "assigned-clocks", "fsl,imx6q-ccm", id, -1) >= 0)
			return false;

	return node_find(of_tree.root, "fsl,imx6*-hdmi");
}

static const char *imx6_cure(const struct hop *hop)
{
	return textf("in &clks, assign IMX6QDL_CLK_%s as the parent of both LDB_DI selectors",
		     imx6_hdmi_has_pll5(hop) ? "PLL2_PFD0_352M" : "PLL5_VIDEO_DIV");
}

void imx6_check_pll5(const struct pipeline *p, const struct hop *hop)
{
	if (imx6_runs_from(hop, IMX6QDL_CLK_PLL5) && imx6_hdmi_has_pll5(hop))
		finding(WARNING, hop->device, imx6_cure(hop),
			"the LDB and HDMI both set the rate of PLL5, so they cannot be on together");
}

static bool imx6_move(const struct hop *hop, u32 parent, const char *why)
{
	struct device_node *ccm = node_follow(hop->device, "clocks");
	u32 i;

	if (!ccm || !node_matches(ccm, "fsl,imx6q-ccm"))
		return false;

	edit_comment(ccm, "%s", why);
	for (i = 0; i < 2; i++)
		assign_parent(ccm, ccm, IMX6QDL_CLK_LDB_DI0_SEL + i, parent);

	return true;
}

/* From PLL3, or from no stated parent, to one that the LDB may retune; PLL5 makes any clock. */
bool imx6_retune(const struct pipeline *p, const struct hop *hop)
{
	if (imx6_runs_from(hop, IMX6QDL_CLK_PLL5))
		return false;
	if (imx6_runs_from(hop, IMX6QDL_CLK_PLL2_PFD0))
		return imx6_move(hop, IMX6QDL_CLK_PLL5,
				 "The LDB cannot make this panel's clock from PFD0, so it runs from PLL5 (195).");
	if (imx6_hdmi_has_pll5(hop))
		return imx6_move(hop, IMX6QDL_CLK_PLL2_PFD0,
				 "The LDB (33 and 34) retunes its parent. PLL3 also clocks USB and PLL5 clocks HDMI, which leaves PLL2's PFD0 (4).");

	return imx6_move(hop, IMX6QDL_CLK_PLL5,
			 "The LDB (33 and 34) retunes its parent, so it runs from the video PLL, PLL5 (195).");
}

void imx6_choose_pll(const struct pipeline *p)
{
	struct clocking clocking = {};

	if (!imx6_clocking(p, p->hops, &clocking))
		imx6_retune(p, p->hops);
}

bool imx6_clocking(const struct pipeline *p, const struct hop *hop, struct clocking *clocking)
{
	if (imx6_runs_from(hop, IMX6QDL_CLK_PLL2_PFD0)) {
		clocking->source_hz = PFD_HZ * pipeline_links(p) / 7;
		clocking->least_divisor = 12;
		clocking->most_divisor = 35;
		snprintf(clocking->why, sizeof(clocking->why), "the LDB runs from PLL2's PFD0");

		return true;
	}

	clocking->fatal = bit_rate(p) >= PLL3_FAST_HZ;
	clocking->source_hz = (clocking->fatal ? PLL3_FAST_HZ : PLL3_HZ) * pipeline_links(p) / 7;
	clocking->most_divisor = 1;
	snprintf(clocking->why, sizeof(clocking->why), "the LDB runs from PLL3%s",
		 clocking->fatal ? ", which it overclocks for USB and the UARTs too" : "");
	snprintf(clocking->cure, sizeof(clocking->cure), "%s", imx6_cure(hop));
	clocking->cure_only = clocking->fatal;

	return imx6_runs_from(hop, IMX6QDL_CLK_PLL3);
}

bool two_clocks(const struct pipeline *p, const struct hop *hop, struct clocking *clocking)
{
	bool fast = pipeline_links(p) == 2 && p->config.modes[0].clock_hz > 100000000;

	clocking->source_hz = fast ? 148500000 : 74250000;
	clocking->most_divisor = 1;
	snprintf(clocking->why, sizeof(clocking->why),
		 "the driver of this vendor binding allows no other");

	return true;
}

bool burst_clock(const struct pipeline *p, const struct hop *hop, struct clocking *clocking)
{
	u32 burst_hz = node_u32(hop->device, "samsung,burst-clock-frequency", 0);

	clocking->source_hz = (u64)burst_hz * pipeline_dsi_lanes(p) / 24;
	clocking->most_divisor = 1;
	snprintf(clocking->why, sizeof(clocking->why),
		 "the bridge divides its LVDS clock from a fixed DSI clock");
	snprintf(clocking->cure, sizeof(clocking->cure),
		 "remove samsung,burst-clock-frequency from the DSI host");

	return clocking->source_hz && p->hops[0].driver->follows_dsi_clock;
}

bool burst_clock_retune(const struct pipeline *p, const struct hop *hop)
{
	if (!node_u32(hop->device, "samsung,burst-clock-frequency", 0))
		return false;

	edit_comment(hop->device, "Without a burst clock, the DSI clock follows the mode.");
	if (!edit_delete(hop->device, "samsung,burst-clock-frequency"))
		edit_u32(hop->device, "samsung,burst-clock-frequency", 0);

	return true;
}
