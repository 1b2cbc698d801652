// SPDX-License-Identifier: GPL-2.0
/* The command line of the tool. */

#include <getopt.h>
#include <unistd.h>

#include "file.h"
#include "output.h"
#include "show.h"

static const char usage[] =
	"usage: tvpanel list              the supported panels\n"
	"       tvpanel show PANEL        a panel's limits, mappings and intervals\n"
	"       tvpanel modes PANEL       the modes that the driver offers\n"
	"         --clock 74.25MHz          at this clock, in Hz, kHz or MHz\n"
	"         --refresh 50              only this rate, in Hz\n"
	"         --dts                     the first one, as a panel-timing node\n"
	"       tvpanel check FILE.dtb    find the mistakes in a board's tree\n"
	"       tvpanel modes FILE.dtb    its panels' modes, as the pipeline sends them\n"
	"       tvpanel show FILE.dtb     the same, with their waits and timelines\n"
	"       tvpanel convert FILE      a node of ours, from another driver's node in a\n"
	"                                 .dtb, or from an EDID in binary or hex\n"
	"       --json, --help, --version\n"
	"\n"
	"PANEL is a compatible, in any letter case, with or without the vendor.\n"
	"A FILE of - is standard input. /sys/firmware/fdt is a running board's tree.\n"
	"Exit status: 0 if fine or only warnings, 1 on errors or no mode, 2 on bad input.\n";

struct unit {
	const char *name;
	u64 scale;
};

/* Decimal, in whole units of scale 1. Returns 0 if it is not that, or does not fit. */
static u32 parse_number(const char *text, const struct unit *units)
{
	u64 digits = 0, divisor = 0;

	for (; isdigit((u8)*text) || (*text == '.' && !divisor); text++) {
		if (*text == '.') {
			divisor = 1;
			continue;
		}
		digits = digits * 10 + *text - '0';
		divisor *= 10;
		if (max(digits, divisor) > 1000000000000)
			return 0;
	}

	divisor = divisor ?: 1;
	text += strspn(text, " ");
	while (units->name && strcasecmp(text, units->name))
		units++;
	digits *= units->scale;

	return digits % divisor || digits / divisor > U32_MAX ? 0 : digits / divisor;
}

static const struct panel *find_panel(const char *name)
{
	const struct panel *panel;

	for (panel = panels; panel->desc; panel++)
		if (!(panel->desc->features & TVPANEL_GENERIC) &&
		    (!strcasecmp(name, panel->compatible) || !strcasecmp(name, panel->desc->name)))
			return panel;

	return NULL;
}

static int refuse_panel(const char *name)
{
	const struct panel *panel;
	char allowed[PATH_SIZE] = "";
	size_t used = 0;

	for (panel = panels; panel->desc; panel++)
		if (!(panel->desc->features & TVPANEL_GENERIC))
			used += scnprintf(allowed + used, sizeof(allowed) - used, " %s",
					  panel->compatible);

	return bad_input("panel is \"%.64s\", allowed:%s, or a FILE.dtb", name, allowed);
}

static bool names_a_file(const char *word)
{
	return !find_panel(word) &&
	       (!strcmp(word, "-") || strpbrk(word, "./") || !access(word, F_OK));
}

static int run(int count, char **words, u32 clock_hz, u32 millihz, bool dts)
{
	bool modes = !strcmp(words[0], "modes"), list = !strcmp(words[0], "list");
	bool check = !strcmp(words[0], "check"), convert = !strcmp(words[0], "convert");
	const struct panel *panel;

	if (!modes && !list && !check && !convert && strcmp(words[0], "show"))
		return bad_input("command is \"%.64s\", allowed: list, show, modes, check, convert",
				 words[0]);
	if (count != (list ? 1 : 2))
		return bad_input("%s has %d argument(s), allowed: %s", words[0], count - 1,
				 list ? "none" : check ? "one FILE.dtb" : convert ? "one FILE" :
				 "one PANEL or FILE.dtb");
	if ((clock_hz || millihz || dts) && (!modes || names_a_file(words[1])))
		return bad_input("--clock, --refresh and --dts go only with modes PANEL");
	if ((dts || convert) && json)
		return bad_input("%s is beside --json, allowed: one of them",
				 dts ? "--dts" : "convert");

	if (list)
		return show_list();
	if (check || convert)
		return run_on_file(check ? FILE_CHECK : FILE_CONVERT, words[1]);
	if (names_a_file(words[1]))
		return run_on_file(modes ? FILE_MODES : FILE_SHOW, words[1]);

	panel = find_panel(words[1]);
	if (!panel)
		return refuse_panel(words[1]);

	return modes ? show_modes(panel, clock_hz, millihz, dts) : show_panel(panel);
}

int main(int argc, char **argv)
{
	static const struct unit clock_units[] = {
		{ "", 1 }, { "Hz", 1 }, { "kHz", 1000 }, { "MHz", 1000000 }, { }
	};
	static const struct unit rate_units[] = { { "", 1000 }, { "Hz", 1000 }, { } };
	static const struct option options[] = {
		{ "clock", required_argument, NULL, 'c' },
		{ "refresh", required_argument, NULL, 'r' },
		{ "dts", no_argument, NULL, 'd' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	const char *clock = NULL, *rate = NULL;
	u32 clock_hz, millihz;
	bool dts = false;
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1) {
		switch (option) {
		case 'c':
			clock = optarg;
			break;
		case 'r':
			rate = optarg;
			break;
		case 'd':
			dts = true;
			break;
		case 'j':
			json = true;
			break;
		case 'h':
			fputs(usage, stdout);
			return 0;
		case 'V':
			puts("tvpanel " VERSION);
			return 0;
		default:
			return EXIT_BAD_INPUT;
		}
	}

	clock_hz = parse_number(clock ?: "", clock_units);
	if (clock && !clock_hz)
		return bad_input("--clock is \"%.64s\", allowed: such as 74250kHz or 74.25MHz",
				 clock);

	millihz = parse_number(rate ?: "", rate_units);
	if (rate && !millihz)
		return bad_input("--refresh is \"%.64s\", allowed: such as 50 or 59.94", rate);

	if (optind == argc) {
		fputs(usage, stderr);
		return EXIT_BAD_INPUT;
	}

	return run(argc - optind, argv + optind, clock_hz, millihz, dts);
}
