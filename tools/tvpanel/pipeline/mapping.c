// SPDX-License-Identifier: GPL-2.0
/* Checks that the encoder sends a data mapping that the panel takes. */

#include "graph.h"
#include "mapping.h"
#include "report/findings.h"

#define USE_JEIDA \
	"use jeida-24, which loses only the two lowest bits, and strap the fifth pair to 0"
#define STRAP_JEIDA \
	"strap the panel for JEIDA and use jeida-24; vesa-24 here loses the top two bits"
#define STATE_PIN \
	"if the panel has a format pin, state format-select-high; otherwise use another encoder"

/* Returns BIT() of each mapping that has the colour depth of @format. */
static u32 same_depth(const struct tvpanel_format *format)
{
	u32 i, mappings = 0;

	for (i = 0; i < TVPANEL_NUM_MAPPINGS; i++)
		if (tvpanel_formats[i].bpc == format->bpc)
			mappings |= BIT(i);

	return mappings;
}

/*
 * Returns BIT() of each mapping that a node says its panel accepts. That is its data-mapping and,
 * if the panel has a format pin, the other mapping of the same colour depth.
 */
u32 stated_mappings(const struct tvpanel_config *config)
{
	return config->features & TVPANEL_FORMAT_PIN ? same_depth(config->format) :
						       BIT(config->format - tvpanel_formats);
}

/*
 * Adds jeida-24 to a set of mappings that has jeida-18 or jeida-30. All JEIDA mappings carry the
 * same bits on their first pairs, so such a panel can show jeida-24 too.
 */
u32 with_jeida_24(u32 mappings)
{
	return mappings & (BIT(TVPANEL_JEIDA_18) | BIT(TVPANEL_JEIDA_30)) ?
	       mappings | BIT(TVPANEL_JEIDA_24) : mappings;
}

/*
 * Returns the advice for a mapping that the encoder cannot send. @sent has BIT() of each mapping
 * that the encoder can send.
 */
static const char *mapping_fix(const struct pipeline *p, u32 sent)
{
	const struct tvpanel_config *config = &p->config;
	bool generic = tvpanel_is_generic(config);
	u32 usable = sent & (generic ? with_jeida_24(stated_mappings(config)) :
				       config->desc->mappings);
	char allowed[64];

	if (config->format->bpc == 6 && usable & BIT(TVPANEL_JEIDA_24))
		return "use jeida-24, whose first three pairs are jeida-18";

	/*
	 * With 30 bits, JEIDA carries each colour's two lowest bits on the fifth pair, but VESA
	 * carries the two highest there. So only JEIDA still works on four pairs.
	 */
	if (config->format->bpc == 10 && usable & BIT(TVPANEL_JEIDA_24))
		return config->format->jeida ? USE_JEIDA : STRAP_JEIDA;

	tvpanel_format_list(config->format->bpc == 10 ? 0 : usable, allowed, sizeof(allowed));
	if (allowed[0])
		return textf("set the panel to one of these, and name it: %s", allowed);

	if (generic && sent & same_depth(config->format))
		return STATE_PIN;

	return "use another encoder";
}

static FINDING_KIND(mapping_not_sent, "mapping-not-sent", ERROR,
		    "The encoder cannot send the panel's data mapping.");
static FINDING_KIND(mirror_ignored, "mirror-ignored", WARNING, "The encoder ignores data-mirror.");

void check_mapping(const struct pipeline *p)
{
	const struct tvpanel_format *format = p->config.format;
	const struct encoder *lvds = pipeline_encoder(p);
	const char *name = lvds ? p->hops[0].driver->name : NULL;

	if (format && !lvds && format->bpc == 10)
		finding_as(WARNING, &mapping_not_sent, p->panel, mapping_fix(p, UP_TO_24_BITS),
			   "data-mapping: no mainline encoder sends \"%s\"", format->name);
	if (!format || !lvds)
		return;

	if (!(lvds->mappings & BIT(format - tvpanel_formats)))
		finding(&mapping_not_sent, p->panel, mapping_fix(p, lvds->mappings),
			"data-mapping: %s cannot send \"%s\": %s", name, format->name,
			lvds->instead ? textf("it sends %s instead", lvds->instead) :
					lvds->otherwise);

	if (p->config.mirror && !lvds->mirrors && !lvds->order.needs_switch &&
	    lvds->links.dual != BY_WIRING)
		finding(&mirror_ignored, p->panel,
			"strap the panel for the usual bit order",
			"data-mirror: %s ignores it", name);
}
