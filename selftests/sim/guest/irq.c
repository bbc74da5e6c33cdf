// SPDX-License-Identifier: GPL-2.0-only
/*
 * The interrupt controller, and the GPIO chip that has the sense pins.
 *
 * An interrupt is one latched bit, behind a spare line of the board's real
 * controller. So edges merge while the CPU is busy, and a timer can run before
 * an edge that came first, as on hardware.
 */

#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/module.h>
#include <linux/property.h>

#include "compat.h"
#include "guest.h"

#define UART_IRQ_BASE	SIM_MAX_PORTS
#define IRQ_COUNT	(2 * SIM_MAX_PORTS)
#define REPEAT_SHIFT	IRQ_COUNT	/* from a latched bit to the one that asks for it again */
#define TIMED_IRQS	1000

static struct irq_domain *domain;
static int parent_irq;
static atomic_t latched;
static u32 pin_triggers[SIM_MAX_PORTS];
static unsigned int first_served;
static u32 pin_interrupts;
static bool raise_every_edge;

static void latch(unsigned int bits)
{
	if (atomic_fetch_or(bits, &latched))
		return;

	WRITE_ONCE(first_served, sim_random(sim_port_count));
	WARN_ON_ONCE(irq_set_irqchip_state(parent_irq, IRQCHIP_STATE_PENDING, true));
}

static irqreturn_t dispatch(int irq, void *unused)
{
	unsigned long pending = atomic_xchg(&latched, 0);
	unsigned int i, hwirq = READ_ONCE(first_served);

	/* The ports stand for separate computers, so none is always served first. */
	for (i = 0; i < sim_port_count; i++) {
		if (++hwirq >= sim_port_count)
			hwirq = 0;
		if (pending & BIT(hwirq)) {
			pin_interrupts++;
			generic_handle_domain_irq(domain, hwirq);
		}
	}

	hwirq = UART_IRQ_BASE;
	for_each_set_bit_from(hwirq, &pending, IRQ_COUNT)
		generic_handle_domain_irq(domain, hwirq);

	if (pending >> REPEAT_SHIFT) {
		unsigned long flags = sim_enter();

		latch(pending >> REPEAT_SHIFT);
		sim_leave(flags);
	}

	return IRQ_HANDLED;
}

void sim_raise_uart_irq(struct sim_port *port)
{
	latch(BIT(UART_IRQ_BASE + port->index));
}

void sim_raise_pin_irq(struct sim_port *port)
{
	latch(BIT(port->index));
}

void sim_raise_pin_irq_twice(struct sim_port *port)
{
	latch(BIT(port->index) | BIT(port->index + REPEAT_SHIFT));
}

bool sim_pin_irq_wanted(struct sim_port *port, bool level)
{
	u32 edge = level ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING;

	return (READ_ONCE(pin_triggers[port->index]) & edge) || READ_ONCE(raise_every_edge);
}

int sim_uart_irq(struct sim_port *port)
{
	return irq_find_mapping(domain, UART_IRQ_BASE + port->index);
}

static int pin_get(struct gpio_chip *chip, unsigned int offset)
{
	unsigned long flags = sim_enter();
	bool level = sim_ports[offset].pin.level;

	sim_leave(flags);
	return level;
}

static int pin_get_direction(struct gpio_chip *chip, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_IN;
}

static int pin_to_irq(struct gpio_chip *chip, unsigned int offset)
{
	return irq_find_mapping(domain, offset);
}

static int pin_irq_set_type(struct irq_data *data, unsigned int type)
{
	unsigned long flags;

	if (data->hwirq >= UART_IRQ_BASE || (type & ~IRQ_TYPE_EDGE_BOTH))
		return -EINVAL;

	/* Edges that came before now still fall under the old type. */
	flags = sim_enter();
	if (!irqd_irq_masked(data))
		WRITE_ONCE(pin_triggers[data->hwirq], type);
	sim_leave(flags);

	return 0;
}

