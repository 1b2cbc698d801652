// SPDX-License-Identifier: GPL-2.0
/* Findings and errors, as text or as JSON. */

#include "output.h"
#include "tree.h"

bool json;
static unsigned int counts[2];

/* Text from a tree or a command line stays text, on a terminal and in JSON. */
static void put_text(FILE *file, const char *text, bool quoted)
{
	for (; *text; text++) {
		if (quoted && (*text == '"' || *text == '\\'))
			fputc('\\', file);
		fputc(*text >= ' ' && *text <= '~' ? *text : '?', file);
	}
}

/* As a JSON string */
void put_string(FILE *file, const char *text)
{
	fputc('"', file);
	put_text(file, text, true);
	fputc('"', file);
}

int bad_input(const char *fmt, ...)
{
	char text[512];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	fputs("tvpanel: ", stderr);
	put_text(stderr, text, false);
	fputc('\n', stderr);
	if (json) {
		printf("{\"error\": ");
		put_string(stdout, text);
		puts("}");
	}

	return EXIT_BAD_INPUT;
}

void findings_begin(void)
{
	memset(counts, 0, sizeof(counts));
	if (json)
		printf("{\"findings\": [");
}

void finding(enum level level, const struct device_node *np, const char *fix, const char *fmt, ...)
{
	static const char *const text_before[] = { "", ": ", ": ", "\n    fix: " };
	static const char *const json_before[] = {
		"\n  {\"path\": ", ", \"level\": ", ", \"message\": ", ", \"fix\": "
	};
	char path[512], message[512];
	const char *const parts[4] = { path, level == ERROR ? "error" : "warning", message, fix };
	va_list args;
	size_t i;

	node_path(np, path, sizeof(path));
	va_start(args, fmt);
	vsnprintf(message, sizeof(message), fmt, args);
	va_end(args);

	if (json && counts[ERROR] + counts[WARNING])
		putchar(',');
	counts[level]++;

	for (i = 0; i < ARRAY_SIZE(parts); i++) {
		fputs(json ? json_before[i] : text_before[i], stdout);
		if (json)
			put_string(stdout, parts[i]);
		else
			put_text(stdout, parts[i], false);
	}
	putchar(json ? '}' : '\n');
}

/* Returns the exit status. */
int findings_end(unsigned int num_panels)
{
	if (json)
		printf("],\n \"panels\": %u, \"errors\": %u, \"warnings\": %u}\n",
		       num_panels, counts[ERROR], counts[WARNING]);
	else if (num_panels)
		printf("%u panel(s), %u error(s), %u warning(s)\n",
		       num_panels, counts[ERROR], counts[WARNING]);
	else
		puts("no enabled panel of ours in this tree; 'tvpanel list' has the compatibles");

	return counts[ERROR] ? EXIT_FINDINGS : 0;
}
