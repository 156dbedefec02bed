#include "base/order.h"

#include "base/base.h"

#include <stdlib.h>

enum { RADIX_SORTED = 2048, LANES = 4 };

typedef uint32_t lanes __attribute__((vector_size(LANES * sizeof(uint32_t))));

static int compare_items(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* A stable pass of a radix sort, by the byte at `shift`. */
static void sort_by_byte(uint32_t *items, size_t count, unsigned shift)
{
    uint32_t sorted[RADIX_SORTED];
    uint16_t starts[UINT8_MAX + 2] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(uint8_t)(items[i] >> shift) + 1]++;
    for (size_t byte = 1; byte <= UINT8_MAX; byte++)
        starts[byte] += starts[byte - 1];
    for (size_t i = 0; i < count; i++)
        sorted[starts[(uint8_t)(items[i] >> shift)]++] = items[i];
    memcpy(items, sorted, count * sizeof *items);
}

void order_ascending(uint32_t *items, size_t count)
{
    uint32_t differing = 0;
    bool is_sorted = true;
    for (size_t i = 1; i < count; i++) {
        differing |= items[i - 1] ^ items[i];
        is_sorted &= items[i - 1] <= items[i];
    }
    if (is_sorted)
        return;
    if (count > RADIX_SORTED) {
        qsort(items, count, sizeof *items, compare_items);
        return;
    }
    for (unsigned shift = 0; shift < 32 && differing >> shift; shift += 8)
        sort_by_byte(items, count, shift);
}

static size_t end_of_run(const uint64_t *items, size_t first, size_t count)
{
    size_t end = MIN(first + 1, count);
    while (end < count && items[end - 1] <= items[end])
        end++;
    return end;
}

/* Merges neighbouring runs, of which the records of a few links have few. */
void order_wide(uint64_t *items, size_t count, uint64_t *scratch)
{
    uint64_t *from = items, *to = scratch;
    while (end_of_run(from, 0, count) < count) {
        for (size_t next = 0; next < count;) {
            size_t a = next, middle = end_of_run(from, a, count), b = middle,
                   end = end_of_run(from, b, count);
            while (a < middle && b < end) {
                bool is_second = from[b] < from[a];
                to[next++] = from[is_second ? b : a];
                a += !is_second;
                b += is_second;
            }
            for (size_t rest = a < middle ? a : b; next < end;)
                to[next++] = from[rest++];
        }
        uint64_t *merged = to;
        to = from;
        from = merged;
    }
    if (from != items)
        memcpy(items, from, count * sizeof *items);
}

size_t order_distinct(uint32_t *items, size_t count)
{
    order_ascending(items, count);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (kept == 0 || items[i] != items[kept - 1])
            items[kept++] = items[i];
    return kept;
}

size_t order_position(const uint32_t *items, size_t count, uint32_t item)
{
    size_t low = 0;
    for (; count > 1; count -= count / 2)
        low += items[low + count / 2 - 1] < item ? count / 2 : 0;
    return low + (count > 0 && items[low] < item);
}

size_t order_overlap(const uint32_t *a, size_t a_count, const uint32_t *b, size_t b_count)
{
    size_t i = 0, j = 0;
    lanes matches = {0};
    /* Four items of each against each other; then the four that end first are done with. */
    while (i + LANES <= a_count && j + LANES <= b_count) {
        lanes block;
        memcpy(&block, a + i, sizeof block);
        matches -= (lanes)((block == b[j]) | (block == b[j + 1]) | (block == b[j + 2]) |
                           (block == b[j + 3]));
        uint32_t left = a[i + LANES - 1], right = b[j + LANES - 1];
        i += LANES * (size_t)(left <= right);
        j += LANES * (size_t)(right <= left);
    }
    size_t shared = (size_t)matches[0] + matches[1] + matches[2] + matches[3];
    while (i < a_count && j < b_count) {
        uint32_t left = a[i], right = b[j];
        shared += left == right;
        i += left <= right;
        j += right <= left;
    }
    return shared;
}
