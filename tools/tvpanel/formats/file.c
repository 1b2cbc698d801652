// SPDX-License-Identifier: GPL-2.0
/* Reads a file, or standard input. */

#include "file.h"
#include "output.h"

/*
 * Reads the file @name, or standard input for "-", and returns the exit status. It reads until the
 * end, because a pipe has no size to ask for. The caller frees the data.
 */
int file_read(struct file *file, const char *name)
{
	FILE *stream = strcmp(name, "-") ? fopen(name, "rb") : stdin;
	char *data = malloc(FILE_MAX_BYTES + 1);
	size_t size = stream && data ? fread(data, 1, FILE_MAX_BYTES + 1, stream) : 0;
	int status = 0;

	if (!stream || !data || ferror(stream))
		status = bad_input("%s: %s%s", name, strerror(errno), errno == EISDIR ?
				   "; a running board's tree is /sys/firmware/fdt" : "");
	if (stream)
		fclose(stream);
	*file = (struct file){ name, data, size };

	return status;
}

/*
 * Copies the ASCII of @data to @text, without NULs and a console's colour codes, and returns @text.
 * That also decodes UTF-16, and drops a byte-order mark. @text needs @size + 1 bytes, and may be
 * @data itself.
 */
char *keep_ascii(char *text, const u8 *data, size_t size)
{
	size_t i, used = 0;

	for (i = 0; i < size; i++) {
		if (data[i] == '\e')
			while (i < size && !isalpha(data[i]))
				i++;
		else if (data[i] && isascii(data[i]))
			text[used++] = data[i];
	}
	text[used] = '\0';

	return text;
}
