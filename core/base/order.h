/* Sorting and selecting, with ties broken the same way everywhere. */
#ifndef IRLS_ORDER_H
#define IRLS_ORDER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Writes the indices of the `wanted` largest values, largest first and the lower index first
 * among equals. Returns how many: the lesser of `count` and `wanted`. */
uint32_t order_top(const double *values, uint32_t count, uint32_t wanted, uint32_t *top);

void order_ascending(uint32_t *items, size_t count);

/* Sorts, drops repeats, and returns how many are left. */
size_t order_distinct(uint32_t *items, size_t count);

/* The first position of an ascending array that holds `item` or more. */
size_t order_position(const uint32_t *items, size_t count, uint32_t item);

static inline bool order_contains(const uint32_t *items, size_t count, uint32_t item)
{
    size_t position = order_position(items, count, item);
    return position < count && items[position] == item;
}

/* How many items two ascending arrays without repeats share. */
size_t order_overlap(const uint32_t *a, size_t a_count, const uint32_t *b, size_t b_count);

/* The median of at most 1,023 evenly spaced values: exact for fewer, and 1 for none. */
double order_typical(const double *values, uint64_t count);

#endif
