// SPDX-License-Identifier: GPL-2.0
/* Reads a file, and runs a command on it. */

#include "check.h"
#include "convert.h"
#include "file.h"
#include "output.h"
#include "show.h"

int run_on_data(enum file_command command, const char *name, const void *data, size_t size)
{
	struct device_node *root;
	const char *error;
	int status;

	if (command == FILE_CONVERT && size && !is_tree(data, size))
		return convert_edid(name, data, size);

	error = tree_open(data, size, &root);
	if (error)
		status = bad_input("%s: %s", name, error);
	else if (command == FILE_CHECK)
		status = check_tree(root);
	else if (command == FILE_CONVERT)
		status = convert_tree(root, name);
	else
		status = show_tree(root, name, command == FILE_MODES);
	tree_close();

	return status;
}

/* Reads to the end, because a pipe has no size to ask for. */
int run_on_file(enum file_command command, const char *name)
{
	FILE *file = strcmp(name, "-") ? fopen(name, "rb") : stdin;
	char *data = malloc(TREE_MAX_BYTES + 1);
	size_t size = file && data ? fread(data, 1, TREE_MAX_BYTES + 1, file) : 0;
	int status;

	if (!file || !data || ferror(file))
		status = bad_input("%s: %s%s", name, strerror(errno), errno == EISDIR ?
				   "; a running board's tree is /sys/firmware/fdt" : "");
	else
		status = run_on_data(command, name, data, size);

	free(data);
	if (file)
		fclose(file);

	return status;
}
