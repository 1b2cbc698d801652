// SPDX-License-Identifier: GPL-2.0
/* Says how much the tool knows of each hop of a pipeline. */

#include "formats/output.h"
#include "proof.h"

static const struct {
	const char *word, *phrase;
} proofs[] = {
	[NOT_CHECKED] = { "not checked" },
	[READ] = { "read", "only read, not booted" },
	[TESTED] = { "tested", "tested on a hand-made board" },
	[BOOTED] = { "booted", "booted" },
};

/* The same driver may behave otherwise on another SoC, or behind another encoder. */
static bool is_booted(const struct pipeline *p, const struct proved *entry)
{
	unsigned int i;

	for (i = 0; entry->hops[i]; i++)
		if (i == p->num_hops || !p->hops[i].driver || p->hops[i].driver->kernel ||
		    !node_matches(p->hops[i].device, entry->hops[i]))
			return false;

	return node_matches(of_tree.root, entry->soc);
}

/* A chip that has only run on a hand-made board stays tested, whichever SoC feeds it. */
enum proof hop_proof(const struct pipeline *p, const struct hop *hop)
{
	const struct proved *entry;
	enum proof proof = READ;

	if (!hop->driver)
		return NOT_CHECKED;

	for (entry = proved; entry->hops[0]; entry++) {
		if (!entry->soc && node_matches(hop->device, entry->hops[0]))
			return TESTED;
		if (entry->soc && is_booted(p, entry))
			proof = BOOTED;
	}

	return proof;
}

/* Returns the end of a sentence on a hop that needs a vendor's kernel, or else "". */
const char *hop_kernel_note(const struct hop *hop)
{
	return hop->driver->vendor_only ? "; mainline Linux cannot drive this node" : "";
}

/* Returns the words that end a refusal which rests on a hop's rules. They may be "". */
const char *hop_caveat(const struct pipeline *p, const struct hop *hop)
{
	if (hop_proof(p, hop) != READ)
		return "";

	return textf(" (this rule was only read from %s in %s, not booted)", hop->driver->name,
		     driver_kernel(hop->driver));
}

/* Adds a hop's caveat to each error from @first on, which may be NULL. */
void caveat_errors(const struct pipeline *p, const struct hop *hop, struct finding *first)
{
	for (; first; first = first->next)
		if (first->level == ERROR)
			first->message = textf("%s%s", first->message, hop_caveat(p, hop));
}

/* The graph may end at a bridge, or at a driver that we do not know. */
static bool lacks_controller(const struct pipeline *p)
{
	const struct driver *last = p->num_hops ? p->hops[p->num_hops - 1].driver : NULL;

	return !p->num_hops || (last && !last->controller);
}

bool pipeline_is_checked(const struct pipeline *p)
{
	const struct hop *hop;

	for_each_hop(hop, p)
		if (!hop->driver)
			return false;

	return !lacks_controller(p);
}

/* A @hop with no node stands for a controller that the graph does not lead to. */
static void print_hop(const struct pipeline *p, const struct hop *hop)
{
	const char *path = hop->channel ? path_of(hop->channel) : NULL;
	const struct driver *driver = hop->driver;
	enum proof proof = hop_proof(p, hop);

	if (json) {
		json_open(NULL, '{');
		json_text("path", path);
		json_raw("checked", driver ? "true" : "false");
		json_text("driver", driver ? driver->name : NULL);
		json_text("kernel", driver ? driver_kernel(driver) : NULL);
		json_raw("booted", proof == BOOTED ? "true" : "false");
		json_text("proof", proofs[proof].word);
		json_close('}');
	} else if (driver) {
		put_line("    %s: checked against %s in %s (%s)%s", path, driver->name,
			 driver_kernel(driver), proofs[proof].phrase, hop_kernel_note(hop));
	} else if (path) {
		put_line("    %s: not checked: check its ports, clocks, mappings and order by hand",
			 path);
	} else {
		put_line("    the controller: not checked: the graph does not lead to it");
	}
}

/* Lists the hops. In JSON, this adds to the panel's object. */
void pipeline_print(const struct pipeline *p)
{
	const struct hop *hop;

	json_text("path", path_of(p->panel));
	if (!json)
		put_line("%s is driven by:", path_of(p->panel));

	json_open("hops", '[');
	for_each_hop(hop, p)
		print_hop(p, hop);
	if (lacks_controller(p))
		print_hop(p, &(struct hop){});
	json_close(']');
}
