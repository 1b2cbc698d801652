// SPDX-License-Identifier: GPL-2.0
/* Collects what the checks find, and prints the list as text or as JSON. */

#include "findings.h"
#include "formats/dtb.h"
#include "formats/output.h"
#include "ids.h"

static const char *const level_names[] = { "hint", "warning", "error" };

struct finding *findings;
static struct finding **end = &findings;

void findings_clear(void)
{
	findings = NULL;
	end = &findings;
}

/* Adds a finding to the list. @fix must last as long as the tree. */
void finding(enum finding_id id, enum level level, const struct device_node *node,
	     const char *fix, const char *fmt, ...)
{
	va_list args;

	*end = tree_alloc(sizeof(**end));
	va_start(args, fmt);
	**end = (struct finding){ id, level, node, vtextf(fmt, args), fix };
	va_end(args);
	end = &(*end)->next;
}

/* Takes the warnings and hints of one kind off the list. An error always stays. */
void findings_ignore(enum finding_id id)
{
	end = &findings;
	while (*end) {
		if ((*end)->id == id && (*end)->level != ERROR)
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
		 id_name(found->id));
	put_line("    fix: %s", found->fix);
}

static void print_json(const struct finding *found)
{
	json_open(NULL, '{');
	json_text("id", id_name(found->id));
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
