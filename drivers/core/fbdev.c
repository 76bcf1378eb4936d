// SPDX-License-Identifier: GPL-2.0-only
/* fbdev emulation. All that reaches into DRM's fbdev helper is in this file. */

#include <linux/fb.h>

#include <drm/drm_framebuffer.h>

#include "compat.h"
#include "device.h"

/* The helper can lose the width of a write within one row, so whole rows are taken. */
static int oled_fbdev_dirty(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	struct drm_framebuffer *fb = helper->fb;
	struct drm_clip_rect rows = { .x2 = fb->width, .y1 = clip->y1, .y2 = clip->y2 };

	if (rows.y1 >= rows.y2)
		return 0;

	return fb->funcs->dirty(fb, NULL, 0, 0, &rows, 1);
}

void oled_fbdev_setup(struct oled_device *oled)
{
	struct drm_device *drm = &oled->drm;
	struct drm_fb_helper *helper;

	oled_compat_fbdev_setup(drm, drm->mode_config.preferred_depth == 16 ? 16 : 32);

	/* Emulation may be switched off, or have failed; KMS works without it. */
	helper = drm->fb_helper;
	if (!helper || !helper->fb)
		return;

	oled->fbdev_funcs = *helper->funcs;
	oled->fbdev_funcs.fb_dirty = oled_fbdev_dirty;
	/* The console may be drawing already, and must find the table filled in. */
	smp_store_release(&helper->funcs, &oled->fbdev_funcs);

	helper->fbdefio.delay = HZ / OLED_REFRESH_HZ;

	/* Only the console sets a mode on an fbdev, and it may be on another screen. */
	drm_client_dev_hotplug(drm);
}

/* Commits what has been written to the fbdev or drawn into its mapping. */
void oled_fbdev_flush(struct oled_device *oled)
{
	struct drm_fb_helper *helper = oled->drm.fb_helper;

	if (!helper || !helper->info || !helper->info->fbdefio)
		return;

	flush_delayed_work(&helper->info->deferred_work);
	flush_work(&helper->damage_work);
}
