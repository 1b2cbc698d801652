// SPDX-License-Identifier: GPL-2.0
/* Prints edits as device tree source. Whatever came from the input stays text in it. */

#include "core/node/config.h"
#include "dts.h"
#include "edit.h"
#include "formats/output.h"

#define TABS		"\t\t\t\t\t\t\t\t"
#define COMMENT_WIDTH	88
#define LETTERS		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

static bool use_labels;

/* Replaces each character that is neither a letter, a digit nor in @others. */
static char *keep_only(char *text, const char *others)
{
	char *c;

	for (c = text; *c; c++)
		if (!isascii(*c) || !(isalnum(*c) || strchr(others, *c)))
			*c = '_';

	return text;
}

static void print_name(const char *name)
{
	char text[PATH_SIZE];

	snprintf(text, sizeof(text), "%s", name);
	fputs(keep_only(text, ",._+-@#"), stdout);
}

static void print_comment(int depth, const char *comment)
{
	char text[2 * PATH_SIZE], *line = text;
	int width = COMMENT_WIDTH - 8 * depth;

	snprintf(text, sizeof(text), "%s", comment);
	keep_only(text, " ,.:;-+/@#&'\"()<>=%");
	if (strlen(text) <= width) {
		printf("%.*s/* %s */\n", depth, TABS, text);
		return;
	}

	printf("%.*s/*\n", depth, TABS);
	while (*line) {
		int length = strcspn(line, " ");

		while (line[length] && length + 1 + strcspn(line + length + 1, " ") <= width)
			length += 1 + strcspn(line + length + 1, " ");
		printf("%.*s * %.*s\n", depth, TABS, length, line);
		line += length + !!line[length];
	}
	printf("%.*s */\n", depth, TABS);
}

/* Escapes are in hex, so that neither cpp nor dtc can find anything else in a string. */
static void print_strings(const char *value, int length)
{
	int i;

	for (i = 0; i < length; i++) {
		if (!i || !value[i - 1])
			fputs(i ? ", \"" : " = \"", stdout);
		if (!value[i])
			putchar('"');
		else if (value[i] >= ' ' && value[i] <= '~' && !strchr("\"\\?", value[i]))
			putchar(value[i]);
		else
			printf("\\x%02x", (u8)value[i]);
	}
}

static const char *label_of(const struct device_node *np)
{
	const char *label = use_labels ? node_label(np) : NULL;

	if (edit_that_added(np))
		return edit_that_added(np)->name;

	return label && *label && strchr(LETTERS, *label) &&
	       !label[strspn(label, LETTERS "0123456789")] ? label : NULL;
}

/* Prints a reference. It is a path if there is no label, since a compiled tree may have none. */
static void print_target(const struct device_node *np)
{
	char path[PATH_SIZE], *twice;

	if (label_of(np)) {
		printf("&%s", label_of(np));
		return;
	}

	node_path(np, path, sizeof(path));
	keep_only(path, ",._+-@/#");
	while ((twice = strstr(path, "//")))
		twice[1] = '_';
	printf("&{%s}", path);
}

/* In an overlay, a path can be a target but not a value. */
static bool lacks_label(const struct device_node *np)
{
	return np && edit_is_for_overlay() && !label_of(np);
}

static bool has_phandle(const struct device_node *np)
{
	return tvpanel_node_has(np, "phandle") || tvpanel_node_has(np, "linux,phandle");
}

static void print_cells(const struct cells *cells)
{
	unsigned int i;

	fputs(" = <", stdout);
	for (i = 0; i < cells->count; i++) {
		const struct device_node *np = cells->nodes[i];

		if (i)
			fputs(np ? ">, <" : " ", stdout);
		if (!np)
			printf("%u", cells->values[i]);
		else if (lacks_label(np))
			printf(has_phandle(np) ? "%#x" : "&tv_node%u", np->phandle);
		else
			print_target(np);
	}
	putchar('>');
}

