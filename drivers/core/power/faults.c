// SPDX-License-Identifier: GPL-2.0
/* Tells the rules what the regulators of the panel and its inverter have reported. */

#include <linux/device.h>
#include <linux/kernel.h>

#include "faults.h"
#include "trace.h"

/*
 * Being switched off under us is a fault at any time. It is a forced disable, or else
 * another consumer let go of the rail in the instant before we switched it on.
 */
static void judge_supply(struct tvpanel_power *power, struct tvpanel_supply *supply, bool wanted,
			 bool alarmed)
{
	const char *what = "reports a fault";

	if (tvpanel_supply_has_dropped(supply) && wanted)
		what = "was switched off by another driver";
	else if (!alarmed)
		return;

	if (!tvpanel_sequence_trip(&power->seq, tvpanel_now_us()))
		return;

	tvpanel_trace(power->dev, "supply-fault");
	power->supply_faults++;
	power->supply_in_doubt = true;
	power->news = (struct tvpanel_fault_news){ supply->name, what };
}

/* Call before each step is chosen. */
void tvpanel_faults_collect(struct tvpanel_power *power)
{
	struct tvpanel_inverter *inverter = power->inverter;
	struct tvpanel_sequence *seq = &power->seq;
	s64 at = tvpanel_supply_take_alarm(&power->supply);

	judge_supply(power, &power->supply, seq->powered, tvpanel_sequence_supply_was_up(seq, at));
	if (inverter) {
		at = tvpanel_supply_take_alarm(&inverter->supply);
		judge_supply(power, &inverter->supply, inverter->supply.held,
			     tvpanel_lamp_supply_was_up(&inverter->lamp, at));
	}

	/* A system that is going down gets no restart. */
	if (system_state > SYSTEM_RUNNING)
		tvpanel_sequence_give_up(seq, tvpanel_now_us());
}

/*
 * A supply that has never come back may raise no second event. So from a fault until the
 * panel is next lit, the regulators are asked before its pins are driven, and again before
 * its light is. Returns true if @step must not be taken.
 */
bool tvpanel_faults_persist(struct tvpanel_power *power, enum tvpanel_step step)
{
	if (!power->supply_in_doubt || power->seq.tripped ||
	    (step != TVPANEL_STEP_OPTIONS && step != TVPANEL_STEP_LIGHT_ON))
		return false;

	tvpanel_supply_poll(&power->supply);
	if (power->inverter)
		tvpanel_supply_poll(&power->inverter->supply);
	tvpanel_faults_collect(power);
	power->supply_in_doubt = power->seq.tripped || step != TVPANEL_STEP_LIGHT_ON;

	return power->seq.tripped;
}

/* Call once the light is off, because a serial console can take milliseconds over a line. */
void tvpanel_faults_log(struct tvpanel_power *power)
{
	struct tvpanel_fault_news *news = &power->news;

	if (!news->supply)
		return;

	dev_err(power->dev, "%s-supply: the regulator %s, so the panel goes off%s\n",
		news->supply, news->what,
		power->seq.recovery == TVPANEL_GIVEN_UP ? " until the next enable" : "");
	news->supply = NULL;
}
