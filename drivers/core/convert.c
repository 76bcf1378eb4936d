// SPDX-License-Identifier: GPL-2.0-only
/*
 * From a client's picture to the glass's orientation and pixel format. Each row
 * of the glass is fetched, in place where it is a row of the picture too, and
 * then packed.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/unaligned.h>

#include <drm/drm_blend.h>
#include <drm/drm_fourcc.h>

#include "convert.h"

#define OLED_XRGB_COLOURS	0x00ffffff
#define OLED_XRGB_TOP_QUARTERS	0x00c0c0c0

/* 1-bit pixels are packed this many at a time. */
#define OLED_RUN_PIXELS		32

#define OLED_DITHER_SIZE	8

/* Luminance is counted in tenths, by the weights of the kernel's own 1-bit conversion. */
#define OLED_LUMINANCE_SCALE	10

union oled_row_buffer {
	__le32 xrgb[OLED_MAX_COLUMNS];
	__le16 rgb565[OLED_MAX_COLUMNS];
};

static unsigned int oled_source_cpp(const struct oled_source *source)
{
	return source->fourcc == DRM_FORMAT_RGB565 ? sizeof(u16) : sizeof(u32);
}

/* Returns @count pixels side by side: those that are @step bytes apart from @offset on. */
static const void *oled_fetch(union oled_row_buffer *buffer, const struct oled_source *source,
			      long offset, long step, unsigned int count)
{
	unsigned int cpp = oled_source_cpp(source);
	const void *pixel;

	if (source->map.is_iomem) {
		for (unsigned int i = 0; i < count; i++, offset += step)
			iosys_map_memcpy_from((u8 *)buffer + i * cpp, &source->map, offset, cpp);
		return buffer;
	}

	pixel = source->map.vaddr + offset;
	if (step == cpp)
		return pixel;

	if (cpp == sizeof(u16))
		for (unsigned long i = 0; i < count; i++, pixel += step)
			buffer->rgb565[i] = get_unaligned((const __le16 *)pixel);
	else
		for (unsigned long i = 0; i < count; i++, pixel += step)
			buffer->xrgb[i] = get_unaligned((const __le32 *)pixel);

	return buffer;
}

/* @pixels may be @buffer itself, which is why widening starts at the far end. */
static const void *oled_to_xrgb(union oled_row_buffer *buffer, const void *pixels, u32 fourcc,
				unsigned int count)
{
	if (fourcc == DRM_FORMAT_RGB565) {
		while (count--) {
			u32 in = get_unaligned_le16(pixels + count * sizeof(u16));
			u32 red_blue = (in & 0xf800) << 8 | (in & 0x001f) << 3;
			u32 green = (in & 0x07e0) << 5;

			/* Repeating the top bits below makes full scale stay full scale. */
			red_blue |= red_blue >> 5 & 0x070007;
			green |= green >> 6 & 0x000300;
			buffer->xrgb[count] = cpu_to_le32(red_blue | green);
		}
		return buffer;
	}

	if (fourcc == DRM_FORMAT_ABGR8888) {
		while (count--) {
			u32 rgba = get_unaligned_be32(pixels + count * sizeof(u32));

			buffer->xrgb[count] = cpu_to_le32(rgba >> 8);
		}
		return buffer;
	}

	return pixels;
}

static __always_inline void oled_swap_four(u8 *to, const u8 *from)
{
	u64 word = get_unaligned((const u64 *)from);

	put_unaligned((word & 0x00ff00ff00ff00ffULL) << 8 | (word >> 8 & 0x00ff00ff00ff00ffULL),
		      (u64 *)to);
}

static void oled_pack_rgb565_as_is(u8 *to, const u8 *from, unsigned int count)
{
	for (; count >= 16; count -= 16, to += 32, from += 32) {
		oled_swap_four(to, from);
		oled_swap_four(to + 8, from + 8);
		oled_swap_four(to + 16, from + 16);
		oled_swap_four(to + 24, from + 24);
	}
	for (; count; count--, to += 2, from += 2)
		put_unaligned_be16(get_unaligned_le16(from), to);
}

/* Two pixels at once, each left in the low half of its 32 bits. */
static __always_inline u64 oled_xrgb_to_rgb565(u64 pair)
{
	return (pair >> 8 & 0x0000f8000000f800ULL) | (pair >> 5 & 0x000007e0000007e0ULL) |
	       (pair >> 3 & 0x0000001f0000001fULL);
}

static void oled_pack_rgb565(u8 *to, const u8 *xrgb, unsigned int count)
{
	for (; count >= 2; count -= 2, to += 4, xrgb += 8) {
		u64 pair = oled_xrgb_to_rgb565(get_unaligned_le64(xrgb));

		put_unaligned_be32(pair << 16 | pair >> 32, to);
	}
	if (count)
		put_unaligned_be16(oled_xrgb_to_rgb565(get_unaligned_le32(xrgb)), to);
}

static void oled_pack_rgb666(u8 *to, const u8 *xrgb, unsigned int count)
{
	for (; count; count--, to += 3, xrgb += 4)
		put_unaligned_be24(get_unaligned_le32(xrgb) >> 2 & 0x3f3f3f, to);
}

/* Adds two pixels to @lit, at the top of each half. A pixel with any bit of @mask carries there. */
static __always_inline u64 oled_add_lit_pair(u64 lit, const u8 *xrgb, u64 mask)
{
	u64 carried = (get_unaligned_le64(xrgb) & mask) + 0x7fffffff7fffffffULL;

	return lit >> 2 | (carried & 0x8000000080000000ULL);
}

