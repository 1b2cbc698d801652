// SPDX-License-Identifier: GPL-2.0
/* Finds what a test's task allocated and nobody freed, from the slab tracepoints. */

#include <linux/rcupdate.h>
#include <linux/sched.h>
#include <linux/slab.h>

#include <trace/events/kmem.h>

#include "rig.h"

/* UML has one CPU, and the probes run with preemption off. */
static struct { const void *ptr; unsigned long caller; } live[1024];
static unsigned int num_live;
static bool overflowed;

static void note_kmalloc(void *task, unsigned long caller, const void *ptr, size_t requested,
			 size_t allocated, gfp_t flags, int node)
{
	if (current != task || !in_task() || ZERO_OR_NULL_PTR(ptr))
		return;

	if (num_live == ARRAY_SIZE(live)) {
		overflowed = true;
		return;
	}

	live[num_live].ptr = ptr;
	live[num_live++].caller = caller;
}

static void note_kfree(void *unused, unsigned long caller, const void *ptr)
{
	unsigned int i = num_live;

	while (i--)
		if (live[i].ptr == ptr)
			live[i] = live[--num_live];
}

void leaks_begin(void)
{
	num_live = 0;
	overflowed = false;
	register_trace_kfree(note_kfree, NULL);
	register_trace_kmalloc(note_kmalloc, current);
}

/* Logs and counts the leaks. */
unsigned int leaks_end(struct kunit *test)
{
	struct task_struct *task = current;
	unsigned int i;

	/* Some things are freed by RCU or by a work item. */
	sleep_for(SECONDS);
	rcu_barrier();
	sleep_for(SECONDS);
	unregister_trace_kmalloc(note_kmalloc, task);
	unregister_trace_kfree(note_kfree, NULL);

	KUNIT_EXPECT_FALSE(test, overflowed);
	for (i = 0; i < num_live; i++)
		kunit_info(test, "not freed: allocated at %pS\n", (void *)live[i].caller);

	return num_live;
}
