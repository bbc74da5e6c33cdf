// SPDX-License-Identifier: GPL-2.0-only
/* Builds the simulated bus that the device tree describes. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include "guest.h"

static void stop_bus(void *unused)
{
	sim_bus_exit();
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	unsigned int ports = of_get_child_count(dev->of_node);
	int err;

	if (!ports || ports > SIM_MAX_PORTS)
		return dev_err_probe(dev, -EINVAL, "needs 1 to %d UARTs\n", SIM_MAX_PORTS);

	err = sim_vcd_register(dev) ?: sim_cpu_register(dev) ?: sim_clock_register(dev) ?:
	      sim_irqs_register(dev, ports);
	if (err)
		return err;

	sim_bus_init(ports);

	return devm_add_action_or_reset(dev, stop_bus, NULL) ?: sim_debugfs_register(dev) ?:
	       devm_of_platform_populate(dev);
}

static const struct of_device_id sim_match[] = {
	{ .compatible = "j1708-sim" },
	{ }
};

static struct platform_driver sim_driver = {
	.probe = sim_probe,
	.driver = {
		.name			= "j1708-sim",
		.of_match_table		= sim_match,
		.suppress_bind_attrs	= true,
	},
};

static int __init sim_init(void)
{
	int err = sim_serial_register();

	if (err)
		return err;

	err = platform_driver_register(&sim_driver);
	if (err)
		sim_serial_unregister();

	return err;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_driver_unregister(&sim_driver);
	sim_serial_unregister();
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated SAE J1708 bus, for testing");
MODULE_LICENSE("GPL");
