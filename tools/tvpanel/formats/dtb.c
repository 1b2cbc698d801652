// SPDX-License-Identifier: GPL-2.0
/*
 * Reads a flattened tree. libfdt finds a parent or a phandle by scanning the
 * whole file, so the nodes are indexed once, to keep a check linear.
 */

#include <fnmatch.h>
#include <libfdt.h>

#include "dtb.h"
#include "output.h"

#define MAX_DEPTH	62	/* the kernel unflattens no deeper */

static struct device_node *nodes;

/* Or the start of one */
bool is_tree(const void *data, size_t size)
{
	return !memcmp(data, "\xd0\x0d\xfe\xed", min(size, 4));
}

static const char *check_file(const char *data, size_t size)
{
	size_t i;

	if (!size)
		return "the file is empty";
	if (size > FILE_MAX_BYTES)
		return "the file is too large, allowed: up to 16 MiB";

	if (!is_tree(data, size)) {
		/* NULs are let through for the sake of UTF-16. */
		for (i = 0; i < min(size, 256); i++)
			if (data[i] && iscntrl((u8)data[i]) && !isspace((u8)data[i]))
				return "this is not a flattened device tree: wrong magic number";
		return "this is text, not a .dtb; compile a .dts first: make dtbs, or dtc -O dtb";
	}

	if (size < sizeof(struct fdt_header) || size < fdt_totalsize(data))
		return "the file is cut short: it is smaller than its header says";

	/* libfdt does not survive every damaged tree of the older versions. */
	if (fdt_version(data) < 16)
		return "the format's version is below 16, allowed: 16 or 17";

	return fdt_check_full(data, size) ? "the tree is damaged" : NULL;
}

static bool status_is_okay(const struct device_node *np)
{
	const char *status = "okay";

	of_property_read_string(np, "status", &status);

	return !strcmp(status, "okay") || !strcmp(status, "ok");
}

static void note_users(void)
{
	static const char *const properties[] = { "backlight", "fsl,panel", "nvidia,panel" };
	struct device_node *np, *target;
	size_t i;

	for (np = nodes; np; np = np->next) {
		for (i = 0; np->enabled && i < ARRAY_SIZE(properties); i++) {
			target = node_follow(np, properties[i]);
			if (target)
				target->user = np;
		}
	}
}

static const char *index_nodes(void)
{
	struct device_node *latest[MAX_DEPTH + 1] = {};
	int offset = 0, depth = 0;
	size_t i;

	for (i = 0; i < of_tree.count; i++, offset = fdt_next_node(of_tree.fdt, offset, &depth)) {
		struct device_node *np = &nodes[i];

		if (depth >= MAX_DEPTH)
			return "the nodes nest too deeply for the kernel";

		np->offset = offset;
		np->full_name = fdt_get_name(of_tree.fdt, offset, NULL);
		if (!np->full_name)
			return "the tree is damaged";
		if (of_node_name_eq(np, "__overlay__"))
			return "this is an overlay; apply it to its board with fdtoverlay first";

		np->phandle = fdt_get_phandle(of_tree.fdt, offset);
		np->parent = depth ? latest[depth - 1] : NULL;
		np->next = i + 1 < of_tree.count ? np + 1 : NULL;
		np->enabled = status_is_okay(np) && (!depth || np->parent->enabled);
		if (latest[depth])
			latest[depth]->sibling = np;
		else if (depth)
			np->parent->child = np;
		latest[depth] = np;
		latest[depth + 1] = NULL;
		of_tree.by_phandle[i] = np;
	}

	qsort(of_tree.by_phandle, of_tree.count, sizeof(*of_tree.by_phandle), of_compare_phandles);
	note_users();

	return NULL;
}

/* Returns why the tree cannot be read, or NULL. */
static const char *read_tree(const void *data, size_t size)
{
	const char *error = check_file(data, size);
	int offset = 0, depth = 0;

	if (error)
		return error;

	of_tree.fdt = data;
	for (of_tree.count = 0; offset >= 0 && depth >= 0; of_tree.count++)
		offset = fdt_next_node(of_tree.fdt, offset, &depth);

	nodes = calloc(of_tree.count, sizeof(*nodes));
	of_tree.by_phandle = calloc(of_tree.count, sizeof(*of_tree.by_phandle));
	of_tree.root = nodes;

	return nodes && of_tree.by_phandle ? index_nodes() : "out of memory";
}

/* Returns the root, or says why not and returns NULL. The data must be 8-byte aligned. */
struct device_node *tree_open(const struct file *file)
{
	const char *error = read_tree(file->data, file->size);

	if (error)
		bad_input("%s: %s", file->name, error);

	return error ? NULL : nodes;
}

void tree_close(void)
{
	free(nodes);
	free(of_tree.by_phandle);
	nodes = NULL;
	of_tree.by_phandle = NULL;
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

/* The entry of the compatible list after @previous, or the first. */
const char *node_compatible(const struct device_node *np, const char *previous)
{
	return of_next_string(np, "compatible", previous);
}

/* Does a string of @property match this shell pattern? */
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

/* The first enabled node, from @np on, that is compatible with @pattern */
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
