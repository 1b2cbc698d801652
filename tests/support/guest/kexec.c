// SPDX-License-Identifier: GPL-2.0
/* kexec: leaves the running kernel for one that only switches the machine off. */

#include <nolibc.h>

#include <linux/kexec.h>

#define LOAD_ADDRESS	0x48000000

/* LINUX_REBOOT_CMD_KEXEC, which the small C library of Linux 6.1 lacks */
#define CMD_KEXEC	0x45584543

int main(void)
{
	/* mov r0, #0x84000000; orr r0, r0, #8; hvc #0: that is PSCI's SYSTEM_OFF. */
	static const __u32 kernel[] = { 0xe3a00321, 0xe3800008, 0xe1400070 };
	const struct kexec_segment segment = { kernel, sizeof(kernel), (void *)LOAD_ADDRESS, 4096 };

	if (my_syscall4(__NR_kexec_load, LOAD_ADDRESS, 1, &segment, 0))
		return 1;

	return reboot(CMD_KEXEC);
}
