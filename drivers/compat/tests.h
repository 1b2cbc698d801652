/* SPDX-License-Identifier: GPL-2.0 */
/* What older kernels lack, and only the tests need. tests.mk brings it in. */
#ifndef TVPANEL_COMPAT_TESTS_H
#define TVPANEL_COMPAT_TESTS_H

#include <linux/of.h>
#include <linux/pwm.h>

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
