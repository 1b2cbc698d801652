/* SPDX-License-Identifier: GPL-2.0 */
/* The differences between kernels that only the tests meet. tests.mk brings it in. */
#ifndef TVPANEL_COMPAT_TESTS_H
#define TVPANEL_COMPAT_TESTS_H

#include <linux/of.h>
#include <linux/pwm.h>

/* The callback that gives a "crtc" or a "plane" its first state */
#ifdef TVPANEL_HAVE_CREATE_STATE
#define TVPANEL_FIRST_STATE_OP(of) .atomic_create_state = drm_atomic_helper_##of##_create_state,
#else
#define TVPANEL_FIRST_STATE_OP(of) .reset = drm_atomic_helper_##of##_reset,
#endif

/* From 7.3, of_drm_find_panel() returns a reference. */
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
