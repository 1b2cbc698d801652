// SPDX-License-Identifier: GPL-2.0
/* Passes the faults that the panel's and the inverter's regulators report to the sequence. */

#include <linux/device.h>
#include <linux/kernel.h>

#include "faults.h"
#include "trace.h"

/*
 * Reports a fault of @supply to the sequence, if there is one. @wanted means that this driver has
 * the supply switched on. @alarmed means that the regulator raised an alarm after its rise.
 *
 * A supply that goes off while it is wanted is a fault at any time, even during its rise. Either
 * the regulator was disabled by force, or another consumer released the rail in the instant
 * before we switched it on.
 */
static void trip_on_fault(struct tvpanel_power *power, struct tvpanel_supply *supply, bool wanted,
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

/* Passes any new supply fault to the sequence. Call it before each step is chosen. */
void tvpanel_faults_collect(struct tvpanel_power *power)
{
	struct tvpanel_inverter *inverter = power->inverter;
	struct tvpanel_sequence *seq = &power->seq;
	s64 at = tvpanel_supply_take_alarm(&power->supply);

	trip_on_fault(power, &power->supply, seq->powered, tvpanel_sequence_supply_was_up(seq, at));
	if (inverter) {
		at = tvpanel_supply_take_alarm(&inverter->supply);
		trip_on_fault(power, &inverter->supply, inverter->supply.held,
			      tvpanel_lamp_supply_was_up(&inverter->lamp, at));
	}

	/* Do not restart the panel while the system is shutting down. */
	if (system_state > SYSTEM_RUNNING)
		tvpanel_sequence_give_up(seq, tvpanel_now_us());
}

/*
 * Returns true if a supply still has a fault, in which case @step must not be taken.
 *
 * A supply that never recovered may not raise a second event. So from a fault until the panel is
 * next lit, the regulators are polled before the option pins are set, and again before the
 * backlight is switched on.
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

/*
 * Logs the last supply fault, if it has not been logged yet. Call it only after the backlight is
 * off, because a serial console can take milliseconds to print a line.
 */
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
