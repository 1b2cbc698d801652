/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_FINDINGS_H
#define TVPANEL_TOOL_FINDINGS_H

#include "ids.h"

enum level { HINT, WARNING, ERROR };

/**
 * struct finding - one thing that is wrong with the open tree, or may be
 * @id: its kind
 * @level: how sure and how serious it is
 * @node: where it is
 * @message: what is wrong
 * @fix: what to do about it
 * @next: the one that was found next, or NULL
 */
struct finding {
	enum finding_id id;
	enum level level;
	const struct device_node *node;
	const char *message;
	const char *fix;
	struct finding *next;
};

/* The list of all that was found since findings_clear() */
extern struct finding *findings;

void findings_clear(void);
__printf(5, 6) void finding(enum finding_id id, enum level level, const struct device_node *node,
			    const char *fix, const char *fmt, ...);
void findings_ignore(enum finding_id id);
unsigned int findings_count(enum level level);
const struct finding *findings_first(enum level level);
void findings_print(void);

#endif