static u32 oled_lit_by_mask(const u8 *xrgb, unsigned int count, u32 mask)
{
	u64 masks = (u64)mask << 32 | mask;
	u64 lit = 0;

	if (count < OLED_RUN_PIXELS) {
		while (count--)
			lit = lit << 1 | !!(get_unaligned_le32(xrgb + count * sizeof(u32)) & mask);
		return lit;
	}

	for (; count; count -= 8, xrgb += 32) {
		lit = oled_add_lit_pair(lit, xrgb, masks);
		lit = oled_add_lit_pair(lit, xrgb + 8, masks);
		lit = oled_add_lit_pair(lit, xrgb + 16, masks);
		lit = oled_add_lit_pair(lit, xrgb + 24, masks);
	}

	return lower_32_bits(lit) >> 1 | upper_32_bits(lit);
}

static u32 oled_lit_by_luminance(const u8 *xrgb, unsigned int count, const u16 *levels)
{
	u32 lit = 0;

	while (count--) {
		const u8 *pixel = xrgb + count * sizeof(u32);
		unsigned int luminance = 3 * pixel[2] + 6 * pixel[1] + pixel[0];

		lit = lit << 1 | (luminance >= levels[count % OLED_DITHER_SIZE]);
	}

	return lit;
}

/* Bayer's matrix, from 2 to 254. It is tied to the glass, so still areas never change. */
static unsigned int oled_dither_level(unsigned int x, unsigned int y)
{
	unsigned int rank = 0;

	for (unsigned int bit = 1; bit < OLED_DITHER_SIZE; bit <<= 1)
		rank = rank << 2 | !!((x ^ y) & bit) << 1 | !!(y & bit);

	return rank * 4 + 2;
}

static void oled_pack_mono(unsigned long *row, unsigned int x, unsigned int y, const u8 *xrgb,
			   unsigned int count, const struct oled_source *source)
{
	enum oled_mono_mode mode = source->mono_mode;
	bool by_luminance = mode == OLED_MONO_THRESHOLD || mode == OLED_MONO_DITHER;
	u32 mask = mode == OLED_MONO_LEGIBLE ? OLED_XRGB_TOP_QUARTERS : OLED_XRGB_COLOURS;
	u16 levels[OLED_DITHER_SIZE];

	for (unsigned int i = 0; by_luminance && i < OLED_DITHER_SIZE; i++)
		levels[i] = OLED_LUMINANCE_SCALE *
			    (mode == OLED_MONO_DITHER ? oled_dither_level(x + i, y) :
							source->threshold);

	while (count) {
		unsigned int run = min(count, OLED_RUN_PIXELS);
		u32 lit = by_luminance ? oled_lit_by_luminance(xrgb, run, levels) :
					 oled_lit_by_mask(xrgb, run, mask);

		bitmap_write(row, lit, x, run);
		x += run;
		xrgb += run * sizeof(u32);
		count -= run;
	}
}

/* The picture that fills glass of this size. */
struct drm_rect oled_picture_rect(unsigned int width, unsigned int height,
				  unsigned int orientation)
{
	if (drm_rotation_90_or_270(orientation))
		swap(width, height);

	return DRM_RECT_INIT(0, 0, width, height);
}

/* Where in @source the pixel is that shows at @x, @y on the glass. */
static long oled_source_offset(const struct oled_source *source, const struct drm_rect *picture,
			       int x, int y)
{
	struct drm_rect pixel = DRM_RECT_INIT(x, y, 1, 1);

	drm_rect_rotate_inv(&pixel, picture->x2, picture->y2, source->orientation);

	return pixel.y1 * (long)source->pitch + pixel.x1 * (long)oled_source_cpp(source);
}

/**
 * oled_convert() - convert part of a picture
 * @glass: receives it; no pixel outside the damage changes
 * @source: the picture, which is as large as @glass once it is turned
 * @damage: the part, in the picture's coordinates; clipped to it
 *
 * Return: the damage in the coordinates of the glass, which may be empty.
 */
struct drm_rect oled_convert(struct oled_image *glass, const struct oled_source *source,
			     const struct drm_rect *damage)
{
	struct drm_rect picture = oled_picture_rect(glass->width, glass->height,
						    source->orientation);
	struct drm_rect area = *damage;
	union oled_row_buffer buffer;
	long offset, x_step, y_step;
	unsigned int count;

	if (!drm_rect_intersect(&area, &picture))
		return DRM_RECT_INIT(0, 0, 0, 0);

	drm_rect_rotate(&area, picture.x2, picture.y2, source->orientation);
	count = drm_rect_width(&area);
	offset = oled_source_offset(source, &picture, area.x1, area.y1);
	x_step = oled_source_offset(source, &picture, area.x1 + 1, area.y1) - offset;
	y_step = oled_source_offset(source, &picture, area.x1, area.y1 + 1) - offset;

	for (int y = area.y1; y < area.y2; y++, offset += y_step) {
		const void *pixels = oled_fetch(&buffer, source, offset, x_step, count);
		void *row = oled_image_row(glass, y);

		if (glass->format == OLED_FORMAT_RGB565 && source->fourcc == DRM_FORMAT_RGB565) {
			oled_pack_rgb565_as_is(row + area.x1 * 2, pixels, count);
			continue;
		}

		pixels = oled_to_xrgb(&buffer, pixels, source->fourcc, count);

		switch (glass->format) {
		case OLED_FORMAT_MONO:
			oled_pack_mono(row, area.x1, y, pixels, count, source);
			break;
		case OLED_FORMAT_RGB565:
			oled_pack_rgb565(row + area.x1 * 2, pixels, count);
			break;
		case OLED_FORMAT_RGB666:
			oled_pack_rgb666(row + area.x1 * 3, pixels, count);
			break;
		}
	}

	return area;
}
EXPORT_SYMBOL_IF_KUNIT(oled_convert);
