// SPDX-License-Identifier: GPL-2.0
/*
 * The debugfs files, in tvpanel/<device name>/. They are not created from the panel's
 * debugfs_init callback, because only some display controllers call it.
 */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "../power/health.h"
#include "../power/power.h"
#include "debugfs.h"

static struct dentry *debug_root;

static void show_range(struct seq_file *m, const char *name, u32 min, u32 max)
{
	seq_printf(m, "%s: %u..", name, min);
	if (max)
		seq_printf(m, "%u", max);
}

static void show_limit(struct seq_file *m, const char *name, const struct tvpanel_range *range)
{
	show_range(m, name, range->min, range->max);
	seq_putc(m, '\n');
}

static void show_limits(struct seq_file *m, const struct tvpanel_limits *limits)
{
	show_limit(m, "clock_hz", &limits->clock_hz);
	show_limit(m, "line_hz", &limits->line_hz);
	show_limit(m, "htotal", &limits->h.total);
	show_limit(m, "vtotal", &limits->band.v.total);
	show_limit(m, "refresh_millihz", &limits->band.millihz);
	if (limits->band_50hz.millihz.max) {
		show_limit(m, "vtotal_50hz", &limits->band_50hz.v.total);
		show_limit(m, "refresh_50hz_millihz", &limits->band_50hz.millihz);
	}
}

static void show_stopwatch(struct seq_file *m, const struct tvpanel_stopwatch *watch)
{
	show_range(m, watch->name, watch->window.min_us, watch->window.max_us);
	if (watch->last_us < 0)
		seq_puts(m, " us, last -");
	else
		seq_printf(m, " us, last %lld us", watch->last_us);
	seq_printf(m, ", misses %u\n", watch->misses);
}

static int state_show(struct seq_file *m, void *unused)
{
	struct tvpanel_power *power = m->private;
	const struct tvpanel_config *config = power->config;
	const struct tvpanel_mode *mode = &power->mode;
	unsigned int i;

	guard(mutex)(&power->lock);

	seq_printf(m, "panel: %s\nstate: %s\nformat: %s\nlinks: %d\n", config->label,
		   tvpanel_health_state(power), config->format->name,
		   config->limits.dual_link ? 2 : 1);
	if (!tvpanel_is_powered(&power->seq))
		seq_puts(m, "mode: none\n");
	else
		seq_printf(m, "mode: %ux%u, totals %llux%llu, clock %u Hz, refresh %llu mHz\n",
			   mode->h.active, mode->v.active, tvpanel_axis_total(&mode->h),
			   tvpanel_axis_total(&mode->v), mode->clock_hz,
			   tvpanel_mode_millihz(mode));

	show_limits(m, &config->limits);
	for (i = 0; i < TVPANEL_NUM_INTERVALS; i++)
		show_stopwatch(m, &power->measures.watches[i]);
	if (power->light.ops->show)
		power->light.ops->show(&power->light, m);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int test_pattern_get(void *data, u64 *value)
{
	struct tvpanel_power *power = data;

	guard(mutex)(&power->lock);
	*value = power->test_pattern;

	return 0;
}

static int test_pattern_set(void *data, u64 value)
{
	return value > 1 ? -EINVAL : tvpanel_power_set_test_pattern(data, value);
}
DEFINE_DEBUGFS_ATTRIBUTE(test_pattern_fops, test_pattern_get, test_pattern_set, "%llu\n");

struct dentry *tvpanel_debugfs_add(struct tvpanel_power *power)
{
	struct dentry *dir = debugfs_create_dir(dev_name(power->dev), debug_root);

	debugfs_create_file("state", 0444, dir, power, &state_fops);
	if (power->options.pins[TVPANEL_OPTION_AGING].gpio)
		debugfs_create_file_unsafe("test_pattern", 0644, dir, power, &test_pattern_fops);

	return dir;
}

void tvpanel_debugfs_init(void)
{
	debug_root = debugfs_create_dir("tvpanel", NULL);
}

void tvpanel_debugfs_exit(void)
{
	debugfs_remove(debug_root);
}
