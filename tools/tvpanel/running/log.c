// SPDX-License-Identifier: GPL-2.0
/* Finds what the kernel's log says of a device. */

#include "formats/dtb.h"
#include "log.h"

/* The digit of the least serious level that counts as a complaint, which is KERN_WARNING */
#define WARNING_LEVEL	'4'

/* EPROBE_DEFER, which is no failure */
#define DEFERRAL	": -517"

/* Returns a message without its level and its time. */
const char *log_text(const char *line)
{
	line = strchr(line, '>') ? strchr(line, '>') + 1 : line;
	while (*line == '[' && strchr(line, ']') && !isalpha((u8)line[1]))
		line = strchr(line, ']') + 1;

	return line + strspn(line, " ");
}

/* Returns true for the kernel's own warnings and errors. User space's have a higher number. */
bool log_is_complaint(const char *line)
{
	return line[0] == '<' && isdigit((u8)line[1]) && line[1] <= WARNING_LEVEL && line[2] == '>';
}

/* A device's own messages start with its driver and its name. Others name it after these words. */
bool log_mentions(const char *line, const struct device *device)
{
	return strstr(line, textf(" %s: ", device->name)) ||
	       strstr(line, textf("probe of %s ", device->name)) ||
	       strstr(line, textf("bind %s ", device->name));
}

/* Returns the last complaint about a device that has these @words, or NULL. */
const char *log_last(const struct device *device, const char *words)
{
	size_t i;

	for (i = running.log.count; i--; ) {
		const char *line = running.log.at[i];

		if (log_is_complaint(line) && strstr(line, words) && log_mentions(line, device))
			return log_text(line);
	}

	return NULL;
}

/*
 * If a device's probe has failed, returns its driver's complaint just before that, or else the line
 * with which the kernel reports the failure. Otherwise returns NULL.
 */
const char *log_failed_probe(const struct device *device)
{
	const char *const *lines = running.log.at;
	size_t i;

	for (i = running.log.count; i--; )
		if (strstr(lines[i], " failed with error ") && log_mentions(lines[i], device))
			return log_text(lines[i - (i && log_mentions(lines[i - 1], device))]);

	return NULL;
}

/* Returns the line that says that DRM failed to bind a device, unless it has bound that since. */
const char *log_failed_bind(const struct device *device)
{
	const char *failed = textf("failed to bind %s ", device->name);
	const char *bound = textf(": bound %s ", device->name);
	size_t i;

	for (i = running.log.count; i-- && !strstr(running.log.at[i], bound); )
		if (strstr(running.log.at[i], failed))
			return strstr(running.log.at[i], DEFERRAL) ? NULL :
								     log_text(running.log.at[i]);

	return NULL;
}
