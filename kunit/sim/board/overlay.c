// SPDX-License-Identifier: GPL-2.0-only
/* Device-tree overlays at run time, for which the kernel gives user space no way of its own. */

#include <linux/kstrtox.h>
#include <linux/of.h>
#include <linux/seq_buf.h>

#include "board.h"

static int last_applied;

static int apply_overlay(void *owner, char *blob, size_t length)
{
	int id = 0, ret;

	if (!IS_ENABLED(CONFIG_OF_OVERLAY))
		return -EOPNOTSUPP;

	ret = of_overlay_fdt_apply(blob, length, &id, NULL);
	if (ret)
		of_overlay_remove(&id);
	else
		last_applied = id;

	return ret;
}

static void show_last_applied(void *owner, struct seq_buf *out)
{
	seq_buf_printf(out, "%d\n", last_applied);
}

static int remove_overlay(void *owner, char *text, size_t length)
{
	int id;

	return kstrtoint(text, 10, &id) ?: of_overlay_remove(&id);
}

struct sim_file sim_apply_overlay_file = { "apply_overlay", show_last_applied, apply_overlay };
struct sim_file sim_remove_overlay_file = { "remove_overlay", .write = remove_overlay };
