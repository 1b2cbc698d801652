// SPDX-License-Identifier: GPL-2.0
/* realtime PID: does what chrt --fifo --pid 1 PID does, which this BusyBox lacks. */

#include <nolibc.h>

#include <linux/sched.h>

int main(int argc, char **argv)
{
	int priority = 1;

	return argc != 2 ||
	       my_syscall3(__NR_sched_setscheduler, atoi(argv[1]), SCHED_FIFO, &priority);
}
