// SPDX-License-Identifier: GPL-2.0-only
/* Finds where in RAM the rows of a new picture already are. */

#include <kunit/visibility.h>
#include <linux/export.h>

#include "scroll.h"

#define OLED_BUCKETS	128
#define OLED_NO_ROW	U8_MAX

/* A row like the one above it, as most blank rows are, says nothing about position. */
static bool oled_row_is_edge(const struct oled_row_hashes *rows, unsigned int y)
{
	return !y || rows->hash[y] != rows->hash[y - 1];
}

/**
 * oled_scroll_find() - suggest other places in RAM for a picture
 * @picture: the new picture
 * @ram: what RAM holds; the picture wraps round its end
 * @origin: the row of RAM at which the picture starts now
 * @found: receives other such rows, the most promising first
 * @most: the room in @found
 *
 * Each row of the picture votes for the origins that would put it on its like.
 *
 * Return: the number of suggestions.
 */
unsigned int oled_scroll_find(const struct oled_row_hashes *picture,
			      const struct oled_row_hashes *ram, unsigned int origin,
			      unsigned int *found, unsigned int most)
{
	u8 bucket[OLED_BUCKETS], next[OLED_MAX_ROWS], votes[OLED_MAX_ROWS] = {};
	unsigned int count = 0;

	memset(bucket, OLED_NO_ROW, sizeof(bucket));
	for (unsigned int row = 0; row < ram->rows; row++) {
		if (oled_row_is_edge(ram, row)) {
			next[row] = bucket[ram->hash[row] % OLED_BUCKETS];
			bucket[ram->hash[row] % OLED_BUCKETS] = row;
		}
	}

	for (unsigned int y = 0; y < picture->rows; y++) {
		u32 hash = picture->hash[y];

		if (!oled_row_is_edge(picture, y))
			continue;

		for (u8 row = bucket[hash % OLED_BUCKETS]; row != OLED_NO_ROW; row = next[row])
			if (ram->hash[row] == hash)
				votes[row >= y ? row - y : row + ram->rows - y]++;
	}

	for (votes[origin] = 0; count < most; count++) {
		unsigned int best = 0;

		for (unsigned int row = 1; row < ram->rows; row++)
			if (votes[row] > votes[best])
				best = row;
		if (!votes[best])
			break;

		found[count] = best;
		votes[best] = 0;
	}

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(oled_scroll_find);
