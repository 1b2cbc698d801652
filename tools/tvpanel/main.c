// SPDX-License-Identifier: GPL-2.0
/* Holds the table of commands, parses the command line, and runs the chosen command. */

#include <getopt.h>
#include <unistd.h>

#include "commands/command.h"
#include "commands/panel-file.h"
#include "core/desc.h"
#include "formats/dtb.h"
#include "formats/output.h"

#define MAX_FLAGS	64

static const struct command *const commands[] = {
	&list_command, &show_command, &modes_command, &check_command, &convert_command,
	&add_command, NULL
};

static const char *arguments_of(const struct command *command)
{
	switch (command->takes) {
	case TAKES_FILE:
		return command->file;
	case TAKES_PANEL_OR_FILE:
		return textf("PANEL|%s", command->file);
	case TAKES_PANEL_AND_FILE:
		return textf("PANEL %s", command->file);
	default:
		return "";
	}
}

static void print_usage(FILE *stream)
{
	const struct command *const *command;

	for (command = commands; *command; command++)
		fprintf(stream, "%-6s tvpanel %-21s %s\n", command == commands ? "usage:" : "",
			textf("%s %s", (*command)->name, arguments_of(*command)),
			(*command)->summary);

	fputs("\n'tvpanel COMMAND --help' lists its options, and --version prints the version.\n"
	      "A FILE of - is standard input. /sys/firmware/fdt is a running board's tree.\n"
	      "Exit status: 0 if fine or only warnings; 1 on errors, if there is no such mode, or if\n"
	      "the panel cannot go on the board; 2 on bad input.\n", stream);
}

static void print_help(const struct command *command)
{
	const struct flag *flag;

	printf("usage: tvpanel %s [OPTION...]%s%s\n%s\n\n", command->name,
	       command->takes ? " " : "", arguments_of(command), command->summary);
	for (flag = command->flags; flag->name; flag++)
		printf("  --%-22s %s\n", textf("%s %s", flag->name, flag->value ?: ""), flag->help);
	if (command->notes)
		printf("\n%s", command->notes);
	if (command->more_help)
		command->more_help();
}

static const struct command *find_command(const char *name)
{
	const struct command *const *command = commands;

	while (*command && strcmp(name, (*command)->name))
		command++;

	return *command;
}

/*
 * Finds a known panel by its compatible or its model name. A suffix is ignored, because the label
 * on a panel has one after the model, as in LC320WXN-SBA1.
 */
static const struct panel *find_panel(const char *name)
{
	const char *model = textf("%.*s", (int)strcspn(name, "-"), name);
	const struct panel *panel;

	for (panel = panels; panel->desc && !strpbrk(name, "./"); panel++)
		if (!(panel->desc->features & TVPANEL_GENERIC) &&
		    (!strcasecmp(name, panel->compatible) ||
		     !strcasecmp(model, panel->compatible) ||
		     !strcasecmp(model, panel->desc->name)))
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

	return bad_input("there is no panel \"%.64s\"; give a %s or one of%s", name,
			 or_file ? "FILE.dtb" : "panel file", allowed);
}

static bool names_a_file(const char *word)
{
	return !find_panel(word) &&
	       (!strcmp(word, "-") || strpbrk(word, "./") || !access(word, F_OK));
}

static int check_flags(const struct command *command, const struct request *request)
{
	const struct flag *flag;
	unsigned int i;

	for (i = 0; i < request->num_settings; i++) {
		const char *name = request->settings[i].name;

		for (flag = command->flags; flag->name && strcmp(flag->name, name); flag++)
			;
		if (!flag->name)
			return bad_input("%s does not take --%s", command->name, name);
	}

	return 0;
}

static int read_panel(const char *word, bool or_file, struct request *request)
{
	if (!names_a_file(word)) {
		request->panel = find_panel(word);

		return request->panel ? 0 : refuse_panel(word, or_file);
	}

	if (!file_read(&request->panel_file, word) && tree_open(&request->panel_file))
		request->panel = panel_file_read(&request->panel_file, &request->panel_node);

	return request->panel ? 0 : EXIT_BAD_INPUT;
}

static int read_arguments(const struct command *command, int count, char **words,
			  struct request *request)
{
	bool either = command->takes == TAKES_PANEL_OR_FILE;
	bool both = command->takes == TAKES_PANEL_AND_FILE;

	if (command->file_flag && flag_value(request, command->file_flag))
		return count ? bad_input("%s --%s takes no argument, but got %d", command->name,
					 command->file_flag, count) : check_flags(command, request);

	if (count != (both ? 2 : command->takes != TAKES_NOTHING))
		return bad_input("%s takes %s%s, but got %d", command->name,
				 both ? "a PANEL and a " : either ? "one PANEL or " :
				 command->takes ? "one " : "no argument",
				 command->file ?: "", count);
	if (check_flags(command, request))
		return EXIT_BAD_INPUT;

	if (both || (either && !names_a_file(words[0]))) {
		if (read_panel(words[0], either, request))
			return EXIT_BAD_INPUT;
		count--;
		words++;
	}

	return count ? file_read(&request->file, words[0]) : 0;
}

/*
 * Fills in @options with the flags of every command. A flag may come before its command, so getopt
 * has to know them all.
 */
static void list_options(struct option *options)
{
	const struct command *const *command;
	const struct flag *flag;
	struct option *option;

	options[0] = (struct option){ "help", no_argument, NULL, 'h' };
	options[1] = (struct option){ "version", no_argument, NULL, 'V' };
	for (command = commands; *command; command++) {
		for (flag = (*command)->flags; flag->name; flag++) {
			for (option = options; option->name && strcmp(option->name, flag->name); )
				option++;
			*option = (struct option){ flag->name, !!flag->value, NULL,
						   UINT8_MAX + (option - options) };
		}
	}
}

static int run(int argc, char **argv, struct request *request)
{
	struct setting *settings = tree_alloc(argc * sizeof(*settings));
	struct option options[MAX_FLAGS] = {};
	const struct command *command;
	bool help = false;
	int code, index;

	list_options(options);
	request->settings = settings;
	while ((code = getopt_long(argc, argv, "h", options, &index)) != -1) {
		if (code == '?')
			return EXIT_BAD_INPUT;
		if (code == 'V') {
			puts("tvpanel " VERSION);
			return 0;
		}
		if (code == 'h')
			help = true;
		else
			settings[request->num_settings++] =
				(struct setting){ options[index].name, optarg ?: "" };
	}
	json = flag_value(request, "json");

	command = optind < argc ? find_command(argv[optind]) : NULL;
	if (help && command) {
		print_help(command);
		return 0;
	}
	if (help || optind == argc) {
		print_usage(help ? stdout : stderr);
		return help ? 0 : EXIT_BAD_INPUT;
	}
	if (!command)
		return bad_input("there is no command \"%.64s\"; give %s", argv[optind],
				 "list, show, modes, check, convert or add");

	return read_arguments(command, argc - optind - 1, argv + optind + 1, request) ?:
	       command->run(request);
}

int main(int argc, char **argv)
{
	struct request request = {};
	int status = run(argc, argv, &request);

	tree_close();
	free((void *)request.panel_file.data);
	free((void *)request.file.data);

	return status;
}
