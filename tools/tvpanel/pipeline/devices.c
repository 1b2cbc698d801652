// SPDX-License-Identifier: GPL-2.0
/* Lists the devices that need a driver for a panel to light, and each one's Kconfig symbols. */

#include "core/desc.h"
#include "devices.h"
#include "displays.h"
#include "graph.h"
#include "needs.h"
#include "pads.h"
#include "required.h"
#include "vendor.h"

/* Returns the node that a driver binds to for @np. For one rail of a PMIC, that is the PMIC. */
struct device_node *device_of(struct device_node *np)
{
	struct device_node *device = np;

	while (device->parent && !node_compatible(device, NULL))
		device = device->parent;

	return device->parent ? device : np;
}

/* Clocks, resets and power domains are left out, because a kernel for the SoC has those. */
static bool is_listed(const struct need *need)
{
	static const char *const names[] = { "leds", "phys", "pwms", NULL };

	return is_panel_part(need) || names_gpios(need->property->name) ||
	       is_one_of(need->property->name, names);
}

static void add_device(struct devices *devices, struct device_node *np, int depth)
{
	struct device_node *device = device_of(np), **known;
	struct need need;

	for_each_device(known, devices)
		if (*known == device)
			return;

	if (devices->count == MAX_DEVICES || depth < 0)
		return;

	devices->nodes[devices->count++] = device;
	for_each_need(need, np)
		if (is_listed(&need))
			add_device(devices, need.supplier, depth - 1);

	if (device->parent && of_node_name_eq(device->parent, "i2c"))
		add_device(devices, device->parent, depth);
}

/* Lists the panel, each hop from there to the controller, and the node of the DRM device if any. */
void list_stages(const struct pipeline *p, struct devices *stages)
{
	const struct hop *hop;

	*stages = (struct devices){ { p->panel }, 1 };
	for_each_hop(hop, p)
		stages->nodes[stages->count++] = hop->device;
	if (p->second.device)
		stages->nodes[stages->count++] = p->second.device;
	if (p->num_hops && drm_device())
		stages->nodes[stages->count++] = drm_device();
}

/* Adds a pipeline's stages to a list, and after each of them the parts that it needs. */
void add_devices(const struct pipeline *p, struct devices *devices)
{
	struct device_node **np;
	struct devices stages;

	list_stages(p, &stages);
	for_each_device(np, &stages)
		add_device(devices, *np, MAX_NEED_DEPTH);
}

/* Each module of ours has a symbol of the same name, as DRM_PANEL_LG_LC is for panel-lg-lc. */
static const char *panel_symbol(const struct panel *panel)
{
	char *symbol = textf("DRM_%s", panel->module), *c;

	for (c = symbol; *c; c++)
		*c = *c == '-' ? '_' : toupper((u8)*c);

	return symbol;
}

/* Returns the symbols that a device needs, with spaces between them, or NULL if unknown. */
const char *device_symbols(const struct pipeline *p, struct device_node *np)
{
	const struct hop *hop;

	if (np == p->panel)
		return textf("%s%s", panel_symbol(panel_of(np)),
			     tvpanel_node_has(np, "inverter-supply") ?
			     " DRM_PANEL_TVPANEL_INVERTER BACKLIGHT_CLASS_DEVICE" : "");

	/* The controller's symbols include the driver of the DRM device. */
	if (np == drm_device())
		return "DRM";

	/* A hop's driver can depend on its channel and its port. */
	for_each_hop(hop, p)
		if (hop->device == np)
			return hop->driver ? hop->driver->symbols : NULL;

	if (driver_at(np))
		return driver_at(np)->symbols;

	return chip_of(np) ? chip_of(np)->symbols : NULL;
}
