// SPDX-License-Identifier: GPL-2.0
/* Writes lines, errors and JSON values. */

#include "output.h"

bool json;
static unsigned int depth;
static bool needs_comma;

/*
 * Replaces a character that is not printable ASCII, so that text from a tree or a command line can
 * neither control a terminal nor break the JSON.
 */
static char printable(char c)
{
	return c >= ' ' && c <= '~' ? c : '?';
}

static void put_text(const char *text, bool quoted)
{
	for (; *text; text++) {
		if (quoted && (*text == '"' || *text == '\\'))
			putchar('\\');
		putchar(printable(*text));
	}
}

/* Prints a JSON string. */
static void put_string(const char *text)
{
	putchar('"');
	put_text(text, true);
	putchar('"');
}

/* Prints a line with its unprintable characters replaced, so it may hold text from the tree. */
void put_line(const char *fmt, ...)
{
	char text[3 * PATH_SIZE];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	put_text(text, false);
	putchar('\n');
}

/*
 * Prints a JSON value as it is. Like all the json_ functions, this prints nothing without --json,
 * and takes a @key of NULL for an element of a list or for the outermost value.
 */
void json_raw(const char *key, const char *value)
{
	if (!json)
		return;

	if (depth)
		printf("%s\n%*s", needs_comma ? "," : "", 2 * depth, "");
	if (key)
		printf("\"%s\": ", key);
	fputs(value, stdout);
	needs_comma = true;
}

void json_open(const char *key, char bracket)
{
	json_raw(key, (char []){ bracket, '\0' });
	needs_comma = false;
	depth++;
}

void json_close(char bracket)
{
	depth--;
	needs_comma = true;
	if (json)
		printf("\n%*s%c%s", 2 * depth, "", bracket, depth ? "" : "\n");
}

void json_text(const char *key, const char *text)
{
	json_raw(key, text ? "" : "null");
	if (json && text)
		put_string(text);
}

void json_number(const char *key, double value)
{
	char text[32];

	snprintf(text, sizeof(text), "%.12g", value);
	json_raw(key, text);
}

/* Prints a message on standard error with a single call, because that stream is unbuffered. */
static void put_complaint(char *text)
{
	char *c;

	for (c = text; *c; c++)
		*c = printable(*c);
	fprintf(stderr, "tvpanel: %s\n", text);
}

/* Prints one line on standard error. */
void complain(const char *fmt, ...)
{
	char text[3 * PATH_SIZE];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	put_complaint(text);
}

/* Reports bad input on standard error, and in JSON too. Returns EXIT_BAD_INPUT. */
int bad_input(const char *fmt, ...)
{
	char text[2 * PATH_SIZE];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	put_complaint(text);
	json_open(NULL, '{');
	json_text("error", text);
	json_close('}');

	return EXIT_BAD_INPUT;
}
