// SPDX-License-Identifier: GPL-2.0
/* Collects what the checks find, and prints the list as text or as JSON. */

#include "findings.h"
#include "formats/dtb.h"
#include "formats/output.h"

static const char *const level_names[] = { "hint", "warning", "error" };

struct finding *findings;
static struct finding **end = &findings;

/* Returns the kind that has this id, or NULL. */
const struct finding_kind *finding_kind_named(const char *id)
{
	const struct finding_kind *kind;

	for (kind = __start_finding_kinds; kind < __stop_finding_kinds; kind++)
		if (!strcmp(kind->id, id))
			return kind;

	return NULL;
}

static int compare_ids(const void *a, const void *b)
{
	return strcmp(((const struct finding_kind *)a)->id, ((const struct finding_kind *)b)->id);
}

/* Lists every kind, in the order of their ids. */
void finding_kinds_print(void)
{
	size_t i, count = __stop_finding_kinds - __start_finding_kinds;
	struct finding_kind *kinds = tree_alloc(count * sizeof(*kinds));

	memcpy(kinds, __start_finding_kinds, count * sizeof(*kinds));
	qsort(kinds, count, sizeof(*kinds), compare_ids);
	for (i = 0; i < count; i++)
		printf("  %-19s %-8s %s\n", kinds[i].id, level_names[kinds[i].level],
		       kinds[i].meaning);
}

void findings_clear(void)
{
	findings = NULL;
	end = &findings;
}

/*
 * Adds a finding to the list. Its level is @level, or the level of @kind if that is lower. If @fix
 * is NULL, the fix of @kind is used. Otherwise @fix is not copied, so it must last until
 * tree_close().
 */
void finding_as(enum level level, const struct finding_kind *kind, const struct device_node *node,
		const char *fix, const char *fmt, ...)
{
	va_list args;

	*end = tree_alloc(sizeof(**end));
	va_start(args, fmt);
	**end = (struct finding){
		kind, min(level, kind->level), node, vtextf(fmt, args), fix ?: kind->fix
	};
	va_end(args);
	end = &(*end)->next;
}

/*
 * Returns the link at the end of the list. It holds NULL until another finding is added, and then
 * points at that finding, so a caller can visit all the findings that were added after this call.
 */
struct finding *const *findings_end(void)
{
	return end;
}

/* Takes the warnings and hints of one kind off the list. An error always stays. */
void findings_ignore(const struct finding_kind *kind)
{
	end = &findings;
	while (*end) {
		if ((*end)->kind == kind && (*end)->level != ERROR)
			*end = (*end)->next;
		else
			end = &(*end)->next;
	}
}

unsigned int findings_count(enum level level)
{
	const struct finding *found;
	unsigned int count = 0;

	for (found = findings; found; found = found->next)
		count += found->level == level;

	return count;
}

/* Returns the first finding of this level, or NULL. */
const struct finding *findings_first(enum level level)
{
	const struct finding *found = findings;

	while (found && found->level != level)
		found = found->next;

	return found;
}

static void print_text(const struct finding *found)
{
	put_line("%s: %s: %s [%s]", path_of(found->node), level_names[found->level], found->message,
		 found->kind->id);
	put_line("    fix: %s", found->fix);
}

static void print_json(const struct finding *found)
{
	json_open(NULL, '{');
	json_text("id", found->kind->id);
	json_text("path", path_of(found->node));
	json_text("level", level_names[found->level]);
	json_text("message", found->message);
	json_text("fix", found->fix);
	json_close('}');
}

void findings_print(void)
{
	const struct finding *found;

	json_open("findings", '[');
	for (found = findings; found; found = found->next)
		(json ? print_json : print_text)(found);
	json_close(']');
}
