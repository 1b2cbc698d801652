/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_OUTPUT_H
#define TVPANEL_TOOL_OUTPUT_H

#define PATH_SIZE	512

enum { EXIT_FINDINGS = 1, EXIT_BAD_INPUT = 2 };

extern bool json;

__printf(1, 2) void put_line(const char *fmt, ...);
__printf(1, 2) void complain(const char *fmt, ...);
__printf(1, 2) int bad_input(const char *fmt, ...);

void json_open(const char *key, char bracket);
void json_close(char bracket);
void json_raw(const char *key, const char *value);
void json_text(const char *key, const char *text);
void json_number(const char *key, double value);

#endif
