// SPDX-License-Identifier: GPL-2.0
/*
 * Reads a flattened device tree. libfdt scans the whole file to find a parent or a phandle, so the
 * tree is unflattened once, which keeps the time of a check linear in the tree's size.
 */

#include <fnmatch.h>
#include <libfdt.h>

#include "dtb.h"
#include "output.h"

#define MAX_DEPTH	62	/* the kernel unflattens no deeper */

/* The list of all the memory from tree_alloc(), which tree_close() frees */
static struct block {
	struct block *next;
	u64 data[];
} *blocks;

/* Returns zeroed memory that lasts until tree_close(). */
void *tree_alloc(size_t size)
{
	struct block *block = calloc(1, sizeof(*block) + size);

	if (!block)
		exit(bad_input("out of memory"));

	block->next = blocks;
	blocks = block;

	return block->data;
}

/* Returns a formatted string that lasts until tree_close(). */
char *vtextf(const char *fmt, va_list args)
{
	char text[2 * PATH_SIZE];
	size_t size;

	vsnprintf(text, sizeof(text), fmt, args);
	size = strlen(text) + 1;

	return memcpy(tree_alloc(size), text, size);
}

char *textf(const char *fmt, ...)
{
	va_list args;
	char *text;

	va_start(args, fmt);
	text = vtextf(fmt, args);
	va_end(args);

	return text;
}

/* Returns true if the data starts with the FDT magic, or with as much of it as fits. */
bool is_tree(const void *data, size_t size)
{
	return !memcmp(data, "\xd0\x0d\xfe\xed", min(size, 4));
}

/*
 * Returns true if a property's length is negative or impossibly large. libfdt 1.6 treats the length
 * as signed, and a length of -12 makes it loop for ever.
 */
static bool has_negative_length(const void *fdt)
{
	int offset = 0, next;
	u32 tag;

	while ((tag = fdt_next_tag(fdt, offset, &next)) != FDT_END) {
		const struct fdt_property *prop = fdt_offset_ptr(fdt, offset, sizeof(*prop));

		if (tag == FDT_PROP && (!prop || fdt32_ld(&prop->len) > FILE_MAX_BYTES))
			return true;
		offset = next;
	}

	return false;
}

static const char *check_file(const char *data, size_t size)
{
	size_t i;

	if (!size)
		return "the file is empty";
	if (size > FILE_MAX_BYTES)
		return "the file is too large; a tree may have up to 16 MiB";

	if (!is_tree(data, size)) {
		/* NUL bytes count as text here, because UTF-16 text has them. */
		for (i = 0; i < min(size, 256); i++)
			if (data[i] && iscntrl((u8)data[i]) && !isspace((u8)data[i]))
				return "this is no .dtb, because its magic number is wrong";
		return "this is text, not a .dtb; compile a .dts first: make dtbs, or dtc -O dtb";
	}

	if (size < sizeof(struct fdt_header) || size < fdt_totalsize(data))
		return "the file is cut short: it is smaller than its header says";

	/* libfdt can crash on a damaged tree in a format older than version 16. */
	if (fdt_version(data) < 16)
		return "the format's version is below 16, but must be 16 or 17";

	/* libfdt does not check this, and would read the tags from misaligned addresses. */
	if (fdt_off_dt_struct(data) % FDT_TAGSIZE || fdt_off_mem_rsvmap(data) % sizeof(fdt64_t))
		return "the tree is damaged, because one of its blocks is not aligned";

	if (fdt_check_header(data) || has_negative_length(data) || fdt_check_full(data, size))
		return "the tree is damaged";

	return NULL;
}

/* Returns true if the node's own status is okay, whatever the status of its ancestors. */
bool status_is_okay(const struct device_node *np)
{
	const char *status = "okay";

	of_property_read_string(np, "status", &status);

	return !strcmp(status, "okay") || !strcmp(status, "ok");
}

