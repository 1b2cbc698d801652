// SPDX-License-Identifier: GPL-2.0
/*
 * Makes plain RAM behave like hardware registers. It hooks the tracepoints that
 * arm64 has before each readl() and writel(). The "test,registers" node has one
 * property for each of three kinds of register:
 *
 * masked:	<address size> pairs. In these ranges, the upper 16 bits of a write
 *		select which of the lower 16 bits change, as on Rockchip's SoCs.
 * statuses:	<address bits distance> triples. A read of the address returns the
 *		register that lies "distance" bytes before it, with "bits" set. With
 *		a distance of 0, that is the status register itself.
 * watched:	addresses. After each write, the register's value goes into the trace.
 *
 * A tracepoint cannot change the write that follows it. So a masked register's
 * true value is kept here, and put back into the RAM just before each read.
 *
 * The clock drivers start before any module could load, so this file is built in.
 * board_kernel.py appends it to the kernel's trace_readwrite.c, and defines two
 * macros. CALLERS is the tracepoints' leading parameters, which differ between
 * kernels. MMIO is the type that their address parameter points to.
 */

#include <linux/io.h>
#include <linux/irqchip.h>
#include <linux/of.h>
#include <linux/slab.h>

#define MAX_RANGES	32
#define MAX_STATUS	16
#define MAX_WATCHED	4

static struct range_of_registers {
	u32 start;
	u32 size;
	u32 *values;
} masked[MAX_RANGES];
static u32 status[MAX_STATUS][3];
static u32 watched[MAX_WATCHED];

/* Translates a virtual address with the MMU, since the drivers' mappings are not known here. */
static phys_addr_t physical(unsigned long address)
{
	unsigned long flags;
	u64 translated;

	raw_local_irq_save(flags);
	asm volatile("at s1e1r, %0" : : "r" (address));
	isb();
	translated = read_sysreg(par_el1);
	raw_local_irq_restore(flags);

	return (translated & GENMASK_ULL(47, 12)) | (address & GENMASK(11, 0));
}

/* Returns where a masked register's value is kept, or NULL for any other register. */
static u32 *true_value(phys_addr_t address)
{
	struct range_of_registers *range;

	for (range = masked; range < masked + MAX_RANGES && range->values; range++)
		if (address - range->start < range->size)
			return &range->values[(address - range->start) / 4];

	return NULL;
}

static void before_write(void *unused, CALLERS, u64 value, u8 width, MMIO *at)
{
	phys_addr_t address = physical((unsigned long)at);
	u32 *kept = true_value(address);
	int i;

	if (kept) {
		u32 mask = value >> 16;

		value = (*kept & ~mask) | (value & mask);
		*kept = value;
	}

	for (i = 0; i < MAX_WATCHED && watched[i]; i++)
		if (watched[i] == address)
			trace_printk("register %x is %x\n", watched[i], (u32)value);
}

static void before_read(void *unused, CALLERS, u8 width, const MMIO *at)
{
	phys_addr_t address = physical((unsigned long)at);
	u32 *kept = true_value(address), *ram = (u32 __force *)at;
	int i;

	if (kept)
		WRITE_ONCE(*ram, *kept);

	for (i = 0; i < MAX_STATUS && status[i][0]; i++)
		if (status[i][0] == address)
			WRITE_ONCE(*ram, READ_ONCE(*(ram - status[i][2] / 4)) | status[i][1]);
}

static int __init keep_range(struct range_of_registers *range)
{
	void __iomem *ram = ioremap(range->start, range->size);

	range->values = kmalloc(range->size, GFP_KERNEL);
	if (!ram || !range->values)
		return -ENOMEM;

	memcpy_fromio(range->values, ram, range->size);
	iounmap(ram);

	return 0;
}

static int __init registers_init(struct device_node *np, struct device_node *parent)
{
	int i, ret = 0;

	for (i = 0; !ret && i < MAX_RANGES &&
	     !of_property_read_u32_index(np, "masked", 2 * i + 1, &masked[i].size); i++)
		ret = of_property_read_u32_index(np, "masked", 2 * i, &masked[i].start) ?:
		      keep_range(&masked[i]);
	of_property_read_variable_u32_array(np, "statuses", status[0], 0, 3 * MAX_STATUS);
	of_property_read_variable_u32_array(np, "watched", watched, 0, MAX_WATCHED);

	return ret ?: register_trace_rwmmio_write(before_write, NULL) ?:
		      register_trace_rwmmio_read(before_read, NULL);
}

/*
 * This is not an interrupt controller. It is declared as one because only those drivers start
 * before the clock drivers.
 */
IRQCHIP_DECLARE(virtual_board_registers, "test,registers", registers_init);
