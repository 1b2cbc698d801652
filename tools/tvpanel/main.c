// SPDX-License-Identifier: GPL-2.0
/* The command line of the tool. */

#include <getopt.h>
#include <unistd.h>

#include "commands/commands.h"
#include "core/desc.h"
#include "formats/dtb.h"
#include "formats/output.h"

static const char usage[] =
	"usage: tvpanel list                  the supported panels\n"
	"       tvpanel add PANEL FILE.dtb    all that this board needs to drive this panel\n"
	"         --supply-gpio GPIO            the switch of its 12 V supply\n"
	"         --format-gpio GPIO            its JEIDA/VESA pin\n"
	"         --backlight NODE              a backlight that the board has\n"
	"         --backlight-gpio GPIO         or the enable of a new one, or of the lamp\n"
	"         --pwm NODE[:CHANNEL]          the PWM that dims that\n"
	"         --inverter-gpio GPIO          the switch of the lamp inverter's 24 V supply\n"
	"         --gate-gpio GPIO              the enable of an LVDS buffer\n"
	"         --od-gpio, --opc-gpio, --aging-gpio, --status-gpio    its other pins\n"
	"         --encoder NODE, --mapping NAME, --clock CLOCK         to choose these yourself\n"
	"         --overlay                     as an overlay, and not as source to append\n"
	"       tvpanel check FILE.dtb        find the mistakes in a board's tree\n"
	"       tvpanel show PANEL            a panel's limits, mappings and intervals\n"
	"       tvpanel modes PANEL           the modes that the driver offers\n"
	"         --clock 74.25MHz              at this clock, in Hz, kHz or MHz\n"
	"         --refresh 50                  only this rate, in Hz\n"
	"         --dts                         the first one, as a panel-timing node\n"
	"       tvpanel modes FILE.dtb        its panels' modes, as the pipeline sends them\n"
	"       tvpanel show FILE.dtb         the same, with their waits and timelines\n"
	"       tvpanel convert FILE          a node of ours, from another driver's node in a\n"
	"                                     .dtb, or from an EDID in binary or hex\n"
	"         --node NODE                   this node, even if it does not look like LVDS\n"
	"         --overlay                     as for add\n"
	"       --json, --help, --version\n"
	"\n"
	"PANEL is a compatible, in any letter case, with or without the vendor.\n"
	"NODE is a path, or a label if the tree was compiled with dtc -@.\n"
	"GPIO is NODE:LINE, such as gpio1:10. Add :low if it is active low.\n"
	"A FILE of - is standard input. /sys/firmware/fdt is a running board's tree.\n"
	"Exit status: 0 if fine or only warnings; 1 on errors, if there is no such mode, or if\n"
	"the panel cannot work on the board; 2 on bad input.\n";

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