static void pin_irq_mask(struct irq_data *data)
{
	if (data->hwirq < UART_IRQ_BASE)
		WRITE_ONCE(pin_triggers[data->hwirq], IRQ_TYPE_NONE);
}

static void pin_irq_unmask(struct irq_data *data)
{
	if (data->hwirq < UART_IRQ_BASE)
		WRITE_ONCE(pin_triggers[data->hwirq], irqd_get_trigger_type(data));
}

static irq_chip_const struct irq_chip pin_irq_chip = {
	.name		= "j1708-sim",
	.irq_set_type	= pin_irq_set_type,
	.irq_mask	= pin_irq_mask,
	.irq_unmask	= pin_irq_unmask,
	.irq_disable	= pin_irq_mask,
	.flags		= IRQCHIP_SKIP_SET_WAKE,
};

static int map_irq(struct irq_domain *unused, unsigned int irq, irq_hw_number_t hwirq)
{
	static struct lock_class_key lock_class, request_class;

	/* These nest in the model's lock the other way round from the parent's. */
	irq_set_lockdep_class(irq, &lock_class, &request_class);
	irq_set_chip_and_handler(irq, &pin_irq_chip, handle_simple_irq);
	return 0;
}

static const struct irq_domain_ops domain_ops = {
	.map = map_irq,
};

static void remove_domain(void *unused)
{
	unsigned int hwirq;

	for (hwirq = 0; hwirq < IRQ_COUNT; hwirq++)
		irq_dispose_mapping(irq_find_mapping(domain, hwirq));
	irq_domain_remove(domain);
}

/* How long it takes to turn interrupts back on, with the first pin's pending or with none. */
static ktime_t time_unlocking(bool pending)
{
	unsigned long flags = sim_enter();
	ktime_t start;

	if (pending)
		sim_raise_pin_irq(&sim_ports[0]);
	start = ktime_get();
	sim_leave(flags);

	return ktime_get() - start;
}

/* An edge's interrupt shares the exception of the model's timer. These have one of their own. */
static int taking_ns_get(void *unused, u64 *ns)
{
	ktime_t total = 0;
	unsigned int i;

	for (i = 0; i < TIMED_IRQS; i++)
		total += time_unlocking(true) - time_unlocking(false);
	*ns = div_s64(total, TIMED_IRQS);

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(taking_ns_fops, taking_ns_get, NULL, "%llu\n");

void sim_irqs_add_files(struct dentry *folder)
{
	debugfs_create_u32("pin_interrupts", 0400, folder, &pin_interrupts);
	debugfs_create_bool("raise_every_edge", 0600, folder, &raise_every_edge);
	debugfs_create_file_unsafe("taking_ns", 0400, folder, NULL, &taking_ns_fops);
}

int sim_irqs_register(struct device *dev, unsigned int ports)
{
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	unsigned int hwirq;
	int err;

	if (!chip)
		return -ENOMEM;

	domain = irq_domain_create_linear(dev_fwnode(dev), IRQ_COUNT, &domain_ops, NULL);
	if (!domain)
		return -ENOMEM;

	err = devm_add_action_or_reset(dev, remove_domain, NULL);
	if (err)
		return err;

	for (hwirq = 0; hwirq < IRQ_COUNT; hwirq++)
		if (!irq_create_mapping(domain, hwirq))
			return -ENOMEM;

	parent_irq = fwnode_irq_get(dev_fwnode(dev), 0);
	if (parent_irq < 0)
		return parent_irq;

	err = devm_request_irq(dev, parent_irq, dispatch, IRQF_NO_THREAD, "j1708-sim", NULL);
	if (err)
		return err;

	chip->label = "j1708-sim";
	chip->parent = dev;
	chip->base = -1;
	chip->ngpio = ports;
	chip->get = pin_get;
	chip->get_direction = pin_get_direction;
	chip->to_irq = pin_to_irq;

	return devm_gpiochip_add_data(dev, chip, NULL);
}
