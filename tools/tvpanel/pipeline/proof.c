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

/*
 * Returns true if @entry lists this pipeline on this SoC. The SoC and every listed hop must match,
 * because the same driver may behave differently on another SoC or with another encoder.
 */
static bool is_booted(const struct pipeline *p, const struct proved *entry)
{
	unsigned int i;

	for (i = 0; entry->hops[i]; i++)
		if (i == p->num_hops || !p->hops[i].driver || p->hops[i].driver->kernel ||
		    !node_matches(p->hops[i].device, entry->hops[i]))
			return false;

	return node_matches(of_tree.root, entry->soc);
}

/*
 * Returns how far a hop's rules have been proved. A chip that has run only on a hand-made board
 * counts as TESTED, even if the SoC that feeds it has been booted.
 */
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

/* Returns a clause to append to a sentence about a hop that needs a vendor's kernel, or "". */
const char *hop_kernel_note(const struct hop *hop)
{
	return hop->driver->vendor_only ? "; mainline Linux cannot drive this node" : "";
}

/*
 * Returns the caveat to append to an error about @hop, one device of the pipeline, if its rules
 * were read from the driver's source but never tested by a boot. Otherwise returns "".
 */
const char *hop_caveat(const struct pipeline *p, const struct hop *hop)
{
	if (hop_proof(p, hop) != READ)
		return "";

	return textf(" (this rule was only read from %s in %s, not booted)", hop->driver->name,
		     driver_kernel(hop->driver));
}

/* Appends a hop's caveat to each error in the list of findings from @first, which may be NULL. */
void caveat_errors(const struct pipeline *p, const struct hop *hop, struct finding *first)
{
	for (; first; first = first->next)
		if (first->level == ERROR)
			first->message = textf("%s%s", first->message, hop_caveat(p, hop));
}

/*
 * Returns true if the graph is known to end before it reaches a controller. A last hop with no
 * rules may be the controller, so it does not count.
 */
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

/* Prints one hop. An empty @hop stands for a controller that the graph does not lead to. */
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

/* Prints the list of hops. In JSON, the caller must have opened the panel's object. */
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
