// SPDX-License-Identifier: GPL-2.0
/* The data mappings, against the kernel's bus formats and the datasheets. */

#include <linux/media-bus-format.h>

#include "fixture/sheets.h"

#define ANY_MAPPING	(BIT(TVPANEL_NUM_MAPPINGS) - 1)

static void each_name_has_its_bus_format(struct kunit *test)
{
	static const struct tvpanel_format expected[] = {
		{ "jeida-18", MEDIA_BUS_FMT_RGB666_1X7X3_SPWG, 6, true },
		{ "jeida-24", MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA, 8, true },
		{ "vesa-24", MEDIA_BUS_FMT_RGB888_1X7X4_SPWG, 8, false },
		{ "jeida-30", 0x1027, 10, true },
		{ "vesa-30", 0x1026, 10, false },
	};
	const struct tvpanel_format *one, *found;

	for (one = expected; one < expected + ARRAY_SIZE(expected); one++) {
		found = tvpanel_format_find(ANY_MAPPING, one->name);
		KUNIT_ASSERT_NOT_NULL(test, found);
		KUNIT_EXPECT_EQ(test, found->bus_format, one->bus_format);
		KUNIT_EXPECT_EQ(test, found->bpc, one->bpc);
		KUNIT_EXPECT_EQ(test, found->jeida, one->jeida);
	}

	KUNIT_EXPECT_NULL(test, tvpanel_format_find(ANY_MAPPING, "VESA-24"));
}

static void panel_takes_and_lists_its_own_mappings(struct kunit *test)
{
	const struct sheet *sheet = test->param_value;
	u32 i, mappings = driver_desc(sheet)->mappings;
	char list[64];

	tvpanel_format_list(mappings, list, sizeof(list));
	for (i = 0; i < TVPANEL_NUM_MAPPINGS; i++) {
		const char *name = tvpanel_formats[i].name;
		bool takes = strstr(sheet->mappings, name);

		KUNIT_EXPECT_EQ_MSG(test, !!tvpanel_format_find(mappings, name), takes, "%s", name);
		KUNIT_EXPECT_EQ_MSG(test, !!strstr(list, name), takes, "%s", name);
	}
}

static void list_is_cut_to_its_buffer(struct kunit *test)
{
	char list[12];

	tvpanel_format_list(ANY_MAPPING, list, sizeof(list));
	KUNIT_EXPECT_STREQ(test, list, "jeida-18, j");
}

KUNIT_ARRAY_PARAM(sheet, sheets, sheet_name);

static struct kunit_case format_cases[] = {
	KUNIT_CASE(each_name_has_its_bus_format),
	KUNIT_CASE_PARAM(panel_takes_and_lists_its_own_mappings, sheet_gen_params),
	KUNIT_CASE(list_is_cut_to_its_buffer),
	{ }
};

static struct kunit_suite format_suite = {
	.name = "tvpanel-format",
	.suite_init = load_drivers,
	.test_cases = format_cases,
};

kunit_test_suite(format_suite);
