// SPDX-License-Identifier: GPL-2.0
/*
 * Reads the running kernel's device tree. Unlike /sys/firmware/fdt, the folder in sysfs has the
 * overlays that were applied after boot too, and any user may read it.
 */

#include <dirent.h>
#include <libfdt.h>

#include "dtb.h"
#include "live-tree.h"
#include "output.h"

#define MAX_PROPERTY_BYTES	(1024 * 1024)

static int is_visible(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

/* Lists a folder by name, into memory that lasts until tree_close(). Returns the count, or -1. */
int list_folder(const char *path, struct dirent ***entries)
{
	struct dirent **found;
	int i, count = scandir(path, &found, is_visible, alphasort);

	if (count < 0)
		return count;

	*entries = tree_alloc(count * sizeof(*found));
	for (i = 0; i < count; i++) {
		(*entries)[i] = memcpy(tree_alloc(sizeof(**found)), found[i], found[i]->d_reclen);
		free(found[i]);
	}
	free(found);

	return count;
}

/* Only root may read a property that holds a secret, and no check needs one. So that is empty. */
static int add_property(void *fdt, const char *path, const char *name)
{
	static char value[MAX_PROPERTY_BYTES];
	FILE *stream = fopen(path, "rb");
	size_t size = stream ? fread(value, 1, sizeof(value), stream) : 0;

	if (stream)
		fclose(stream);

	return fdt_property(fdt, name, value, size);
}

/* A flattened node has its properties before its children. Returns 0, or an error of libfdt. */
static int add_node(void *fdt, const char *path, const char *name)
{
	struct dirent **entries;
	int i, count = list_folder(path, &entries), error = fdt_begin_node(fdt, name);

	for (i = 0; !error && i < count; i++)
		if (entries[i]->d_type != DT_DIR)
			error = add_property(fdt, textf("%s/%s", path, entries[i]->d_name),
					     entries[i]->d_name);

	for (i = 0; !error && i < count; i++)
		if (entries[i]->d_type == DT_DIR)
			error = add_node(fdt, textf("%s/%s", path, entries[i]->d_name),
					 entries[i]->d_name);

	return error ?: fdt_end_node(fdt);
}

/* Makes a .dtb of the running kernel's tree, until tree_close(). Returns the exit status. */
int live_tree_read(struct file *file)
{
	void *fdt = tree_alloc(FILE_MAX_BYTES);
	struct dirent **entries;
	int error;

	if (list_folder(LIVE_TREE, &entries) < 0)
		return bad_input("%s: %s; --running is for a board that has booted a device tree",
				 LIVE_TREE, strerror(errno));

	error = fdt_create(fdt, FILE_MAX_BYTES) ?: fdt_finish_reservemap(fdt) ?:
		add_node(fdt, LIVE_TREE, "") ?: fdt_finish(fdt);
	if (error)
		return bad_input("%s: %s; a tree may have up to 16 MiB", LIVE_TREE,
				 fdt_strerror(error));

	*file = (struct file){ LIVE_TREE, fdt, fdt_totalsize(fdt) };

	return 0;
}