static int refuse_panel(const char *name, bool or_file)
{
	const struct panel *panel;
	char allowed[PATH_SIZE] = "";
	size_t used = 0;

	for (panel = panels; panel->desc; panel++)
		if (!(panel->desc->features & TVPANEL_GENERIC))
			used += scnprintf(allowed + used, sizeof(allowed) - used, " %s",
					  panel->compatible);

	return bad_input("there is no panel \"%.64s\"; give%s one of%s", name,
			 or_file ? " a FILE.dtb or" : "", allowed);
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

/* @flags are the codes of the options that it takes. */
static const struct command {
	const char *name;
	int (*run)(const struct request *request);
	unsigned int takes;
	const char *arguments;
	const char *flags;
} commands[] = {
	{ "list", command_list, 0, "no argument", "j" },
	{ "show", command_show, EITHER, "one PANEL or FILE.dtb", "j" },
	{ "modes", command_modes, EITHER, "one PANEL or FILE.dtb", "jcrd" },
	{ "check", command_check, FILE_NAME, "one FILE.dtb", "j" },
	{ "convert", command_convert, FILE_NAME, "one FILE", "on" },
	{ "add", command_add, PANEL | FILE_NAME, "a PANEL and a FILE.dtb", "oemcp" },
	{ }
};

#define OWN_OPTIONS	10

/* The parts' flags follow, each with the code 'p'. */
static struct option options[OWN_OPTIONS + NUM_PARTS + 1] = {
	{ "clock", required_argument, NULL, 'c' },
	{ "refresh", required_argument, NULL, 'r' },
	{ "dts", no_argument, NULL, 'd' },
	{ "overlay", no_argument, NULL, 'o' },
	{ "node", required_argument, NULL, 'n' },
	{ "encoder", required_argument, NULL, 'e' },
	{ "mapping", required_argument, NULL, 'm' },
	{ "json", no_argument, NULL, 'j' },
	{ "help", no_argument, NULL, 'h' },
	{ "version", no_argument, NULL, 'V' },
};

/* The value of each option that was given, by its place above; "" where it takes none */
static const char *given[ARRAY_SIZE(options)];

static const char *value_of(int code)
{
	int i = 0;

	while (options[i].val != code)
		i++;

	return given[i];
}

static int read_options(const struct command *command, bool on_file, struct request *request)
{
	static const struct unit clock_units[] = {
		{ "", 1 }, { "Hz", 1 }, { "kHz", 1000 }, { "MHz", 1000000 }, { }
	};
	static const struct unit rate_units[] = { { "", 1000 }, { "Hz", 1000 }, { } };
	size_t i;

	for (i = 0; options[i].name; i++)
		if (given[i] && !strchr(on_file ? "j" : command->flags, options[i].val))
			return bad_input("%s%s does not take --%s", command->name,
					 on_file ? " FILE.dtb" : "", options[i].name);
	if (json && value_of('d'))
		return bad_input("--dts does not go with --json");

	request->clock_hz = parse_number(value_of('c') ?: "", clock_units);
	if (value_of('c') && !request->clock_hz)
		return bad_input("--clock is \"%.64s\"; give a clock such as 74250kHz or 74.25MHz",
				 value_of('c'));

	request->millihz = parse_number(value_of('r') ?: "", rate_units);
	if (value_of('r') && !request->millihz)
		return bad_input("--refresh is \"%.64s\"; give a rate such as 50 or 59.94",
				 value_of('r'));

	request->dts = value_of('d');
	request->overlay = value_of('o');
	request->node = value_of('n');
	request->encoder = value_of('e');
	request->mapping = value_of('m');
	memcpy(request->parts, given + OWN_OPTIONS, sizeof(request->parts));

	return 0;
}

static int run(int count, char **words)
{
	const struct command *command = commands;
	struct request request = {};
	unsigned int takes;
	int status;

	while (command->name && strcmp(words[0], command->name))
		command++;
	if (!command->name)
		return bad_input("there is no command \"%.64s\"; give %s", words[0],
				 "list, show, modes, check, convert or add");
	if (count != 1 + __builtin_popcount(command->takes))
		return bad_input("%s takes %s, but got %d", words[0], command->arguments,
				 count - 1);

	takes = command->takes;
	if (takes == EITHER)
		takes = names_a_file(words[1]) ? FILE_NAME : PANEL;
	status = read_options(command, command->takes == EITHER && takes == FILE_NAME, &request);

	if (!status && takes & PANEL) {
		request.panel = find_panel(words[1]);
		if (!request.panel)
			return refuse_panel(words[1], command->takes == EITHER);
	}
	if (!status && takes & FILE_NAME)
		status = file_read(&request.file, words[count - 1]);

	status = status ?: command->run(&request);
	tree_close();
	free((void *)request.file.data);

	return status;
}

int main(int argc, char **argv)
{
	int code, index;

	for (index = 0; index < NUM_PARTS; index++)
		options[OWN_OPTIONS + index] =
			(struct option){ part_flags[index], required_argument, NULL, 'p' };

	while ((code = getopt_long(argc, argv, "h", options, &index)) != -1) {
		if (code == 'h' || code == 'V') {
			fputs(code == 'h' ? usage : "tvpanel " VERSION "\n", stdout);
			return 0;
		}
		if (code == '?')
			return EXIT_BAD_INPUT;
		given[index] = optarg ?: "";
	}
	json = value_of('j');

	if (optind == argc) {
		fputs(usage, stderr);
		return EXIT_BAD_INPUT;
	}

	return run(argc - optind, argv + optind);
}