/* Recomputes each node's @enabled and @user. Call this after an edit that may change them. */
void tree_update(void)
{
	struct device_node *np, *target;
	struct property *property;

	for (np = of_tree.root; np; np = np->next) {
		np->enabled = status_is_okay(np) && (!np->parent || np->parent->enabled);
		np->user = NULL;
	}

	for (np = of_tree.root; np; np = np->next) {
		for_each_property_of_node(np, property) {
			const char *name = property->name;

			if (!np->enabled ||
			    (strcmp(name, "backlight") &&
			     strcmp(strchr(name, ',') ?: "", ",panel")))
				continue;

			target = node_follow(np, name);
			if (target)
				target->user = np;
		}
	}
}

static bool read_node(const void *fdt, int offset, struct device_node *np)
{
	struct property **last = &np->properties, *property;

	np->full_name = fdt_get_name(fdt, offset, NULL);
	np->phandle = fdt_get_phandle(fdt, offset);
	fdt_for_each_property_offset(offset, fdt, offset) {
		property = tree_alloc(sizeof(*property));
		property->value = fdt_getprop_by_offset(fdt, offset, &property->name,
							&property->length);
		if (!property->value)
			return false;
		*last = property;
		last = &property->next;
	}

	return np->full_name;
}

/* Returns why the tree cannot be read, or NULL. */
static const char *read_tree(const void *fdt)
{
	struct device_node *latest[MAX_DEPTH + 1] = {}, **last = &of_tree.root, *np;
	int offset = 0, depth = 0;
	size_t count = 0;

	of_tree = (struct of_tree){};
	for (; offset >= 0 && depth >= 0; offset = fdt_next_node(fdt, offset, &depth), count++) {
		np = tree_alloc(sizeof(*np));
		if (depth >= MAX_DEPTH)
			return "the nodes nest too deeply for the kernel";
		if (!read_node(fdt, offset, np))
			return "the tree is damaged";
		if (of_node_name_eq(np, "__overlay__"))
			return "this is an overlay; apply it to its board with fdtoverlay first";

		np->parent = depth ? latest[depth - 1] : NULL;
		if (latest[depth])
			latest[depth]->sibling = np;
		else if (depth)
			np->parent->child = np;
		latest[depth] = np;
		latest[depth + 1] = NULL;
		*last = np;
		last = &np->next;
	}

	of_tree.by_phandle = tree_alloc(count * sizeof(np));
	for (np = of_tree.root; np; np = np->next)
		if (np->phandle)
			of_tree.by_phandle[of_tree.count++] = np;
	qsort(of_tree.by_phandle, of_tree.count, sizeof(np), of_compare_phandles);
	tree_update();

	return NULL;
}

/* Opens a tree that has a root and nothing else. */
struct device_node *tree_open_empty(void)
{
	of_tree = (struct of_tree){ tree_alloc(sizeof(*of_tree.root)) };
	of_tree.root->full_name = "";
	of_tree.by_phandle = tree_alloc(0);

	return of_tree.root;
}

/*
 * Makes @file the open tree, and returns its root. On bad input, prints the reason and returns
 * NULL. The file's data must be 8-byte aligned.
 *
 * The nodes of a tree that was open before can still be read, but their phandles can no longer be
 * followed.
 */
struct device_node *tree_open(const struct file *file)
{
	const char *error = check_file(file->data, file->size) ?: read_tree(file->data);

	if (error)
		bad_input("%s: %s", file->name, error);

	return error ? NULL : of_tree.root;
}

void tree_close(void)
{
	while (blocks) {
		struct block *next = blocks->next;

		free(blocks);
		blocks = next;
	}
	of_tree = (struct of_tree){};
}

u32 node_u32(const struct device_node *np, const char *property, u32 otherwise)
{
	of_property_read_u32(np, property, &otherwise);

	return otherwise;
}

struct device_node *node_follow(const struct device_node *np, const char *property)
{
	u32 phandle = 0;

