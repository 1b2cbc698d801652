/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_FILE_H
#define TVPANEL_TOOL_FILE_H

#define FILE_MAX_BYTES	(16 << 20)

/* A file's contents. If the file is too large, @size is FILE_MAX_BYTES + 1. */
struct file {
	const char *name;
	const void *data;
	size_t size;
};

int file_read(struct file *file, const char *name);
char *keep_ascii(char *text, const u8 *data, size_t size);

#endif
