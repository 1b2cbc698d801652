// SPDX-License-Identifier: GPL-2.0
/* Prints device tree source. Whatever came from the input stays text in it. */

#include "dtb.h"
#include "dts.h"
#include "output.h"

#define TABS	"\t\t\t\t\t\t"

const char *const dts_marks[2] = { "dual-lvds-odd-pixels", "dual-lvds-even-pixels" };

/* Replaces each character that is neither a letter, a digit nor in @others. */
static void keep_only(char *text, const char *others)
{
	for (; *text; text++)
		if (!isascii(*text) || !(isalnum(*text) || strchr(others, *text)))
			*text = '_';
}

/* Only for text of our own */
void dts_line(int depth, const char *fmt, ...)
{
	va_list args;

	printf("%.*s", depth, TABS);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	putchar('\n');
}

void dts_comment(int depth, const char *fmt, ...)
{
	char text[2 * PATH_SIZE];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);

	keep_only(text, " ,.:;-+/@#'()<>=");
	dts_line(depth, "/* %s */", text);
}

/* Escapes are in hex, so that neither cpp nor dtc can find anything else in the string. */
void dts_string(int depth, const char *name, const char *value)
{
	printf("%.*s%s = \"", depth, TABS, name);
	for (; *value; value++) {
		if (*value >= ' ' && *value <= '~' && !strchr("\"\\?", *value))
			putchar(*value);
		else
			printf("\\x%02x", (u8)*value);
	}
	puts("\";");
}

/* By path, because a compiled tree need not have its labels. Valid until the next call. */
const char *dts_reference(const struct device_node *np)
{
	static char text[PATH_SIZE + 4];
	char path[PATH_SIZE], *twice;

	node_path(np, path, sizeof(path));
	keep_only(path, ",._+-@/#");
	while ((twice = strstr(path, "//")))
		twice[1] = '_';
	snprintf(text, sizeof(text), "&{%s}", path);

	return text;
}

void dts_size(u32 width_mm, u32 height_mm, u32 width, u32 height)
{
	if (!width_mm || !height_mm) {
		dts_comment(2, "Guess: the input has no size, so this is four pixels to a mm.");
		width_mm = div_up(width, 4);
		height_mm = div_up(height, 4);
	}

	dts_line(2, "width-mm = <%u>;", width_mm);
	dts_line(2, "height-mm = <%u>;", height_mm);
}

static void dts_axis(int depth, char name, const struct tvpanel_axis *axis)
{
	dts_line(depth, "%cactive = <%u>;", name, axis->active);
	dts_line(depth, "%cfront-porch = <%u>;", name, axis->front);
	dts_line(depth, "%csync-len = <%u>;", name, axis->sync);
	dts_line(depth, "%cback-porch = <%u>;", name, axis->back);
}

/* The caller closes the node. */
void dts_open_timing(int depth, const struct tvpanel_mode *mode)
{
	dts_line(depth, "panel-timing {");
	dts_line(depth + 1, "clock-frequency = <%u>;", mode->clock_hz);
	dts_axis(depth + 1, 'h', &mode->h);
	dts_axis(depth + 1, 'v', &mode->v);
}

/* The first opens the ports node too, one level above @depth. */
void dts_open_port(int depth, int number, const char *marks)
{
	if (!number) {
		dts_line(depth - 1, "ports {");
		dts_line(depth, "#address-cells = <1>;");
		dts_line(depth, "#size-cells = <0>;");
	}

	putchar('\n');
	dts_line(depth, "port@%d {", number);
	dts_line(depth + 1, "reg = <%d>;", number);
	if (marks)
		dts_line(depth + 1, "%s;", marks);
}
