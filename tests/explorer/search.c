// SPDX-License-Identifier: GPL-2.0
/*
 * Makes every choice in every way, breadth first, so the first run to a fault is a shortest one.
 *
 * The rest of the explorer is written as one run, which asks choose() wherever it could go several
 * ways. A run is given a trail of answers. At the first question past the end of its trail, it is
 * abandoned with longjmp(), and each answer to that question makes a longer trail.
 *
 * A run need not start from probe. A snapshot of the world is taken wherever no call is sleeping,
 * because then nothing of the run is on the stack. A trail starts from its last snapshot.
 */

#include <setjmp.h>

#include "formats/output.h"
#include "world.h"

#define MAX_TRAIL	4096
#define MAX_RULES	64
#define MAX_STATES	(20 * 1000 * 1000)

/*
 * One answer, in the tree of all runs. If it leads to a new state, @calm is the node of the state
 * that follows if nothing disturbs the panel, or 0 if nothing more happens then.
 */
struct node {
	u32 parent;
	u32 calm;
	u8 answer;
};

struct snapshot {
	unsigned int users;
	u32 node;
	struct world world;
};

/* A question whose answers have yet to be tried */
struct job {
	struct snapshot *from;
	u32 node;
	u32 options;
};

/* A slot of the hash table of the states that have been seen */
struct slot {
	u64 key;
	u32 node;
};

enum outcome { AT_CHOICE = 1, AT_EVENT, AT_FAULT };

static struct node *nodes;
static struct job *jobs;
static struct slot *slots;
static size_t num_nodes, num_jobs, num_slots, num_states;

/* The first run that broke each rule */
static struct {
	const char *rule;
	u32 node;
} faults[MAX_RULES];
static unsigned int num_faults;

/* The run that is under way. Its trail is in reverse order. */
static struct {
	u8 trail[MAX_TRAIL];
	unsigned int left;
	bool aloud;
	jmp_buf end;
	enum outcome outcome;
	u32 options;
	const char *rule;
} run;

struct world world;

static void *checked(void *memory)
{
	if (!memory)
		exit(bad_input("out of memory"));

	return memory;
}

/* Makes room for one more entry in an array that has @count, by doubling it at each power of 2. */
static void *grow(void *array, size_t count, size_t size)
{
	return count & (count - 1) ? array : checked(realloc(array, (2 * count + 1) * size));
}

static unsigned int answer(u32 options, enum outcome outcome)
{
	if (run.left)
		return run.trail[--run.left];

	run.options = options;
	run.outcome = outcome;
	longjmp(run.end, 1);
}

/* Chooses a detail of an event. The lowest option should be the most ordinary one. */
unsigned int choose(u32 options)
{
	return options & (options - 1) ? answer(options, AT_CHOICE) : __builtin_ctz(options);
}

bool maybe(void)
{
	return choose(BIT(false) | BIT(true));
}

/*
 * Chooses the next event. The world must say all about the run here, because two runs that get here
 * with the same world are merged. Option 0 has to be what happens if nothing disturbs the panel.
 */
unsigned int choose_event(u32 options)
{
	return answer(options, AT_EVENT);
}

/* Prints a line of the run, if this is one that is shown to the user. */
void tell(const char *fmt, ...)
{
	va_list args;

	if (!run.aloud)
		return;

	printf("%14.3f  ", (world.now - PROBE_TIME) / 1000.0);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	putchar('\n');
}

/* Ends the run, because it has broken @rule. The other arguments say how. */
void found(const char *rule, const char *fmt, ...)
{
	char text[120];
	va_list args;

	va_start(args, fmt);
	vsnprintf(text, sizeof(text), fmt, args);
	va_end(args);
	tell("FAULT: %s", text);

	run.rule = rule;
	run.outcome = AT_FAULT;
	longjmp(run.end, 1);
}

/* Restores a snapshot, and runs with the answers that lead from there to @node. */
static void play(const struct snapshot *from, u32 node)
{
	for (run.left = 0; node != from->node; node = nodes[node].parent) {
		if (run.left == MAX_TRAIL)
			exit(bad_input("a call sleeps through over %d events", MAX_TRAIL));
		run.trail[run.left++] = nodes[node].answer;
	}

	memcpy(&world, &from->world, world_size());
	if (!setjmp(run.end))
		run_events();
}

static struct snapshot *take_snapshot(u32 node)
{
	struct snapshot *new = checked(malloc(offsetof(struct snapshot, world) + world_size()));