	of_property_read_u32(np, property, &phandle);

	return phandle ? of_find_node_by_phandle(phandle) : NULL;
}

/* Returns the compatible that follows @previous, or the first if @previous is NULL. */
const char *node_compatible(const struct device_node *np, const char *previous)
{
	return of_next_string(np, "compatible", previous);
}

/* Returns true if a string of @property matches the shell pattern. */
bool node_lists(const struct device_node *np, const char *property, const char *pattern)
{
	const char *entry = NULL;

	while ((entry = of_next_string(np, property, entry)))
		if (!fnmatch(pattern, entry, 0))
			return true;

	return false;
}

bool node_matches(const struct device_node *np, const char *pattern)
{
	return node_lists(np, "compatible", pattern);
}

/* Returns true if a name matches one of the shell patterns, whose list ends with NULL. */
bool is_one_of(const char *name, const char *const *patterns)
{
	while (*patterns && fnmatch(*patterns, name, 0))
		patterns++;

	return *patterns;
}

bool is_within(const struct device_node *np, const struct device_node *ancestor)
{
	while (np && np != ancestor)
		np = np->parent;

	return np;
}

/* Returns the first enabled node, from @np on, that is compatible with @pattern. */
struct device_node *node_find(struct device_node *np, const char *pattern)
{
	while (np && !(np->enabled && node_matches(np, pattern)))
		np = np->next;

	return np;
}

static size_t append_path(const struct device_node *np, char *buf, size_t size)
{
	size_t used;

	if (!np->parent)
		return 0;

	used = append_path(np->parent, buf, size);

	return used + scnprintf(buf + used, size - used, "/%s", np->full_name);
}

void node_path(const struct device_node *np, char *buf, size_t size)
{
	if (!append_path(np, buf, size))
		scnprintf(buf, size, "/");
}

const char *path_of(const struct device_node *np)
{
	char path[PATH_SIZE];

	node_path(np, path, sizeof(path));

	return textf("%s", path);
}

/* Returns the node's first label, or NULL. Only a tree compiled with dtc -@ has labels. */
const char *node_label(const struct device_node *np)
{
	const struct device_node *symbols = of_get_child_by_name(of_tree.root, "__symbols__");
	const struct property *property;
	char path[PATH_SIZE];

	node_path(np, path, sizeof(path));
	for (property = symbols ? symbols->properties : NULL; property; property = property->next)
		if (property->length == strlen(path) + 1 &&
		    !memcmp(property->value, path, property->length))
			return property->name;

	return NULL;
}

/* Returns the node that an entry of /aliases names, or NULL. */
struct device_node *node_aliased(const char *alias)
{
	const struct device_node *aliases = of_get_child_by_name(of_tree.root, "aliases");
	const char *path;

	return aliases && !of_property_read_string(aliases, alias, &path) ? node_named(path) : NULL;
}

/*
 * Finds a node by its label, its path, or its name with the unit address. Returns NULL if no node
 * matches, or if several do.
 */
struct device_node *node_named(const char *name)
{
	const struct device_node *symbols = of_get_child_by_name(of_tree.root, "__symbols__");
	struct device_node *np, *found = NULL;
	char path[PATH_SIZE];

	name += *name == '&';
	if (symbols)
		of_property_read_string(symbols, name, &name);

	for (np = of_tree.root; np; np = np->next) {
		node_path(np, path, sizeof(path));
		if (strcmp(name, path) && (!strchr(name, '@') || strcmp(name, np->full_name)))
			continue;
		if (found)
			return NULL;
		found = np;
	}

	return found;
}

/* Returns the port's endpoint whose reg is 0 or absent, or NULL. */
struct device_node *port_endpoint_0(struct device_node *port)
{
	struct device_node *endpoint;

	for_each_child_of_node(port, endpoint)
		if (of_node_name_eq(endpoint, "endpoint") && !node_u32(endpoint, "reg", 0))
			return endpoint;

	return NULL;
}
