// SPDX-License-Identifier: GPL-2.0
/* Implements the kernel's functions for reading device tree nodes, on the tool's open tree. */

#include <libfdt.h>

struct of_tree of_tree;

int of_compare_phandles(const void *a, const void *b)
{
	u32 first = (*(struct device_node *const *)a)->phandle;
	u32 second = (*(struct device_node *const *)b)->phandle;

	return (first > second) - (first < second);
}

const void *of_find_property(const struct device_node *np, const char *name, int *bytes)
{
	const struct property *property;

	for_each_property_of_node(np, property) {
		if (strcmp(property->name, name))
			continue;
		if (bytes)
			*bytes = property->length;
		return property->value;
	}

	return NULL;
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

	found = bsearch(&wanted, of_tree.by_phandle, of_tree.count, sizeof(wanted),
			of_compare_phandles);

	if (found)
		return *found;

	wanted = phandle && of_tree.edited ? of_tree.root : NULL;
	while (wanted && wanted->phandle != phandle)
		wanted = wanted->next;

	return wanted;
}

const char *of_next_string(const struct device_node *np, const char *property, const char *previous)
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

	for (index = 0; (entry = of_next_string(np, name, entry)); index++)
		if (!strcmp(entry, string))
			return index;

	return -ENODATA;
}

struct device_node *of_graph_get_port_by_id(struct device_node *np, u32 id)
{
	struct device_node *port = (of_get_child_by_name(np, "ports") ?: np)->child;

	for (; port; port = port->sibling) {
		u32 reg = 0;

		of_property_read_u32(port, "reg", &reg);
		if (of_node_name_eq(port, "port") && reg == id)
			break;
	}

	return port;
}
