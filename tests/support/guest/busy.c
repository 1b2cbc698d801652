// SPDX-License-Identifier: GPL-2.0
/* Keeps the CPU busy. QEMU runs this loop several times as fast as one in the shell. */

#include <nolibc.h>

int main(void)
{
	for (;;)
		asm volatile(".rept 200\nnop\n.endr");
}
