#include "import/build/sorter.h"

#include "base/base.h"

#include <math.h>
#include <stdlib.h>

/* Longer runs fall out of the cache and sort more slowly than they merge. */
enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS, LONGEST_RUN = 1 << 21 };

struct sorter_run {
    char *next, *end, *buffer;
    uint64_t unread, unread_end; /* positions in the scratch file, in arcs */
};

irls_status sorter_open(arc_sorter *sorter, const char *beside, uint64_t arcs, uint32_t nodes,
                        arc_size size, uint64_t memory_bytes, irls_error *error)
{
    uint64_t capacity = MIN(MIN(arcs, LONGEST_RUN), memory_bytes / 2 / size);
    /* Merging gives each run a share of the same memory, which must not come to nothing. */
    capacity = MAX(capacity, (uint64_t)sqrt((double)arcs) + 1);
    *sorter = (arc_sorter){.size = size, .capacity = capacity, .error = error};
    while ((uint64_t)nodes >> sorter->node_bits)
        sorter->node_bits++;
    sorter->arcs = calloc(2 * capacity + 1, size);
    if (!sorter->arcs)
        return FAIL_MEMORY(error);
    return draft_open_scratch(&sorter->scratch, beside, error);
}

static inline uint64_t pair_key(const char *item, unsigned node_bits)
{
    const arc *link = (const arc *)item;
    return (uint64_t)link->from << node_bits | link->to;
}

/* Copies of fixed sizes, which may overlap each other, are quicker than one of any size. */
static inline void copy_arc(char *to, const void *from, size_t size)
{
    size_t tail = size - sizeof(arc);
    memcpy(to, from, sizeof(arc));
    memcpy(to + tail, (const char *)from + tail, sizeof(arc));
}

/* Returns whichever of the two halves holds the result. */
static char *radix_sort(const arc_sorter *sorter)
{
    const size_t size = sorter->size, bytes = sorter->pending * size;
    const unsigned node_bits = sorter->node_bits;
    char *items = sorter->arcs, *spare = items + sorter->capacity * size;
    for (unsigned shift = 0; shift < 2 * node_bits; shift += DIGIT_BITS) {
        size_t starts[DIGITS + 1] = {0};
        for (const char *item = items; item < items + bytes; item += size)
            starts[(pair_key(item, node_bits) >> shift) % DIGITS + 1] += size;
        for (size_t digit = 1; digit < DIGITS; digit++)
            starts[digit] += starts[digit - 1];
        for (const char *item = items; item < items + bytes; item += size) {
            size_t *start = &starts[(pair_key(item, node_bits) >> shift) % DIGITS];
            copy_arc(spare + *start, item, size);
            *start += size;
        }
        char *sorted = spare;
        spare = items;
        items = sorted;
    }
    return items;
}

static int compare_arcs(const void *left, const void *right, void *size)
{
    return arc_precedes(right, left, *(arc_size *)size) -
           arc_precedes(left, right, *(arc_size *)size);
}

static irls_status write_run(arc_sorter *sorter)
{
    size_t size = sorter->size, bytes = sorter->pending * size;
    char *run = radix_sort(sorter);
    for (char *first = run, *end; first < run + bytes; first = end) {
        bool ascending = true;
        for (end = first + size; end < run + bytes && pair_key(end, 32) == pair_key(first, 32);
             end += size)
            ascending &= compare_arcs(end - size, end, &sorter->size) <= 0;
        if (!ascending)
            qsort_r(first, (size_t)(end - first) / size, size, compare_arcs, &sorter->size);
    }
    sorter->written += sorter->pending;
    sorter->pending = 0;
    return draft_write(&sorter->scratch, run, bytes, sorter->error);
}

irls_status sorter_add(arc_sorter *sorter, const stamped_arc *item)
{
    copy_arc(sorter->arcs + sorter->pending++ * sorter->size, item, sorter->size);
    return sorter->pending == sorter->capacity ? write_run(sorter) : IRLS_OK;
}

static irls_status refill(arc_sorter *sorter, sorter_run *run)
{
    size_t count = MIN(run->unread_end - run->unread, sorter->run_buffer);
    TRY(draft_read(&sorter->scratch, run->unread * sorter->size, run->buffer, count * sorter->size,
                   sorter->error));
    run->unread += count;
    run->next = run->buffer;
    run->end = run->buffer + count * sorter->size;
    return IRLS_OK;
}

static inline bool precedes(const arc_sorter *sorter, const sorter_run *a, const sorter_run *b)
{
    return arc_precedes((const stamped_arc *)a->next, (const stamped_arc *)b->next, sorter->size);
}

static void sift_down(arc_sorter *sorter, size_t hole)
{
    sorter_run *heap = sorter->runs, run = heap[hole];
    for (size_t child; (child = 2 * hole + 1) < sorter->run_count; hole = child) {
        child += child + 1 < sorter->run_count && precedes(sorter, &heap[child + 1], &heap[child]);
        if (!precedes(sorter, &heap[child], &run))
            break;
        heap[hole] = heap[child];
    }
    heap[hole] = run;
}

irls_status sorter_start_merge(arc_sorter *sorter)
{
    TRY(write_run(sorter));
    size_t count = (sorter->written + sorter->capacity - 1) / sorter->capacity;
    if (count == 0)
        return IRLS_OK;
    sorter->runs = calloc(count, sizeof *sorter->runs);
    if (!sorter->runs)
        return FAIL_MEMORY(sorter->error);
    sorter->run_count = count;
    sorter->run_buffer = 2 * sorter->capacity / count;
    for (size_t i = count; i-- > 0;) {
        sorter->runs[i] =
            (sorter_run){.buffer = sorter->arcs + i * sorter->run_buffer * sorter->size,
                         .unread = i * sorter->capacity,
                         .unread_end = MIN((i + 1) * sorter->capacity, sorter->written)};
        TRY(refill(sorter, &sorter->runs[i]));
        sift_down(sorter, i);
    }
    return IRLS_OK;
}

const stamped_arc *sorter_peek(const arc_sorter *sorter)
{
    return sorter->run_count ? (const stamped_arc *)sorter->runs[0].next : NULL;
}

irls_status sorter_advance(arc_sorter *sorter)
{
    sorter_run *least = &sorter->runs[0];
    least->next += sorter->size;
    if (least->next == least->end) {
        if (least->unread < least->unread_end)
            TRY(refill(sorter, least));
        else
            *least = sorter->runs[--sorter->run_count];
    }
    sift_down(sorter, 0);
    return IRLS_OK;
}

void sorter_close(arc_sorter *sorter)
{
    draft_close(&sorter->scratch);
    free(sorter->arcs);
    free(sorter->runs);
    *sorter = (arc_sorter){0};
}
