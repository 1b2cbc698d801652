// SPDX-License-Identifier: GPL-2.0
/*
 * Prints the edits as device tree source. Names and strings from the input are sanitised or
 * escaped, so that they cannot turn into source code of their own.
 */

#include "core/node/config.h"
#include "dts.h"
#include "edit.h"
#include "formats/output.h"

#define TABS		"\t\t\t\t\t\t\t\t"
#define COMMENT_WIDTH	88
#define LETTERS		"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

static bool use_labels;

/* Replaces each character that is not a letter, a digit or in @others with an underscore. */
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

/*
 * Prints a list of strings. Special characters are escaped in hex, so that neither cpp nor dtc can
 * mistake part of a string for syntax.
 */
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

/* Prints a reference to a node: its label, or else its path. A compiled tree may have no labels. */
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

/*
 * Returns true if an overlay has no way to refer to @np in a property's value. That needs a label,
 * because an overlay can use a path only as the target of a fragment.
 */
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
		if (edit->replaced && !edit_is_for_overlay())
			printf("/delete-node/ %s;\n%.*s", edit->np->full_name, depth, TABS);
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

/*
 * Returns the existing node in whose block an edit is printed: the edited node, or its nearest
 * ancestor that is not new. Returns NULL for a comment on the whole output.
 */
static const struct device_node *board_node_of(const struct edit *edit)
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

/*
 * Gives a label to each node that the overlay refers to, if it has neither a label nor a phandle.
 * The label gives the node a new phandle, which is safe because nothing in the board's tree can
 * refer to it yet. A node that has a phandle is referred to by that number, with a warning.
 */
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

/* Prints the new nodes as a complete tree. They must not refer to any node of the input. */
void dts_print_tree(void)
{
	print_opening_comments();
	puts("\n/dts-v1/;");
	print_change(of_tree.root);
}

/*
 * Prints the edits as an overlay, or as source to append to the board's. An overlay always refers
 * to nodes by their labels, and appended source does so only with @by_label.
 */
void dts_print_edits(bool by_label)
{
	const struct edit *edit, *first;
	const struct device_node *np;

	use_labels = by_label || edit_is_for_overlay();
	print_opening_comments();

	if (edit_is_for_overlay()) {
		puts("\n/dts-v1/;\n/plugin/;");
		print_stand_in_labels();
	}

	print_change(of_tree.root);
	for (edit = edits; edit; edit = edit->next) {
		for (first = edits; board_node_of(first) != board_node_of(edit);
		     first = first->next)
			;
		np = board_node_of(edit);
		if (first == edit && np && np->parent && !edit_is_replaced(np))
			print_change(np);
	}
}
