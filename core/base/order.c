#include "base/order.h"

#include "base/base.h"

#include <stdlib.h>

static bool ranks_below(const double *values, uint32_t a, uint32_t b)
{
    return values[a] < values[b] || (values[a] == values[b] && a > b);
}

/* The heap keeps its lowest-ranked index at the root. */
static void sift_down(const double *values, uint32_t *heap, uint32_t size, uint32_t hole,
                      uint32_t item)
{
    for (uint32_t child; (child = 2 * hole + 1) < size; hole = child) {
        child += child + 1 < size && ranks_below(values, heap[child + 1], heap[child]);
        if (!ranks_below(values, heap[child], item))
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = item;
}

uint32_t order_top(const double *values, uint32_t count, uint32_t wanted, uint32_t *top)
{
    uint32_t size = MIN(count, wanted);
    if (size == 0)
        return 0;
    for (uint32_t i = size; i-- > 0;)
        sift_down(values, top, size, i, i);
    for (uint32_t i = size; i < count; i++)
        if (ranks_below(values, top[0], i))
            sift_down(values, top, size, 0, i);
    for (uint32_t last = size - 1; last > 0; last--) {
        uint32_t lowest = top[0];
        sift_down(values, top, last, 0, top[last]);
        top[last] = lowest;
    }
    return size;
}

static int compare_items(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left, b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

void order_ascending(uint32_t *items, size_t count)
{
    if (count > 1)
        qsort(items, count, sizeof *items, compare_items);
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
    size_t low = 0, high = count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (items[middle] < item)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

size_t order_overlap(const uint32_t *a, size_t a_count, const uint32_t *b, size_t b_count)
{
    size_t shared = 0;
    for (size_t i = 0, j = 0; i < a_count && j < b_count;) {
        uint32_t left = a[i], right = b[j];
        shared += left == right;
        i += left <= right;
        j += right <= left;
    }
    return shared;
}

double order_typical(const double *values, uint64_t count)
{
    enum { PROBES = 1023 };
    double probes[PROBES];
    uint32_t top[PROBES];
    uint32_t taken = (uint32_t)MIN(count, PROBES);
    if (taken == 0)
        return 1;
    for (uint32_t i = 0; i < taken; i++)
        probes[i] = values[i * count / taken];
    return probes[top[order_top(probes, taken, taken / 2 + 1, top) - 1]];
}
