// SPDX-License-Identifier: GPL-2.0
/* The command line of the tool. */

#include <getopt.h>
#include <unistd.h>

#include "commands/commands.h"
#include "core/desc.h"
#include "formats/dtb.h"
#include "formats/output.h"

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
	"         --node PATH               this node, even if it does not look like LVDS\n"
	"         --overlay                 as an overlay, and not as source to append\n"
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

/* What a command's arguments are */
#define PANEL		BIT(0)
#define FILE_NAME	BIT(1)
#define EITHER		BIT(2)

static const struct command {
	const char *name;
	int (*run)(const struct request *request);
	unsigned int takes;
	const char *arguments;
	bool has_json;
} commands[] = {
	{ "list", command_list, 0, "none", true },
	{ "show", command_show, EITHER, "one PANEL or FILE.dtb", true },
	{ "modes", command_modes, EITHER, "one PANEL or FILE.dtb", true },
	{ "check", command_check, FILE_NAME, "one FILE.dtb", true },
	{ "convert", command_convert, FILE_NAME, "one FILE" },
	{ }
};

static int run(int count, char **words, struct request *request)
{
	const struct command *command = commands;
	unsigned int takes;
	int status = 0;

	while (command->name && strcmp(words[0], command->name))
		command++;
	if (!command->name)
		return bad_input("command is \"%.64s\", allowed: list, show, modes, check, convert",
				 words[0]);
	if (count != 1 + __builtin_popcount(command->takes))
		return bad_input("%s has %d argument(s), allowed: %s", words[0], count - 1,
				 command->arguments);

	takes = command->takes;
	if (takes == EITHER)
		takes = names_a_file(words[1]) ? FILE_NAME : PANEL;
	if ((request->clock_hz || request->millihz || request->dts) &&
	    (command->run != command_modes || takes != PANEL))
		return bad_input("--clock, --refresh and --dts go only with modes PANEL");
	if ((request->overlay || request->node) && command->run != command_convert)
		return bad_input("--overlay and --node go only with convert");
	if (json && (request->dts || !command->has_json))
		return bad_input("%s is beside --json, allowed: one of them",
				 request->dts ? "--dts" : command->name);

	if (takes & PANEL) {
		request->panel = find_panel(words[1]);
		if (!request->panel)
			return refuse_panel(words[1]);
	}
	if (takes & FILE_NAME)
		status = file_read(&request->file, words[count - 1]);

	status = status ?: command->run(request);
	tree_close();
	free((void *)request->file.data);

	return status;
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
		{ "overlay", no_argument, NULL, 'o' },
		{ "node", required_argument, NULL, 'n' },
		{ "json", no_argument, NULL, 'j' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	const char *clock = NULL, *rate = NULL;
	struct request request = {};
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
			request.dts = true;
			break;
		case 'o':
			request.overlay = true;
			break;
		case 'n':
			request.node = optarg;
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

	request.clock_hz = parse_number(clock ?: "", clock_units);
	if (clock && !request.clock_hz)
		return bad_input("--clock is \"%.64s\", allowed: such as 74250kHz or 74.25MHz",
				 clock);

	request.millihz = parse_number(rate ?: "", rate_units);
	if (rate && !request.millihz)
		return bad_input("--refresh is \"%.64s\", allowed: such as 50 or 59.94", rate);

	if (optind == argc) {
		fputs(usage, stderr);
		return EXIT_BAD_INPUT;
	}

	return run(argc - optind, argv + optind, &request);
}
