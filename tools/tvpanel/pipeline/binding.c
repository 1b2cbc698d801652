// SPDX-License-Identifier: GPL-2.0
/* Tells the user that a tree describes its display in a vendor's own binding. */

#include "binding.h"
#include "graph.h"
#include "report/findings.h"
#include "vendor.h"

/* Returns the tree's first device that is in a vendor's binding, or an empty hop. */
struct hop find_vendor_binding(void)
{
	struct device_node *np;

	for (np = of_tree.root; np; np = np->next)
		if (hop_at(np).binding)
			return hop_at(np);

	return (struct hop){};
}

/* Says what follows from the binding of @hop, which must have one. */
static const char *binding_problem(const struct hop *hop)
{
	return textf("%s is in %s%s", path_of(hop->device), hop->binding->whose,
		     hop->binding->fbdev ? ", whose fbdev driver never calls a DRM panel" :
		     ", which mainline Linux cannot drive and the tool has no rules for");
}

/* Returns the same with its fix, as the reason why a command does nothing. */
const char *binding_refusal(const struct hop *hop)
{
	return textf("%s; %s", binding_problem(hop), hop->binding->fix);
}

static FINDING_KIND(vendor_binding, "vendor-binding", ERROR,
		    "The encoder is described for a vendor's own kernel.");

/* An fbdev driver needs no link to a panel, so a panel with no link is held to the whole tree. */
void check_binding(const struct pipeline *p)
{
	struct hop hop = p->num_hops ? p->hops[0] : find_vendor_binding();

	if (hop.binding && (p->num_hops || hop.binding->fbdev))
		finding_as(hop.binding->fbdev ? ERROR : WARNING, &vendor_binding, p->panel,
			   hop.binding->fix, "%s", binding_problem(&hop));
}
