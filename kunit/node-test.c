// SPDX-License-Identifier: GPL-2.0
/* What the driver makes of a node: its verdict, and what it tells the controller. */

#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <drm/drm_modes.h>
#include <video/display_timing.h>

#include "fixture/rig.h"

/*
 * Each node in fixture/corpus.dtsi probes or fails as stated there, with the stated message,
 * and a refused node causes no write to the hardware.
 */
static void corpus_gets_its_verdicts(struct kunit *test)
{
	struct rig *rig = test->priv;
	unsigned int taken = 0, refused = 0;
	struct device_node *entry;

	for_each_child_of_node(rig->root, entry) {
		struct device_node *np = of_get_next_child(entry, NULL);
		unsigned int writes = rig->a->writes;
		const char *line = NULL;
		struct device *dev;
		char wanted[200];
		bool wrong;

		if (!of_node_name_prefix(np, "panel-")) {
			of_node_put(np);
			continue;
		}

		wrong = !of_property_read_string(entry, "refused", &line);
		of_property_read_string(entry, "warned", &line);
		snprintf(wanted, sizeof(wanted), line ? "%s\n" : "", line);
		dev = rig_add_node(rig, np, entry->name);
		of_node_put(np);

		KUNIT_EXPECT_EQ_MSG(test, !dev->driver, wrong, "%s", entry->name);
		KUNIT_EXPECT_STREQ_MSG(test, rig_log(rig, dev), wanted, "%s", entry->name);
		if (wrong)
			KUNIT_EXPECT_EQ_MSG(test, rig->a->writes, writes, "%s", entry->name);
		*(wrong ? &refused : &taken) += 1;
		rig_remove(rig, dev);
	}

	KUNIT_EXPECT_GE(test, taken, 20);
	KUNIT_EXPECT_GE(test, refused, 60);
}

static void released_nodes_still_probe(struct kunit *test)
{
	struct rig *rig = test->priv;
	struct device_node *np, *released = of_get_child_by_name(rig->root, "released");

	KUNIT_EXPECT_GE(test, of_get_child_count(released), 20);
	for_each_child_of_node(released, np) {
		struct device *dev = rig_add_node(rig, np, np->name);

		KUNIT_EXPECT_NOT_NULL_MSG(test, dev->driver, "%s", np->name);
		rig_remove(rig, dev);
	}
	of_node_put(released);
}

static struct kunit_case corpus_cases[] = {
	KUNIT_CASE(corpus_gets_its_verdicts),
	KUNIT_CASE(released_nodes_still_probe),
	{ }
};

static struct kunit_suite corpus_suite = {
	.name = "tvpanel-corpus",
	RIG_SUITE(overlay_apply_corpus),
	.test_cases = corpus_cases,
};

#define JEIDA_24	MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA
#define VESA_24		MEDIA_BUS_FMT_RGB888_1X7X4_SPWG

static const struct mapping {
	const char *node;
	unsigned int sheet;
	u32 bus_format, bpc;
	bool pin_high;
} mappings[] = {
	{ "lsc320", LSC320, JEIDA_24, 8, false },
	{ "lsc320-vesa", LSC320, VESA_24, 8, true },
	{ "lsc400", LSC400, JEIDA_24, 8 },
	{ "lsc400-30", LSC400, 0x1027, 10 },
	{ "lsc460", LSC460, JEIDA_24, 8 },
	{ "lsc460-vesa", LSC460, VESA_24, 8 },
	{ "lsc460-30", LSC460, 0x1027, 10 },
	{ "lsc460-vesa-30", LSC460, 0x1026, 10 },
	{ "claa", CLAA, JEIDA_24, 8, true },
	{ "claa-vesa", CLAA, VESA_24, 8, false },
	{ "lg", LG, JEIDA_24, 8, true },
	{ "lg-vesa", LG, VESA_24, 8, false },
};

