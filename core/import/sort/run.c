#include "import/sort/run.h"

#include "base/pages.h"
#include "import/sort/packing.h"

#include <stdlib.h>

enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };

bool run_open(arc_run *run, size_t capacity, arc_size size, unsigned node_bits)
{
    size_t bytes = capacity * (size + 1) + PACKED_ROOM;
    *run = (arc_run){
        .size = size, .node_bits = node_bits, .arcs = malloc(bytes), .spare = malloc(bytes)};
    if (!run->arcs || !run->spare)
        return false;
    pages_prefer_large(run->arcs, bytes);
    pages_prefer_large(run->spare, bytes);
    return true;
}

static inline uint64_t key_at(const char *item, unsigned node_bits)
{
    return arc_key((const arc *)item, node_bits);
}

static void radix_sort(arc_run *run)
{
    const size_t size = run->size, bytes = run->count * size;
    const unsigned node_bits = run->node_bits;
    for (unsigned shift = 0; shift < 2 * node_bits; shift += DIGIT_BITS) {
        char *items = run->arcs, *sorted = run->spare;
        size_t starts[DIGITS + 1] = {0};
        for (const char *item = items; item < items + bytes; item += size)
            starts[(key_at(item, node_bits) >> shift) % DIGITS + 1] += size;
        for (size_t digit = 1; digit < DIGITS; digit++)
            starts[digit] += starts[digit - 1];
        for (const char *item = items; item < items + bytes; item += size) {
            size_t *start = &starts[(key_at(item, node_bits) >> shift) % DIGITS];
            arc_copy(sorted + *start, item, size);
            *start += size;
        }
        run->arcs = sorted;
        run->spare = items;
    }
}

static int compare_arcs(const void *left, const void *right, void *size)
{
    return arc_precedes(right, left, *(arc_size *)size) -
           arc_precedes(left, right, *(arc_size *)size);
}

static void sort_equal_pairs(arc_run *run)
{
    arc_size size = run->size;
    const char *last = run->arcs + run->count * size;
    for (char *first = run->arcs, *end; first < last; first = end) {
        bool ascending = true;
        for (end = first + size; end < last && key_at(end, 32) == key_at(first, 32); end += size)
            ascending &= compare_arcs(end - size, end, &size) <= 0;
        if (!ascending)
            qsort_r(first, (size_t)(end - first) / size, size, compare_arcs, &size);
    }
}

static size_t pack(arc_run run)
{
    packing before = {0};
    char *end = run.spare;
    for (size_t i = 0; i < run.count; i++)
        end =
            pack_arc(&before, end, (const arc *)(run.arcs + i * run.size), run.size, run.node_bits);
    return (size_t)(end - run.spare);
}

irls_status run_sort(void *context)
{
    arc_run *run = context;
    radix_sort(run);
    sort_equal_pairs(run);
    run->packed_bytes = pack(*run);
    return IRLS_OK;
}

void run_close(arc_run *run)
{
    free(run->arcs);
    free(run->spare);
    *run = (arc_run){0};
}
