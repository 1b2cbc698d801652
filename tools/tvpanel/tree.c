// SPDX-License-Identifier: GPL-2.0
/*
 * Reads a flattened tree. libfdt finds a parent or a phandle by scanning the
 * whole file, so the nodes are indexed once, to keep a check linear.
 */

#include <fnmatch.h>
#include <libfdt.h>

#define MAX_DEPTH	62	/* the kernel unflattens no deeper */

static const void *fdt;
static struct device_node *nodes, **by_phandle;
static size_t num_nodes;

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
	if (size > TREE_MAX_BYTES)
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

static int compare_phandles(const void *a, const void *b)
{
	u32 first = (*(struct device_node *const *)a)->phandle;
	u32 second = (*(struct device_node *const *)b)->phandle;

	return (first > second) - (first < second);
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

	for (i = 0; i < num_nodes; i++, offset = fdt_next_node(fdt, offset, &depth)) {
		struct device_node *np = &nodes[i];

		if (depth >= MAX_DEPTH)
			return "the nodes nest too deeply for the kernel";

		np->offset = offset;
		np->full_name = fdt_get_name(fdt, offset, NULL);
		if (!np->full_name)
			return "the tree is damaged";
		if (of_node_name_eq(np, "__overlay__"))
			return "this is an overlay; apply it to its board with fdtoverlay first";

		np->phandle = fdt_get_phandle(fdt, offset);
		np->parent = depth ? latest[depth - 1] : NULL;
		np->next = i + 1 < num_nodes ? np + 1 : NULL;
		np->enabled = status_is_okay(np) && (!depth || np->parent->enabled);
		if (latest[depth])
			latest[depth]->sibling = np;
		else if (depth)
			np->parent->child = np;
		latest[depth] = np;
		latest[depth + 1] = NULL;
		by_phandle[i] = np;
	}

	qsort(by_phandle, num_nodes, sizeof(*by_phandle), compare_phandles);
	note_users();

	return NULL;
}

/* Returns why the tree cannot be read, or NULL. @data must be 8-byte aligned. */
const char *tree_open(const void *data, size_t size, struct device_node **root)
{
	const char *error = check_file(data, size);
	int offset = 0, depth = 0;

	if (error)
		return error;

	fdt = data;
	for (num_nodes = 0; offset >= 0 && depth >= 0; num_nodes++)
		offset = fdt_next_node(fdt, offset, &depth);

	nodes = calloc(num_nodes, sizeof(*nodes));
	by_phandle = calloc(num_nodes, sizeof(*by_phandle));
	*root = nodes;

	return nodes && by_phandle ? index_nodes() : "out of memory";
}

void tree_close(void)
{
	free(nodes);
	free(by_phandle);
	nodes = NULL;
	by_phandle = NULL;
}

const void *of_find_property(const struct device_node *np, const char *name, int *bytes)
{
	return fdt_getprop(fdt, np->offset, name, bytes);
}

static struct property *property_at(int offset, struct property *property)
{
	property->offset = offset;
	property->value = offset < 0 ? NULL :
			  fdt_getprop_by_offset(fdt, offset, &property->name, &property->length);

	return property->value ? property : NULL;
}

struct property *property_first(const struct device_node *np, struct property *property)
{
	return property_at(fdt_first_property_offset(fdt, np->offset), property);
}

struct property *property_next(struct property *property)
{
	return property_at(fdt_next_property_offset(fdt, property->offset), property);
}

u32 node_u32(const struct device_node *np, const char *property, u32 otherwise)
{
	of_property_read_u32(np, property, &otherwise);

	return otherwise;
}

int of_property_read_u32_index(const struct device_node *np, const char *name, u32 index,
			       u32 *value)
{
	int bytes;
	const fdt32_t *cells = of_find_property(np, name, &bytes);

	if (!cells || bytes / 4 <= (s64)index)
		return -EINVAL;

	*value = fdt32_ld(&cells[index]);

	return 0;
}

int of_property_read_u32_array(const struct device_node *np, const char *name, u32 *values,
			       size_t count)
{
	while (count--)
		if (of_property_read_u32_index(np, name, count, &values[count]))
			return -EINVAL;

	return 0;
}

int of_property_read_string(const struct device_node *np, const char *name, const char **value)
{
	int bytes;
	const char *text = of_find_property(np, name, &bytes);

	if (!text || bytes <= 0 || !memchr(text, '\0', bytes))
		return -EINVAL;

	*value = text;

	return 0;
}

bool of_node_name_eq(const struct device_node *np, const char *name)
{
	size_t length = strcspn(np->full_name, "@");

	return length == strlen(name) && !memcmp(np->full_name, name, length);
}

struct device_node *of_get_child_by_name(const struct device_node *np, const char *name)
{
	struct device_node *child = np->child;

	while (child && !of_node_name_eq(child, name))
		child = child->sibling;

	return child;
}

struct device_node *of_find_node_by_phandle(u32 phandle)
{
	struct device_node key = { .phandle = phandle }, *wanted = &key, **found;

	found = bsearch(&wanted, by_phandle, num_nodes, sizeof(*by_phandle), compare_phandles);

	return phandle && found ? *found : NULL;
}

struct device_node *node_follow(const struct device_node *np, const char *property)
{
	u32 phandle = 0;

	of_property_read_u32(np, property, &phandle);

	return phandle ? of_find_node_by_phandle(phandle) : NULL;
}

static const char *next_string(const struct device_node *np, const char *property,
			       const char *previous)
{
	int bytes;
	const char *list = of_find_property(np, property, &bytes);
	const char *entry = previous ? previous + strlen(previous) + 1 : list;

	return list && bytes > 0 && memchr(entry, '\0', list + bytes - entry) ? entry : NULL;
}

int of_property_match_string(const struct device_node *np, const char *name, const char *string)
{
	const char *entry = NULL;
	int index;

	for (index = 0; (entry = next_string(np, name, entry)); index++)
		if (!strcmp(entry, string))
			return index;

	return -ENODATA;
}

/* The entry of the compatible list after @previous, or the first. */
const char *node_compatible(const struct device_node *np, const char *previous)
{
	return next_string(np, "compatible", previous);
}

/* Does a string of @property match this shell pattern? */
bool node_lists(const struct device_node *np, const char *property, const char *pattern)
{
	const char *entry = NULL;

	while ((entry = next_string(np, property, entry)))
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
