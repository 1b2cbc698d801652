// SPDX-License-Identifier: GPL-2.0
/* The name of each kind of finding. Users' scripts have these, so a name never changes. */

#include "ids.h"

static const char *const names[NUM_IDS] = {
	[ID_BAD_CLOCK] = "bad-clock",
	[ID_BAD_MAPPING] = "bad-mapping",
	[ID_BAD_PORTS] = "bad-ports",
	[ID_BAD_RESOLUTION] = "bad-resolution",
	[ID_BAD_SIZE] = "bad-size",
	[ID_BAD_TIMING] = "bad-timing",
	[ID_BAD_VALUE] = "bad-value",
	[ID_BANK_NOT_HELD] = "bank-not-held",
	[ID_BLANKING_LIMIT] = "blanking-limit",
	[ID_CLOCK_AND_TIMING] = "clock-and-timing",
	[ID_CLOCK_CHANGED] = "clock-changed",
	[ID_CLOCK_LIMIT] = "clock-limit",
	[ID_CLOCK_NOT_SENT] = "clock-not-sent",
	[ID_CLOCK_UNKNOWN] = "clock-unknown",
	[ID_COMPATIBLE_NEEDED] = "compatible-needed",
	[ID_DISABLED_HOP] = "disabled-hop",
	[ID_DISABLED_PART] = "disabled-part",
	[ID_DSI_CLOCK] = "dsi-clock",
	[ID_DSI_LANES] = "dsi-lanes",
	[ID_EARLY_VIDEO] = "early-video",
	[ID_ENCODER_SETUP] = "encoder-setup",
	[ID_FAST_LINK] = "fast-link",
	[ID_FIRST_MODE_ONLY] = "first-mode-only",
	[ID_FOREIGN_NAME] = "foreign-name",
	[ID_FORMAT_UNKNOWN] = "format-unknown",
	[ID_GATE_AND_DEFAULT] = "gate-and-default",
	[ID_GPIO_SHARED] = "gpio-shared",
	[ID_GRAPH_LOOP] = "graph-loop",
	[ID_HALF_A_GATE] = "half-a-gate",
	[ID_IGNORED_PROPERTY] = "ignored-property",
	[ID_LINE_PADDED] = "line-padded",
	[ID_LINK_COUNT] = "link-count",
	[ID_LINK_ORDER] = "link-order",
	[ID_LOGO_POLARITY] = "logo-polarity",
	[ID_LOGO_TAKEOVER] = "logo-takeover",
	[ID_MAPPING_NOT_SENT] = "mapping-not-sent",
	[ID_MAPPING_OVERRIDDEN] = "mapping-overridden",
	[ID_MIRROR_IGNORED] = "mirror-ignored",
	[ID_NO_ENCODER] = "no-encoder",
	[ID_NO_FALL_TIME] = "no-fall-time",
	[ID_NO_INPUT] = "no-input",
	[ID_NO_INTERVALS] = "no-intervals",
	[ID_NO_INVERTER] = "no-inverter",
	[ID_NO_SWITCH] = "no-switch",
	[ID_NO_TIMING] = "no-timing",
	[ID_NOT_CONNECTED] = "not-connected",
	[ID_ODD_REFRESH] = "odd-refresh",
	[ID_ONE_MODE] = "one-mode",
	[ID_ONE_WAY_LINK] = "one-way-link",
	[ID_OPTION_INVERTED] = "option-inverted",
	[ID_OTHER_WAY] = "other-way",
	[ID_PAD_SHARED] = "pad-shared",
	[ID_PAD_UNSET] = "pad-unset",
	[ID_PER_LINK_TIMING] = "per-link-timing",
	[ID_PIXEL_RATE_LIMIT] = "pixel-rate-limit",
	[ID_PLAIN_BACKLIGHT] = "plain-backlight",
	[ID_PLL_SHARED] = "pll-shared",
	[ID_RESET_HELD] = "reset-held",
	[ID_RIVAL_DRIVER] = "rival-driver",
	[ID_SPLASH_CUT] = "splash-cut",
	[ID_SPLASH_LOST] = "splash-lost",
	[ID_START_DELAY] = "start-delay",
	[ID_STARTUP_DELAY] = "startup-delay",
	[ID_STOP_DELAY] = "stop-delay",
	[ID_STRAY_BACKLIGHT] = "stray-backlight",
	[ID_SUPPLY_ALWAYS_ON] = "supply-always-on",
	[ID_SUPPLY_BOOT_ON] = "supply-boot-on",
	[ID_SUPPLY_SHARED] = "supply-shared",
	[ID_SUPPLY_VOLTAGE] = "supply-voltage",
	[ID_TOO_MANY_PORTS] = "too-many-ports",
	[ID_UNKNOWN_NAME] = "unknown-name",
	[ID_UNMARKED_PORTS] = "unmarked-ports",
	[ID_WIDTH_LIMIT] = "width-limit",
	[ID_WRONG_PORT] = "wrong-port",
};

const char *id_name(enum finding_id id)
{
	return names[id];
}

/* Returns the id with this name, or -1. */
int id_find(const char *name)
{
	int id = NUM_IDS - 1;

	while (id >= 0 && strcmp(name, names[id]))
		id--;

	return id;
}
