// SPDX-License-Identifier: GPL-2.0-only
/* Pure operations on pictures in a controller's pixel format. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/hash.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "image.h"

/* 5-6-5 rows are compared in blocks of four words with four pixels each. */
#define OLED_BLOCK_PIXELS	16
#define OLED_LANE_TOP_BITS	0x8000800080008000ULL

/* Sets all but @image->pixels, and returns the number of bytes that those need. */
size_t oled_image_init(struct oled_image *image, enum oled_format format, unsigned int width,
		       unsigned int height)
{
	unsigned int bytes = ALIGN(width, OLED_BLOCK_PIXELS) * oled_cell_bytes(format) /
			     oled_line_rows(format);

	image->format = format;
	image->width = width;
	image->height = height;
	image->stride = ALIGN(bytes, 2 * sizeof(u64));

	return image->stride * height;
}
EXPORT_SYMBOL_IF_KUNIT(oled_image_init);

/* The top bit of each 16-bit lane in which the two words differ. */
static __always_inline u64 oled_differing_lanes(__le64 a, __le64 b)
{
	u64 delta = le64_to_cpu(a ^ b);

	return (((delta & ~OLED_LANE_TOP_BITS) + ~OLED_LANE_TOP_BITS) | delta) & OLED_LANE_TOP_BITS;
}

static void oled_compare_rgb565(const __le64 *a, const __le64 *b, unsigned int width,
				unsigned long *changed)
{
	for (unsigned int x = 0; x < width; x += OLED_BLOCK_PIXELS, a += 4, b += 4) {
		u64 lanes = oled_differing_lanes(a[0], b[0]) >> 15 |
			    oled_differing_lanes(a[1], b[1]) >> 11 |
			    oled_differing_lanes(a[2], b[2]) >> 7 |
			    oled_differing_lanes(a[3], b[3]) >> 3;

		/* Lane n has every fourth pixel from n on; fold the four into the lowest. */
		lanes |= lanes >> 30;
		lanes |= lanes >> 15;
		changed[BIT_WORD(x)] |= (unsigned long)(u16)lanes << x % BITS_PER_LONG;
	}
}

static void oled_compare_rgb666(const u8 *a, const u8 *b, unsigned int width,
				unsigned long *changed)
{
	for (unsigned int x = 0; x < width; x++, a += 3, b += 3)
		if ((a[0] ^ b[0]) | (a[1] ^ b[1]) | (a[2] ^ b[2]))
			__set_bit(x, changed);
}

/* Adds to @changed the columns in which row @y differs from @other, a row of the same kind. */
void oled_image_compare_row(const struct oled_image *image, unsigned int y, const void *other,
			    struct oled_mask *changed)
{
	const void *row = oled_image_row(image, y);

	if (image->format == OLED_FORMAT_MONO) {
		const unsigned long *a = row, *b = other;

		for (unsigned int i = 0; i < BITS_TO_LONGS(image->width); i++)
			changed->bits[i] |= a[i] ^ b[i];
	} else if (memcmp(row, other, image->stride)) {
		if (image->format == OLED_FORMAT_RGB565)
			oled_compare_rgb565(row, other, image->width, changed->bits);
		else
			oled_compare_rgb666(row, other, image->width, changed->bits);
	}
}
EXPORT_SYMBOL_IF_KUNIT(oled_image_compare_row);

/* Only ever a hint: what is sent is decided by comparing pixels. A black row gives 0. */
u32 oled_image_hash_row(const struct oled_image *image, unsigned int y)
{
	const u64 *word = oled_image_row(image, y);
	const u64 *end = oled_image_row(image, y + 1);
	u64 hash = 0;

	for (; word < end; word += 2)
		hash = (word[0] ^ ror64(hash, 29)) * GOLDEN_RATIO_64 + word[1];

	return hash_64(hash ^ hash >> 32, 32);
}

/* Moves the picture right and down. What leaves is lost, and black comes in. */
void oled_image_shift(struct oled_image *to, const struct oled_image *from, int dx, int dy)
{
	unsigned int cell = oled_cell_bytes(from->format);
	int width = from->width, height = from->height;

	memset(to->pixels, 0, to->stride * to->height);
	if (abs(dx) >= width)
		return;

	for (int y = max(dy, 0); y < min(height + dy, height); y++) {
		const void *source = oled_image_row(from, y - dy);
		void *row = oled_image_row(to, y);

		if (from->format != OLED_FORMAT_MONO) {
			memcpy(row + max(dx, 0) * cell, source + max(-dx, 0) * cell,
			       (width - abs(dx)) * cell);
		} else if (dx < 0) {
			bitmap_shift_right(row, source, -dx, width);
		} else {
			bitmap_shift_left(row, source, dx, width);
			bitmap_clear(row, width, ALIGN(width, BITS_PER_LONG) - width);
		}
	}
}
EXPORT_SYMBOL_IF_KUNIT(oled_image_shift);