	new->users = 0;
	new->node = node;
	memcpy(&new->world, &world, world_size());

	return new;
}

static struct slot *find_slot(u64 key)
{
	size_t i = key % num_slots;

	while (slots[i].key && slots[i].key != key)
		i = (i + 1) % num_slots;

	return &slots[i];
}

static void grow_slots(void)
{
	struct slot *old = slots;
	size_t i = num_slots;

	num_slots = 2 * num_slots + 1;
	slots = checked(calloc(num_slots, sizeof(*slots)));
	while (i--)
		if (old[i].key)
			*find_slot(old[i].key) = old[i];
	free(old);
}

/* Queues the state that the run has reached, if it is new. Returns its first node. */
static u32 visit(struct snapshot *from, u32 node)
{
	u64 key = merged_key() | 1;
	struct slot *slot;

	if (2 * num_states >= num_slots - 1)
		grow_slots();
	slot = find_slot(key);
	if (slot->key)
		return slot->node;

	if (++num_states > MAX_STATES)
		exit(bad_input("over %d states; does merge.c know every time and count?",
			       MAX_STATES));
	*slot = (struct slot){ key, node };

	if (!world.num_sleepers)
		from = take_snapshot(node);
	from->users++;
	jobs = grow(jobs, num_jobs, sizeof(*jobs));
	jobs[num_jobs++] = (struct job){ from, node, run.options };

	return node;
}

static void note_fault(const char *rule, u32 node)
{
	unsigned int i = 0;

	while (i < num_faults && strcmp(faults[i].rule, rule))
		i++;
	if (i < num_faults || i == MAX_RULES)
		return;

	faults[i].rule = rule;
	faults[i].node = node;
	num_faults++;
}

static u32 add_node(u32 parent, unsigned int answer)
{
	nodes = grow(nodes, num_nodes, sizeof(*nodes));
	nodes[num_nodes] = (struct node){ .parent = parent, .answer = answer };

	return num_nodes++;
}

static u32 try_answers(struct job job);

/* Runs to @node, and on to the next event in every way. Returns the state of the first way. */
static u32 try_node(struct snapshot *from, u32 node)
{
	u32 state;

	play(from, node);
	if (run.outcome == AT_CHOICE)
		return try_answers((struct job){ from, node, run.options });

	if (run.outcome == AT_FAULT) {
		note_fault(run.rule, node);
		return 0;
	}

	/* A node that leads nowhere new is the last one, and can be used again. */
	state = visit(from, node);
	if (state != node)
		num_nodes--;

	return state;
}

/* Tries each answer to a question. Returns the state to which the lowest answer leads. */
static u32 try_answers(struct job job)
{
	u32 first = try_node(job.from, add_node(job.node, __builtin_ctz(job.options)));

	while (job.options &= job.options - 1)
		try_node(job.from, add_node(job.node, __builtin_ctz(job.options)));

	return first;
}

/* Looks for a state from which the driver keeps going round, although nothing disturbs it. */
static void find_endless_run(void)
{
	u32 *walked_from = checked(calloc(num_nodes, sizeof(u32)));
	u32 start, node;

	for (start = 1; start < num_nodes; start++) {
		for (node = start; node && !walked_from[node]; node = nodes[node].calm)
			walked_from[node] = start;
		if (node && walked_from[node] == start)
			note_fault("a panel that is left alone comes to rest", node);
	}
	free(walked_from);
}

/*
 * Explores the board in the scenario, and prints a shortest run that breaks each rule. Returns the
 * number of broken rules, and adds the number of states to @states.
 */
unsigned int search(unsigned long *states)
{
	static struct snapshot before_probe = { .users = 1 };
	size_t i;

	num_nodes = 0;
	num_jobs = 0;
	num_states = 0;
	num_faults = 0;
	num_slots = 1023;
	slots = checked(calloc(num_slots, sizeof(*slots)));

	try_node(&before_probe, add_node(0, 0));
	for (i = 0; i < num_jobs; i++) {
		struct job job = jobs[i];
		u32 first = try_answers(job);

		nodes[job.node].calm = job.options & BIT(0) ? first : 0;
		if (!--job.from->users)
			free(job.from);
	}
	find_endless_run();
	free(slots);

	run.aloud = true;
	for (i = 0; i < num_faults; i++) {
		printf("\n  This run breaks the rule that %s. Times are in ms.\n", faults[i].rule);
		play(&before_probe, faults[i].node);
	}
	run.aloud = false;
	*states += num_states;

	return num_faults;
}
