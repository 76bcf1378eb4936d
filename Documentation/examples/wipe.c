// SPDX-License-Identifier: GPL-2.0-only
/* wipe CARD: lights the panel a row a frame, and keeps it lit until Enter. */

#include <err.h>
#include <fcntl.h>
#include <libdrm/drm.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

static int card;

static void call(unsigned long request, void *argument)
{
	if (ioctl(card, request, argument))
		err(1, "ioctl %#lx", request);
}

/* Fills in @fb, whose size is given, and returns its pixels. */
static void *add_buffer(struct drm_mode_fb_cmd *fb)
{
	struct drm_mode_create_dumb dumb = { .width = fb->width, .height = fb->height, .bpp = 32 };
	struct drm_mode_map_dumb map = {};
	void *pixels;

	call(DRM_IOCTL_MODE_CREATE_DUMB, &dumb);
	fb->handle = dumb.handle;
	fb->pitch = dumb.pitch;
	fb->bpp = 32;
	fb->depth = 24;
	call(DRM_IOCTL_MODE_ADDFB, fb);

	map.handle = dumb.handle;
	call(DRM_IOCTL_MODE_MAP_DUMB, &map);
	pixels = mmap(NULL, dumb.size, PROT_READ | PROT_WRITE, MAP_SHARED, card, map.offset);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	return pixels;
}

int main(int argc, char **argv)
{
	struct drm_mode_get_connector connector = {};
	struct drm_mode_crtc crtc = {
		.set_connectors_ptr = (uintptr_t)&connector.connector_id, .count_connectors = 1,
		.mode_valid = 1,
	};
	struct drm_mode_card_res ids = {
		.connector_id_ptr = (uintptr_t)&connector.connector_id, .count_connectors = 1,
		.crtc_id_ptr = (uintptr_t)&crtc.crtc_id, .count_crtcs = 1,
	};
	struct drm_mode_fb_cmd fbs[2] = {};
	void *pixels[2];

	if (argc != 2)
		errx(2, "usage: wipe CARD");
	card = open(argv[1], O_RDWR);
	if (card < 0)
		err(1, "%s", argv[1]);

	/* The first query probes the connector, and the second fetches its mode. */
	call(DRM_IOCTL_MODE_GETRESOURCES, &ids);
	call(DRM_IOCTL_MODE_GETCONNECTOR, &connector);
	connector.modes_ptr = (uintptr_t)&crtc.mode;
	connector.count_modes = 1;
	connector.count_props = 0;
	connector.count_encoders = 0;
	call(DRM_IOCTL_MODE_GETCONNECTOR, &connector);

	for (int i = 0; i < 2; i++) {
		fbs[i].width = crtc.mode.hdisplay;
		fbs[i].height = crtc.mode.vdisplay;
		pixels[i] = add_buffer(&fbs[i]);
	}
	crtc.fb_id = fbs[0].fb_id;
	call(DRM_IOCTL_MODE_SETCRTC, &crtc);

	for (int rows = 1; rows <= crtc.mode.vdisplay; rows++) {
		struct drm_mode_crtc_page_flip flip = {
			.crtc_id = crtc.crtc_id, .fb_id = fbs[rows % 2].fb_id,
			.flags = DRM_MODE_PAGE_FLIP_EVENT,
		};
		struct drm_event_vblank event;

		memset(pixels[rows % 2], 0xff, rows * fbs[rows % 2].pitch);
		call(DRM_IOCTL_MODE_PAGE_FLIP, &flip);
		if (read(card, &event, sizeof(event)) < 0)
			err(1, "read");
	}

	fputs("Press Enter\n", stderr);
	getchar();

	return 0;
}
