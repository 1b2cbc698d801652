// SPDX-License-Identifier: GPL-2.0
/* Passes the faults of the panel's and the light's supplies to the sequence, and logs them. */

#include <linux/device.h>
#include <linux/kernel.h>

#include "faults.h"
#include "trace.h"

#define REGULATOR_FAULT		"the regulator reports a fault"
#define LINE_LOW		"the power-good line is low"

/*
 * Takes the panel down for a fault, and logs nothing. Returns false if it is off, or is already
 * going off because of an earlier fault.
 */
bool tvpanel_faults_trip(struct tvpanel_power *power, enum tvpanel_fault cause)
{
	if (!tvpanel_tell(power, TVPANEL_EV_FAULT))
		return false;

	power->cause = cause;
	if (cause == TVPANEL_FAULT_SUPPLY) {
		tvpanel_trace(power->dev, "supply-fault");
		power->supply_faults++;
	}

	return true;
}

/* An outage gets one line in the log, however many tries it takes. */
static void supply_has_failed(struct tvpanel_power *power, const struct tvpanel_supply *supply,
			      const char *what)
{
	bool is_news = power->seq.recovery.state != TVPANEL_TRYING;

	if (tvpanel_faults_trip(power, TVPANEL_FAULT_SUPPLY) && is_news)
		power->news = (struct tvpanel_fault_news){ supply->name, what };
}

/*
 * A supply that goes off while we have it on is a fault at any time, even during its rise. Either
 * the regulator was disabled by force, or another consumer released the rail in the instant before
 * we switched it on.
 */
static void collect_drop(struct tvpanel_power *power, struct tvpanel_supply *supply, bool on)
{
	if (tvpanel_supply_has_dropped(supply) && on)
		supply_has_failed(power, supply,
				  "the regulator was switched off by another driver");
}

/* Handles a complaint about the panel's supply, which came at time @at if there was one. */
static void collect_alarm(struct tvpanel_power *power, s64 at, const char *what)
{
	struct tvpanel_supply *supply = &power->supply;
	struct tvpanel_sequence *seq = &power->seq;

	if (at == TVPANEL_LONG_AGO || !tvpanel_sequence_event(seq, TVPANEL_EV_ALARM, at))
		return;

	/* A panel that is off may still have had the dip, on a rail that a neighbour keeps on. */
	if (tvpanel_is_powered(seq))
		supply_has_failed(power, supply, what);
	else if (!seq->waits->switched && tvpanel_supply_is_on(supply))
		tvpanel_supply_lost(supply, at);
}

static void collect_light(struct tvpanel_power *power, struct tvpanel_supply *supply)
{
	s64 at = tvpanel_supply_take_alarm(supply);

	collect_drop(power, supply, supply->held);
	if (at >= tvpanel_light_status(&power->light).supply_up_at)
		supply_has_failed(power, supply, REGULATOR_FAULT);
}

/* Passes any new supply fault to the sequence. Call it before each step is chosen. */
void tvpanel_faults_collect(struct tvpanel_power *power)
{
	collect_drop(power, &power->supply, tvpanel_is_powered(&power->seq));
	collect_alarm(power, tvpanel_supply_take_alarm(&power->supply), REGULATOR_FAULT);
	collect_alarm(power, tvpanel_good_take_fall(&power->good), LINE_LOW);
	if (power->light.supply)
		collect_light(power, power->light.supply);

	/* Do not try the panel again while the system is going down. */
	if (system_state > SYSTEM_RUNNING && power->seq.recovery.state == TVPANEL_WAITING &&
	    power->seq.wanted != TVPANEL_UNPREPARED)
		tvpanel_tell(power, TVPANEL_EV_REFUSE);
}

/* Tells the sequence that @supply has given a bad answer, and returns false. */
static bool bad_answer(struct tvpanel_power *power, const struct tvpanel_supply *supply,
		       const char *what)
{
	if (tvpanel_tell(power, TVPANEL_EV_ALARM))
		supply_has_failed(power, supply, what);

	return false;
}

/*
 * Asks whether the supplies are good, for TVPANEL_STEP_ASK_SUPPLY or TVPANEL_STEP_ASK_ALL. Returns
 * true if so. Otherwise the sequence has been told, and the step must not be recorded.
 */
bool tvpanel_faults_ask(struct tvpanel_power *power, enum tvpanel_step step)
{
	struct tvpanel_supply *lights = step == TVPANEL_STEP_ASK_ALL ? power->light.supply : NULL;

	/* A power-good line answers in place of the regulator's flags, which may be stale. */
	if (power->good.pin.gpio && !tvpanel_good_is_high(&power->good))
		return bad_answer(power, &power->supply, LINE_LOW);
	if (!power->good.pin.gpio && !tvpanel_supply_is_good(&power->supply))
		return bad_answer(power, &power->supply, REGULATOR_FAULT);
	if (lights && !tvpanel_supply_is_good(lights))
		return bad_answer(power, lights, REGULATOR_FAULT);

	return true;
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

	dev_err(power->dev, "%s-supply: %s, so the panel goes off\n", news->supply, news->what);
	news->supply = NULL;
}
