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

/* The same of wide items, with room for as many in `scratch`. */
void order_wide(uint64_t *items, size_t count, uint64_t *scratch);

/* Sorts, drops repeats, and returns how many are left. */
size_t order_distinct(uint32_t *items, size_t count);

/* The first position of an ascending array that holds `item` or more. */
size_t order_position(const uint32_t *items, size_t count, uint32_t item);

/* The same among times. */
static inline size_t order_time_position(const int64_t *times, size_t count, int64_t time)
{
    size_t low = 0;
    for (; count > 1; count -= count / 2)
        low += times[low + count / 2 - 1] < time ? count / 2 : 0;
    return low + (count > 0 && times[low] < time);
}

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
