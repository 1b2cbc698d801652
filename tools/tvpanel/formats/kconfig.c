// SPDX-License-Identifier: GPL-2.0
/* Reads a kernel's .config, plain or gzipped. */

#include <unistd.h>
#include <zlib.h>

#include "dtb.h"
#include "kconfig.h"

#define PREFIX		"CONFIG_"
#define SYMBOL_LETTERS	"ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

/* Every program that uses Kconfig starts its .config with this line. The next names the program. */
#define HEADING		"# Automatically generated"

/* zlib passes a file that is not gzipped through as it is. Returns the error, or NULL. */
static const char *read_text(struct kconfig *config)
{
	gzFile file = strcmp(config->name, "-") ? gzopen(config->name, "rb") :
						  gzdopen(dup(STDIN_FILENO), "rb");
	const char *error = NULL;
	int size, code;
	u8 *data;

	if (!file)
		return strerror(errno);

	data = tree_alloc(FILE_MAX_BYTES + 1);
	size = gzread(file, data, FILE_MAX_BYTES + 1);
	gzerror(file, &code);
	if (code)
		error = code == Z_ERRNO ? strerror(errno) : "the file is damaged or cut short";
	else if (size > FILE_MAX_BYTES)
		error = "the file is too large; a .config may have up to 16 MiB";
	else
		config->text = keep_ascii((char *)data, data, size);
	gzclose(file);

	return error;
}

/* Returns the value that the word at @place gives an option, if the word has @length characters. */
static enum option_value value_at(const char *text, const char *place, size_t length)
{
	bool comment = place >= text + 2 && !strncmp(place - 2, "# ", 2);

	if (place > text && !isspace((u8)place[-1]))
		return UNMENTIONED;

	place += length;
	if (comment)
		return strncmp(place, " is not set", strlen(" is not set")) ? UNMENTIONED : NOT_SET;
	if (*place != '=' || !place[1] || isalnum((u8)place[2]))
		return UNMENTIONED;

	return place[1] == 'y' ? BUILT_IN : place[1] == 'm' ? MODULE :
	       place[1] == 'n' ? NOT_SET : UNMENTIONED;
}

static bool has_any_option(const char *text)
{
	const char *place;

	for (place = text; (place = strstr(place, PREFIX)); place += strspn(place, SYMBOL_LETTERS))
		if (value_at(text, place, strspn(place, SYMBOL_LETTERS)))
			return true;

	return false;
}

/* Reads the file @name, or standard input for "-". Returns why that is no use, or NULL. */
const char *kconfig_read(struct kconfig *config, const char *name)
{
	const char *error, *heading, *title;

	*config = (struct kconfig){ name };
	error = read_text(config);
	if (error)
		return error;

	heading = strstr(config->text, HEADING);
	title = heading ? strstr(heading, "# Linux/") : NULL;
	if (!has_any_option(config->text))
		return "this is no .config, because it has no line such as CONFIG_DRM=y";
	if (heading && !title)
		return "this is another program's configuration; give the .config of Linux";

	config->whole = title;
	if (title)
		sscanf(textf("%.64s", title), "# Linux/%*s %4u.%4u", &config->version[0],
		       &config->version[1]);

	return NULL;
}

/* As in Kconfig, the last line for an option counts. */
static enum option_value value_of(const char *text, const char *word)
{
	enum option_value value = UNMENTIONED;
	const char *place;

	for (place = text; (place = strstr(place, word)); place++)
		value = value_at(text, place, strlen(word)) ?: value;

	return value;
}

/* Returns the value of an option. @symbol has no CONFIG_, and is OLD/NEW if it has two names. */
enum option_value kconfig_value(const struct kconfig *config, const char *symbol)
{
	enum option_value value = UNMENTIONED;
	char *rest = textf("%s", symbol);

	while ((symbol = strsep(&rest, "/")))
		value = max(value, value_of(config->text, textf(PREFIX "%s", symbol)));

	return value;
}
