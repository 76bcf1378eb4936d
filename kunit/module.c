// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>

#include "../drivers/core/compat.h"

OLED_IMPORT_KUNIT_SYMBOLS();
MODULE_DESCRIPTION("KUnit suites for the Solomon OLED drivers");
MODULE_LICENSE("GPL");
