// SPDX-License-Identifier: GPL-2.0
/*
 * Gives the virtual board a suspend to RAM, during which the kernel's clocks stop.
 * The board sleeps for as many milliseconds as the parameter says.
 */

#include <linux/module.h>
#include <linux/suspend.h>

#include <asm/arch_timer.h>

static unsigned int ms;
module_param(ms, uint, 0644);

/* The kernel has stopped using the CPU's timer by now, so that can end the sleep. */
static int sleep_enter(suspend_state_t state)
{
	u64 end = __arch_counter_get_cntvct() + (u64)ms * (arch_timer_get_cntfrq() / MSEC_PER_SEC);

	arch_timer_reg_write_cp15(ARCH_TIMER_VIRT_ACCESS, ARCH_TIMER_REG_CVAL, end);
	arch_timer_reg_write_cp15(ARCH_TIMER_VIRT_ACCESS, ARCH_TIMER_REG_CTRL,
				  ARCH_TIMER_CTRL_ENABLE);
	while (__arch_counter_get_cntvct() < end)
		wfi();
	arch_timer_reg_write_cp15(ARCH_TIMER_VIRT_ACCESS, ARCH_TIMER_REG_CTRL, 0);

	return 0;
}

static int sleep_valid(suspend_state_t state)
{
	return state == PM_SUSPEND_MEM;
}

static const struct platform_suspend_ops sleep_ops = {
	.valid = sleep_valid,
	.enter = sleep_enter,
};

static int __init sleep_init(void)
{
	suspend_set_ops(&sleep_ops);

	return 0;
}
module_init(sleep_init);

MODULE_DESCRIPTION("Suspend to RAM for the virtual board");
MODULE_LICENSE("GPL");