static void mapping_name(const struct mapping *mapping, char *desc)
{
	strscpy(desc, mapping->node, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(mapping, mappings, mapping_name);

static void mapping_sets_the_format_and_its_pin(struct kunit *test)
{
	const struct mapping *mapping = test->param_value;
	const struct sheet *sheet = &sheets[mapping->sheet];
	struct dut dut = rig_panel(test->priv, mapping->node, sheet);
	struct drm_connector *connector = controller_describe(test->priv, dut.dev);
	const struct drm_display_info *info = &connector->display_info;
	bool warned = strstr(rig_log(test->priv, dut.dev), "data-mapping: no mainline");

	KUNIT_EXPECT_EQ(test, connector->connector_type, DRM_MODE_CONNECTOR_LVDS);
	KUNIT_ASSERT_EQ(test, info->num_bus_formats, 1);
	KUNIT_EXPECT_EQ(test, info->bus_formats[0], mapping->bus_format);
	KUNIT_EXPECT_EQ(test, info->bpc, mapping->bpc);
	KUNIT_EXPECT_EQ(test, info->bus_flags, DRM_BUS_FLAG_DE_HIGH | DRM_BUS_FLAG_DATA_MSB_TO_LSB);
	KUNIT_EXPECT_EQ(test, info->width_mm, sheet->width_mm);
	KUNIT_EXPECT_EQ(test, info->height_mm, sheet->height_mm);
	KUNIT_EXPECT_EQ(test, warned, mapping->bpc == 10);

	KUNIT_ASSERT_EQ(test, dut_prepare(&dut), 0);
	KUNIT_EXPECT_EQ(test, dut.parts->lines[FORMAT].high, mapping->pin_high);
}

static struct drm_display_mode *first_mode(struct drm_connector *connector)
{
	return list_first_entry(&connector->modes, struct drm_display_mode, head);
}

static void panel_timing_is_the_one_preferred_mode(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-timing", NULL);
	struct drm_connector *connector = controller_describe(test->priv, dut.dev);
	const struct drm_display_mode wanted = {
		DRM_MODE("", 0, 80000, 1366, 1466, 1548, 1648, 0, 768, 788, 790, 810, 0, 0)
	};
	struct drm_display_mode *mode;

	KUNIT_EXPECT_TRUE(test, drm_mode_equal(first_mode(connector), &wanted));
	list_for_each_entry(mode, &connector->modes, head) {
		KUNIT_EXPECT_EQ(test, !!(mode->type & DRM_MODE_TYPE_PREFERRED),
				mode == first_mode(connector));
		KUNIT_EXPECT_EQ(test, mode->clock, 80000);
	}

	KUNIT_EXPECT_TRUE(test, connector->display_info.bus_flags & DRM_BUS_FLAG_DE_HIGH);
	KUNIT_EXPECT_EQ(test, dut.panel->funcs->get_orientation(dut.panel),
			DRM_MODE_PANEL_ORIENTATION_RIGHT_UP);
}

/*
 * With clock-frequency at 74.25 MHz, the preferred mode is exactly 60 Hz if the panel's limits
 * allow it, and otherwise the nearest legal rate.
 */
static void one_pll_gives_60_hz_where_it_can(struct kunit *test)
{
	static const struct { const char *node; unsigned int sheet, frame; } cases[] = {
		{ "lsc320-74", LSC320, 74250000 / 60 },
		{ "lg-74", LG, 74250000 / 60 },
		{ "claa-74", CLAA, 1575 * 790 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct device *dev = rig_add(test->priv, cases[i].node);
		struct drm_display_mode *mode = first_mode(controller_describe(test->priv, dev));

		KUNIT_EXPECT_EQ(test, mode->clock, 74250);
		KUNIT_EXPECT_EQ(test, mode->htotal * mode->vtotal, cases[i].frame);
		KUNIT_EXPECT_NOT_NULL(test, sheet_allows(&sheets[cases[i].sheet], 74250000,
							 mode->htotal, mode->vtotal));
	}
}

/*
 * get_timings counts the panel's modes, and fills in only as many entries as the caller asks
 * for.
 */
static void timings_are_the_modes(struct kunit *test)
{
	struct drm_panel *panel = rig_panel(test->priv, "lg", NULL).panel;
	struct display_timing timings[2] = {};

	KUNIT_EXPECT_EQ(test, panel->funcs->get_timings(panel, 0, NULL), 6);
	KUNIT_EXPECT_EQ(test, panel->funcs->get_timings(panel, 1, timings), 6);
	KUNIT_EXPECT_EQ(test, timings[0].pixelclock.typ, 72400000);
	KUNIT_EXPECT_EQ(test, timings[0].hfront_porch.typ, 80);
	KUNIT_EXPECT_EQ(test, timings[0].vback_porch.typ, 15);
	KUNIT_EXPECT_EQ(test, timings[0].flags, DISPLAY_FLAGS_DE_HIGH);
	KUNIT_EXPECT_EQ(test, timings[1].pixelclock.typ, 0);
}

static void generic_adds_modes_only_in_stated_ranges(struct kunit *test)
{
	struct drm_panel *plain = rig_panel(test->priv, "generic", NULL).panel;
	struct dut ranged = rig_panel(test->priv, "generic-ranges", NULL);
	struct drm_connector *connector = controller_describe(test->priv, ranged.dev);
	struct drm_display_mode *pal = controller_mode(test, connector, 50);

	KUNIT_EXPECT_EQ(test, plain->funcs->get_timings(plain, 0, NULL), 1);
	/* Its own, 60, 59.94 and 50 Hz */
	KUNIT_EXPECT_EQ(test, ranged.panel->funcs->get_timings(ranged.panel, 0, NULL), 4);
	KUNIT_EXPECT_LE(test, pal->htotal, 1800);
	KUNIT_EXPECT_LE(test, pal->vtotal, 900);
}

/*
 * On a generic panel with 60 Hz and 50 Hz timing tables, each mode obeys the table for its
 * rate. The node has the LC320WXN's two tables.
 */
static void generic_keeps_each_rate_in_its_own_table(struct kunit *test)
{
	struct device *dev = rig_add(test->priv, "generic-two-tables");
	struct drm_connector *connector = controller_describe(test->priv, dev);
	unsigned int counts[2] = {};
	struct drm_display_mode *mode;

	list_for_each_entry(mode, &connector->modes, head) {
		const struct sheet_band *band = sheet_allows(&sheets[LG], 1000 * mode->clock,
							     mode->htotal, mode->vtotal);

		KUNIT_ASSERT_NOT_NULL(test, band);
		counts[band - sheets[LG].bands]++;
	}

	/* Its own, 60 and 59.94 Hz; and 50, 48 and 47.952 Hz */
	KUNIT_EXPECT_EQ(test, counts[0], 3);
	KUNIT_EXPECT_EQ(test, counts[1], 3);
}

struct description {
	u32 connector_type, bus_format, bus_flags, width_mm, height_mm, orientation, mode_type;
	struct drm_display_mode mode;
};

static struct description describe_twin(struct rig *rig, struct device_node *twins,
					const char *name)
{
	struct device_node *np = of_get_child_by_name(twins, name);
	struct device *dev = rig_add_node(rig, np, name);
	struct drm_connector *connector = controller_describe(rig, dev);
	const struct drm_display_info *info = &connector->display_info;
	struct description description = {
		connector->connector_type, info->bus_formats[0], info->bus_flags, info->width_mm,
		info->height_mm, info->panel_orientation, first_mode(connector)->type,
		*first_mode(connector),
	};

	KUNIT_EXPECT_TRUE(rig->test, list_is_singular(&connector->modes));
	of_node_put(np);
	rig_remove(rig, dev);

	return description;
}

static void generic_describes_a_panel_as_panel_lvds_does(struct kunit *test)
{
	struct device_node *group, *twins;
	unsigned int count = 0;

	for_each_node_by_name(group, "tvpanel-twins") {
		for_each_child_of_node(group, twins) {
			struct description theirs = describe_twin(test->priv, twins, "theirs");
			struct description ours = describe_twin(test->priv, twins, "ours");

			KUNIT_EXPECT_EQ_MSG(test, memcmp(&ours, &theirs,
							 offsetof(struct description, mode)), 0,
					    "%s", twins->name);
			KUNIT_EXPECT_TRUE_MSG(test, drm_mode_equal(&ours.mode, &theirs.mode),
					      "%s", twins->name);
			count++;
		}
	}

	kunit_info(test, "compared %u panel nodes\n", count);
	KUNIT_EXPECT_GE(test, count, 5);
}

static void no_power_switch_gets_one_warning(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-unswitched", NULL);

	dut_on(&dut);
	dut_off(&dut);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, dut.dev),
			   "no power-supply or enable-gpios: the power sequence cannot be kept\n");
}

static void singular_gpio_names_work_as_the_plural_do(struct kunit *test)
{
	struct dut dut = rig_panel(test->priv, "claa-singular", &sheets[CLAA]);
	const struct line *l = dut.parts->lines;

	dut_on(&dut);
	KUNIT_EXPECT_TRUE(test, l[SWITCH].high && l[FORMAT].high && l[LAMP].high);
	KUNIT_EXPECT_STREQ(test, rig_log(test->priv, dut.dev), "");
}

static struct kunit_case node_cases[] = {
	KUNIT_CASE_PARAM(mapping_sets_the_format_and_its_pin, mapping_gen_params),
	KUNIT_CASE(panel_timing_is_the_one_preferred_mode),
	KUNIT_CASE(one_pll_gives_60_hz_where_it_can),
	KUNIT_CASE(timings_are_the_modes),
	KUNIT_CASE(generic_adds_modes_only_in_stated_ranges),
	KUNIT_CASE(generic_keeps_each_rate_in_its_own_table),
	KUNIT_CASE(generic_describes_a_panel_as_panel_lvds_does),
	KUNIT_CASE(no_power_switch_gets_one_warning),
	KUNIT_CASE(singular_gpio_names_work_as_the_plural_do),
	{ }
};

static struct kunit_suite node_suite = {
	.name = "tvpanel-node",
	RIG_SUITE(overlay_apply_rigs),
	.test_cases = node_cases,
};

kunit_test_suites(&corpus_suite, &node_suite);
