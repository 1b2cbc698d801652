// SPDX-License-Identifier: GPL-2.0
/* Looks for words on the kernel's command line that keep a panel dark. */

#include "bootargs.h"
#include "report/findings.h"

#define SPACES	" \t\n"

/* The characters of a mode in video=, as the kernel's Documentation/fb/modedb.rst has it */
#define MODE_CHARACTERS	"0123456789xMR-@imeDd"

static FINDING_KIND(boot_argument, "boot-argument", WARNING,
		    "The kernel's command line keeps the panel dark.",
		    "remove it, unless it is meant for another display");

/* Returns true if the driver offers this size and whole refresh rate. An @hz of 0 means any. */
static bool is_offered(const struct tvpanel_config *config, u32 width, u32 height, u32 hz)
{
	const struct tvpanel_mode *mode;

	for (mode = config->modes; mode < config->modes + config->num_modes; mode++)
		if (mode->h.active == width && mode->v.active == height &&
		    (!hz || div_closest(tvpanel_mode_millihz(mode), 1000) == hz))
			return true;

	return false;
}

/*
 * Checks one video=[CONNECTOR:]MODE[,OPTION...], which without a connector is for all of them. If
 * the connector does not offer the mode, the kernel makes up a monitor's timing for the console.
 */
static void check_video(const struct pipeline *p, const char *word)
{
	const char *value = word + strlen("video="), *colon = strchr(value, ':');
	const char *start = colon ? colon + 1 : value;
	const char *mode = textf("%.*s", (int)strcspn(start, ","), start);
	u32 width, height, hz = strchr(mode, '@') ? atoi(strchr(mode, '@') + 1) : 0;

	if ((colon && strncmp(value, "LVDS-", 5)) || mode[strspn(mode, MODE_CHARACTERS)])
		return;

	if (strchr(mode, 'd'))
		finding(&boot_argument, p->panel, NULL, "%.64s disables the connector", word);
	else if (sscanf(mode, "%9ux%9u", &width, &height) < 2 || !p->config.num_modes)
		return;
	else if (!is_offered(&p->config, width, height, 0))
		finding(&boot_argument, p->panel, NULL,
			"%.64s asks for a mode outside the limits of this %ux%u panel, so the console can leave it dark",
			word, p->config.modes[0].h.active, p->config.modes[0].v.active);
	else if (!is_offered(&p->config, width, height, hz))
		finding(&boot_argument, p->panel, NULL,
			"%.64s asks for a rate that the driver does not offer, so the console gets a made-up mode and may leave the panel dark",
			word);
}

/* Checks the command line in /chosen. The words after a "--" are for init. */
void check_bootargs(const struct pipeline *p)
{
	const struct device_node *chosen = of_get_child_by_name(of_tree.root, "chosen");
	const char *rest, *word;

	if (!chosen || of_property_read_string(chosen, "bootargs", &rest))
		return;

	for (; *(rest += strspn(rest, SPACES)); rest += strcspn(rest, SPACES)) {
		word = textf("%.*s", (int)strcspn(rest, SPACES), rest);
		if (!strcmp(word, "--"))
			break;
		if (!strncmp(word, "video=", strlen("video=")))
			check_video(p, word);
		if (!strcmp(word, "nomodeset"))
			finding(&boot_argument, p->panel, "remove it",
				"nomodeset keeps most display drivers from loading");
	}
}
