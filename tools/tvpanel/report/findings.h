/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TVPANEL_TOOL_FINDINGS_H
#define TVPANEL_TOOL_FINDINGS_H

enum level { HINT, WARNING, ERROR };

/**
 * struct finding_kind - one kind of thing that a tree can get wrong
 * @id: the name of the kind. Users' scripts rely on these names, so they never change.
 * @level: the usual level of such a finding, which is also the highest that it can have
 * @meaning: a one-line description, for the list of ids in the help
 * @fix: what to do about such a finding, if the advice is always the same; or NULL
 */
struct finding_kind {
	const char *id;
	enum level level;
	const char *meaning;
	const char *fix;
};

/*
 * Each kind is defined beside the check that reports it. The linker gathers all the kinds into one
 * table, as it does with the kernel's initcalls.
 */
#define __finding_kinds	__attribute_of(__section__("finding_kinds"), __aligned__(sizeof(long)))
#define FINDING_KIND(name, ...)	const struct finding_kind name __finding_kinds = { __VA_ARGS__ }

/* The linker defines these symbols at the two ends of the table of kinds. */
extern const struct finding_kind __start_finding_kinds[], __stop_finding_kinds[];

/**
 * struct finding - one thing that is wrong with the open tree, or may be
 * @kind: the kind of finding
 * @level: how certain and how serious the finding is
 * @node: the node that the finding is about
 * @message: what is wrong
 * @fix: what to do about it
 * @next: the next finding in the list, or NULL
 */
struct finding {
	const struct finding_kind *kind;
	enum level level;
	const struct device_node *node;
	const char *message;
	const char *fix;
	struct finding *next;
};

/* The list of the findings since the last findings_clear() */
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
