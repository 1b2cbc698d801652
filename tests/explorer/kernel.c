// SPDX-License-Identifier: GPL-2.0
/* The kernel's clock, timers, work and log, and its small helpers. */

#include "core/power/suppliers.h"
#include "core/power/trace.h"
#include "formats/dtb.h"
#include "world.h"

s64 ktime_get(void)
{
	return world.now;
}

s64 ktime_mono_to_any(s64 time, int offset)
{
	return time + world.slept;
}

int read_system_state(void)
{
	return world.system >= GOING_DOWN ? SYSTEM_POWER_OFF : SYSTEM_RUNNING;
}

static struct dut *dut_of(const struct device *dev)
{
	return container_of(dev, struct dut, dev);
}

bool completion_done(struct completion *completion)
{
	return completion->done;
}

/*
 * Returns true while the driver polls for the end of a commit, and has nothing to find. It does so
 * thousands of times a second, which is far too many events to explore.
 */
static bool is_polling(const struct dut *dut)
{
	return tvpanel_is_powered(&dut->power.seq) &&
	       dut->power.seq.stray == TVPANEL_STRAY_COMMIT && !dut->output.hw_done.done;
}

/* Returns when the driver's timer next has something to do. A poll that finds nothing is not. */
s64 timer_due_at(struct dut *dut)
{
	s64 step_at;

	if (dut->power.work.pending)
		return LONG_AGO;
	if (!is_polling(dut) || dut->power.timer.at <= world.now)
		return dut->power.timer.at;

	tvpanel_sequence_next(&dut->power.seq, world.now, &step_at);

	return step_at == NEVER ? NEVER : max(step_at + 1, dut->power.timer.at);
}

void run_timer(struct dut *dut)
{
	struct hrtimer *timer = &dut->power.timer;

	if (timer->at <= world.now) {
		timer->at = NEVER;
		timer->function(timer);
	}
	flush_work(&dut->power.work);
}

void hrtimer_setup(struct hrtimer *timer, enum hrtimer_restart (*function)(struct hrtimer *), ...)
{
	*timer = (struct hrtimer){ NEVER, function };
}

void flush_work(struct work_struct *work)
{
	if (work->pending) {
		work->pending = false;
		work->func(work);
	}
}

/* The driver cuts a long sleep into short ones, to look round. Those are skipped like polls. */
void usleep_range(s64 least, s64 most)
{
	struct dut *dut, *polls = NULL;
	bool for_a_step = false;

	for_each_dut(dut) {
		s64 timer_at = dut->power.timer.at;

		if (is_polling(dut) ? timer_at == world.now + least :
		    dut->output.stage == PREPARING && timer_at > world.now + least)
			polls = dut;
		for_a_step |= timer_at != NEVER;
	}

	if (!for_a_step)
		found("every call returns", "a call waits, and no timer is set");

	/* A call of power management may sleep while another panel's prepare has news. */
	if (least > SECONDS ||
	    (polls && !world.in_pm_call && !is_polling(polls) && prepare_has_news(polls)))
		found("a suspend or a power-off breaks into an outage", "prepare sleeps on");

	sleep_between(world.now + least, world.now + least, polls);
}

/* Returns when a sleeper next has something to do. A look round that finds nothing is not. */
s64 sleeper_due_at(const struct sleeper *sleeper)
{
	struct dut *dut = sleeper->polls;

	if (!dut || sleeper->latest <= world.now || dut->power.work.pending)
		return sleeper->latest;
	if (is_polling(dut) || (tvpanel_sequence_preparing(&dut->power.seq) &&
				!prepare_has_news(dut)))
		return max(sleeper->latest, timer_due_at(dut));

	return sleeper->latest;
}

void dev_warn(const struct device *dev, const char *fmt, ...)
{
	tell("  %s logs: %.*s", dev_name(dev), (int)strcspn(fmt, "\n"), fmt);
}

void tvpanel_trace(const struct device *dev, const char *step)
{
}

void tvpanel_suppliers_link(struct device *dev)
{
}

/* The driver allocates only its inverter. */
void *devm_kzalloc(struct device *dev, size_t size, int flags)
{
	return size == sizeof(struct tvpanel_inverter) ? &dut_of(dev)->inverter : NULL;
}

struct device_node *of_parse_phandle(const struct device_node *np, const char *name, int index)
{
	return node_follow(np, name);
}

s64 atomic64_xchg(s64 *value, s64 to)
{
	s64 old = *value;

	*value = to;

	return old;
}

bool test_and_set_bit(int bit, unsigned long *bits)
{
	bool old = test_bit(bit, bits);

	set_bit(bit, bits);

	return old;
}

bool test_and_clear_bit(int bit, unsigned long *bits)
{
	bool old = test_bit(bit, bits);

	clear_bit(bit, bits);

	return old;
}

unsigned int find_next_bit(const unsigned long *bits, unsigned int size, unsigned int start)
{
	while (start < size && !test_bit(start, bits))
		start++;

	return start;
}
