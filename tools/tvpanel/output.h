/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_OUTPUT_H
#define TVPANEL_TOOL_OUTPUT_H

enum { EXIT_FINDINGS = 1, EXIT_BAD_INPUT = 2 };
enum level { WARNING, ERROR };

extern bool json;

void put_string(FILE *file, const char *text);
__printf(1, 2) int bad_input(const char *fmt, ...);

void findings_begin(void);
__printf(4, 5) void finding(enum level level, const struct device_node *np, const char *fix,
			    const char *fmt, ...);
int findings_end(unsigned int num_panels);

#endif