static void print_property(int depth, const struct edit *edit)
{
	int length = 0;
	const char *value = of_find_property(edit->np, edit->name, &length);

	printf("%.*s%s", depth, TABS, edit->kind == EDIT_DELETE ? "/delete-property/ " : "");
	print_name(edit->name);
	if (edit->kind == EDIT_CELLS)
		print_cells(edit->cells);
	else
		print_strings(value, length);
	puts(";");
}

static bool is_referred_to(const struct device_node *np)
{
	const struct edit *edit;
	unsigned int i;

	for (edit = edits; edit; edit = edit->next)
		for (i = 0; edit->cells && i < edit->cells->count; i++)
			if (edit->cells->nodes[i] == np)
				return true;

	return false;
}

static void print_body(int depth, const struct device_node *np)
{
	const struct edit *edit;
	bool empty = true;

	for (edit = edits; edit; edit = edit->next) {
		if (edit->np != np || edit->kind == EDIT_NODE || edit->kind == EDIT_UNDONE)
			continue;
		if (edit->kind == EDIT_COMMENT)
			print_comment(depth, edit->name);
		else
			print_property(depth, edit);
		empty = false;
	}

	for (edit = edits; edit; edit = edit->next) {
		if (edit->kind != EDIT_NODE || edit->np->parent != np)
			continue;
		printf("%s%.*s", empty ? "" : "\n", depth, TABS);
		if (edit->name && (is_referred_to(edit->np) || !edit->np->child))
			printf("%s: ", edit->name);
		printf("%s {\n", edit->np->full_name);
		print_body(depth + 1, edit->np);
		printf("%.*s};\n", depth, TABS);
		empty = false;
	}
}

/* Prints one new node, to be pasted into another. */
void dts_print_node(const struct device_node *np)
{
	printf("%s {\n", np->full_name);
	print_body(1, np);
	puts("};");
}

/* Returns the board's own node that an edit is printed in, or NULL. */
static const struct device_node *home_of(const struct edit *edit)
{
	const struct device_node *np = edit->np;

	while (np && edit_that_added(np))
		np = np->parent;

	return np;
}

static void print_change(const struct device_node *np)
{
	putchar('\n');
	if (np->parent || edit_is_for_overlay())
		print_target(np);
	else
		putchar('/');
	puts(" {");
	print_body(1, np);
	puts("};");
}

/* Nothing in the board refers to a node that has no phandle, so the overlay may give it one. */
static void print_stand_in_labels(void)
{
	const struct device_node *np;
	bool numbers = false;

	for (np = of_tree.root; np; np = np->next) {
		if (!np->phandle || !is_referred_to(np) || !lacks_label(np))
			continue;

		numbers |= has_phandle(np);
		if (has_phandle(np) || !np->parent)
			continue;

		putchar('\n');
		print_target(np->parent);
		printf(" {\n\ttv_node%u: ", np->phandle);
		print_name(np->full_name);
		puts(" { };\n};");
	}

	if (numbers) {
		putchar('\n');
		print_comment(0,
			      "The board's tree lacks labels, so this overlay has phandles that fit only that very .dtb. Compile the board with dtc -@ to avoid that.");
	}
}

static void print_opening_comments(void)
{
	const struct edit *edit;

	for (edit = edits; edit; edit = edit->next)
		if (!edit->np)
			print_comment(0, edit->name);
}

/* Prints the new nodes below the root as a whole tree. They must refer to no other. */
void dts_print_tree(void)
{
	print_opening_comments();
	puts("\n/dts-v1/;");
	print_change(of_tree.root);
}

/* Prints the edits as an overlay, which always uses labels, or as source to append. */
void dts_print_edits(bool by_label)
{
	const struct edit *edit, *first;

	use_labels = by_label || edit_is_for_overlay();
	print_opening_comments();

	if (edit_is_for_overlay()) {
		puts("\n/dts-v1/;\n/plugin/;");
		print_stand_in_labels();
	}

	print_change(of_tree.root);
	for (edit = edits; edit; edit = edit->next) {
		for (first = edits; home_of(first) != home_of(edit); first = first->next)
			;
		if (first == edit && home_of(edit) && home_of(edit)->parent)
			print_change(home_of(edit));
	}
}
