/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Handles the differences between kernels that affect only the KUnit fixture. tests.mk has the
 * compiler include this header in each of the fixture's files.
 */
#ifndef TVPANEL_COMPAT_TESTS_H
#define TVPANEL_COMPAT_TESTS_H

#include <linux/of.h>
#include <linux/pwm.h>

/* Sets the callback that creates the initial atomic state. The argument is crtc or plane. */
#ifdef TVPANEL_HAVE_CREATE_STATE
#define TVPANEL_FIRST_STATE_OP(of) .atomic_create_state = drm_atomic_helper_##of##_create_state,
#else
#define TVPANEL_FIRST_STATE_OP(of) .reset = drm_atomic_helper_##of##_reset,
#endif

/* From Linux 7.3, of_drm_find_panel() takes a reference, which the caller has to drop. */
#ifdef TVPANEL_HAVE_COUNTED_FIND_PANEL
#define tvpanel_put_found_panel(panel)	drm_panel_put(panel)
#else
#define tvpanel_put_found_panel(panel)	((void)(panel))
#endif

#ifndef TVPANEL_HAVE_FWNODE_CLEAR_FLAG
#define fwnode_clear_flag(fwnode, flag) ((fwnode)->flags &= ~(flag))
#endif

#ifndef TVPANEL_HAVE_OVERLAY_TARGET_BASE
#define of_overlay_fdt_apply(fdt, size, id, ...) of_overlay_fdt_apply(fdt, size, id)
#endif

#ifndef TVPANEL_HAVE_PWMCHIP_ALLOC
static inline struct pwm_chip *devm_pwmchip_alloc(struct device *parent, unsigned int npwm,
						  size_t sizeof_priv)
{
	struct pwm_chip *chip = devm_kzalloc(parent, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = parent;
	chip->npwm = npwm;

	return chip;
}

#define pwmchip_parent(chip) ((chip)->dev)
#endif

#endif
