// SPDX-License-Identifier: GPL-2.0-only
/* Builds the simulated bus that the device tree describes. There is only one. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>

#include "../model/sim.h"

struct sim_port sim_ports[SIM_MAX_PORTS];
unsigned int sim_port_count;

static void stop_bus(void *unused)
{
	sim_reset();
	sim_noise_exit();
	sim_timeline_exit();
}

static void start_bus(void)
{
	unsigned int i;

	sim_timeline_init();
	sim_wire_init();
	sim_noise_init();
	for (i = 0; i < SIM_ECUS; i++)
		sim_ecu_init(&sim_ecus[i]);
	for (i = 0; i < sim_port_count; i++) {
		sim_ports[i].index = i;
		sim_uart_init(&sim_ports[i].uart);
		sim_pin_init(&sim_ports[i].pin);
	}
	sim_reset();
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	int err;

	sim_port_count = of_get_child_count(dev->of_node);
	if (!sim_port_count || sim_port_count > SIM_MAX_PORTS)
		return dev_err_probe(dev, -EINVAL, "needs 1 to %d UARTs\n", SIM_MAX_PORTS);

	err = sim_vcd_init(dev) ?: sim_pins_register(dev);
	if (err)
		return err;

	start_bus();

	return devm_add_action_or_reset(dev, stop_bus, NULL) ?: sim_control_register(dev) ?:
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
