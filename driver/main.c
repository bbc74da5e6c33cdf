// SPDX-License-Identifier: GPL-2.0-only
/* The module: the devices' interfaces first, and then the UARTs that bring them. */

#include <linux/module.h>

#include "uart/ldisc.h"
#include "uart/serdev.h"
#include "user/register.h"

static int __init j1708_init(void)
{
	int err = j1708_devices_init();

	if (err)
		return err;

	err = j1708_serdev_init();
	if (err)
		goto exit_devices;

	/* Last, since a tty may take it at once, and could not be made to give it up. */
	err = j1708_ldisc_init();
	if (err)
		goto exit_serdev;

	return 0;

exit_serdev:
	j1708_serdev_exit();
exit_devices:
	j1708_devices_exit();
	return err;
}
module_init(j1708_init);

static void __exit j1708_exit(void)
{
	j1708_ldisc_exit();
	j1708_serdev_exit();
	j1708_devices_exit();
}
module_exit(j1708_exit);

MODULE_DESCRIPTION("SAE J1708 vehicle bus on a UART");
MODULE_LICENSE("GPL");
