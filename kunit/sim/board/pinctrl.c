// SPDX-License-Identifier: GPL-2.0-only
/* Accepts any pin state under the GPIO node, as overlays for the Raspberry Pi put there. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/slab.h>

#include "board.h"

static int count_groups(struct pinctrl_dev *controller)
{
	return 0;
}

static const char *name_group(struct pinctrl_dev *controller, unsigned int group)
{
	return NULL;
}

static int map_state(struct pinctrl_dev *controller, struct device_node *state,
		     struct pinctrl_map **maps, unsigned int *count)
{
	*maps = kzalloc(sizeof(**maps), GFP_KERNEL);
	if (!*maps)
		return -ENOMEM;

	(*maps)->type = PIN_MAP_TYPE_DUMMY_STATE;
	*count = 1;

	return 0;
}

static void free_maps(struct pinctrl_dev *controller, struct pinctrl_map *maps, unsigned int count)
{
	kfree(maps);
}

static const struct pinctrl_ops ops = {
	.get_groups_count = count_groups,
	.get_group_name = name_group,
	.dt_node_to_map = map_state,
	.dt_free_map = free_maps,
};

static struct pinctrl_desc description = {
	.name = "oled-sim",
	.owner = THIS_MODULE,
	.pctlops = &ops,
};

int sim_pinctrl_register(struct device *dev)
{
	struct pinctrl_dev *controller;

	/* Such a kernel ignores pin states. */
	if (!IS_ENABLED(CONFIG_PINCTRL))
		return 0;

	return devm_pinctrl_register_and_init(dev, &description, NULL, &controller) ?:
	       pinctrl_enable(controller);
}
