/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_FINDINGS_H
#define TVPANEL_TOOL_FINDINGS_H

enum level { HINT, WARNING, ERROR };

/**
 * struct finding_kind - one kind of thing that a tree can get wrong
 * @id: its name. Users' scripts have these, so a name never changes.
 * @level: its usual level, which is also the highest that it can have
 * @meaning: one line for the list of ids
 * @fix: what to do about it, where that is always the same
 */
struct finding_kind {
	const char *id;
	enum level level;
	const char *meaning;
	const char *fix;
};

/*
 * Each kind is defined beside the check that finds it. The linker gathers them into one
 * table, as it does the kernel's initcalls.
 */
#define __finding_kinds	__attribute_of(__section__("finding_kinds"), __aligned__(sizeof(long)))
#define FINDING_KIND(name, ...)	const struct finding_kind name __finding_kinds = { __VA_ARGS__ }

/* The linker marks the two ends of that table with these. */
extern const struct finding_kind __start_finding_kinds[], __stop_finding_kinds[];

/**
 * struct finding - one thing that is wrong with the open tree, or may be
 * @kind: its kind
 * @level: how sure and how serious it is
 * @node: where it is
 * @message: what is wrong
 * @fix: what to do about it
 * @next: the one that was found next, or NULL
 */
struct finding {
	const struct finding_kind *kind;
	enum level level;
	const struct device_node *node;
	const char *message;
	const char *fix;
	struct finding *next;
};

/* The list of all that was found since findings_clear() */
extern struct finding *findings;

const struct finding_kind *finding_kind_named(const char *id);
void finding_kinds_print(void);
void findings_clear(void);
__printf(5, 6) void finding_as(enum level level, const struct finding_kind *kind,
			       const struct device_node *node, const char *fix,
			       const char *fmt, ...);
struct finding *const *findings_end(void);
void findings_ignore(const struct finding_kind *kind);
unsigned int findings_count(enum level level);
const struct finding *findings_first(enum level level);
void findings_print(void);

/* Adds a finding at the usual level of its kind. */
#define finding(kind, ...)	finding_as(ERROR, kind, __VA_ARGS__)

#endif
