#include "import/build/sorter.h"

#include "base/base.h"

#include <math.h>
#include <stdlib.h>

/* Longer runs fall out of the cache and sort more slowly than they merge. */
enum { DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS, LONGEST_RUN = 1 << 21 };

struct sorter_run {
    arc *next, *end, *buffer;
    uint64_t unread, unread_end; /* positions in the scratch file, in arcs */
};

irls_status sorter_open(arc_sorter *sorter, const char *beside, uint64_t arcs, uint32_t nodes,
                        uint64_t memory_bytes, irls_error *error)
{
    uint64_t capacity = MIN(MIN(arcs, LONGEST_RUN), memory_bytes / (2 * sizeof(arc)));
    /* Merging gives each run a share of the same memory, which must not come to nothing. */
    capacity = MAX(capacity, (uint64_t)sqrt((double)arcs) + 1);
    *sorter = (arc_sorter){.capacity = capacity, .error = error};
    while ((uint64_t)nodes >> sorter->node_bits)
        sorter->node_bits++;
    sorter->arcs = calloc(2 * capacity, sizeof(arc));
    if (!sorter->arcs)
        return FAIL_MEMORY(error);
    return draft_open_scratch(&sorter->scratch, beside, error);
}

static inline uint64_t pair_key(const arc *item, unsigned node_bits)
{
    return (uint64_t)item->from << node_bits | item->to;
}

/* Returns whichever of the two arrays holds the result. */
static arc *radix_sort(arc *items, arc *spare, size_t count, unsigned node_bits)
{
    for (unsigned shift = 0; shift < 2 * node_bits; shift += DIGIT_BITS) {
        size_t starts[DIGITS + 1] = {0};
        for (size_t i = 0; i < count; i++)
            starts[(pair_key(&items[i], node_bits) >> shift) % DIGITS + 1]++;
        for (size_t digit = 1; digit < DIGITS; digit++)
            starts[digit] += starts[digit - 1];
        for (size_t i = 0; i < count; i++)
            spare[starts[(pair_key(&items[i], node_bits) >> shift) % DIGITS]++] = items[i];
        arc *sorted = spare;
        spare = items;
        items = sorted;
    }
    return items;
}

static int compare_weights(const void *left, const void *right)
{
    const arc *a = left, *b = right;
    return (a->weight > b->weight) - (a->weight < b->weight);
}

static irls_status write_run(arc_sorter *sorter)
{
    size_t count = sorter->pending;
    arc *run = radix_sort(sorter->arcs, sorter->arcs + sorter->capacity, count, sorter->node_bits);
    for (size_t first = 0, end; first < count; first = end) {
        bool ascending = true;
        for (end = first + 1; end < count && pair_key(&run[end], 32) == pair_key(&run[first], 32);
             end++)
            ascending &= run[end - 1].weight <= run[end].weight;
        if (!ascending)
            qsort(run + first, end - first, sizeof *run, compare_weights);
    }
    sorter->pending = 0;
    sorter->written += count;
    return draft_write(&sorter->scratch, run, count * sizeof *run, sorter->error);
}

irls_status sorter_add(arc_sorter *sorter, arc item)
{
    sorter->arcs[sorter->pending++] = item;
    return sorter->pending == sorter->capacity ? write_run(sorter) : IRLS_OK;
}

static irls_status refill(arc_sorter *sorter, sorter_run *run)
{
    size_t count = MIN(run->unread_end - run->unread, sorter->run_buffer);
    TRY(draft_read(&sorter->scratch, run->unread * sizeof(arc), run->buffer, count * sizeof(arc),
                   sorter->error));
    run->unread += count;
    run->next = run->buffer;
    run->end = run->buffer + count;
    return IRLS_OK;
}

static inline bool precedes(const sorter_run *a, const sorter_run *b)
{
    uint64_t left = pair_key(a->next, 32), right = pair_key(b->next, 32);
    return left != right ? left < right : a->next->weight < b->next->weight;
}

static void sift_down(arc_sorter *sorter, size_t hole)
{
    sorter_run *heap = sorter->runs, run = heap[hole];
    for (size_t child; (child = 2 * hole + 1) < sorter->run_count; hole = child) {
        child += child + 1 < sorter->run_count && precedes(&heap[child + 1], &heap[child]);
        if (!precedes(&heap[child], &run))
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
            (sorter_run){.buffer = sorter->arcs + i * sorter->run_buffer,
                         .unread = i * sorter->capacity,
                         .unread_end = MIN((i + 1) * sorter->capacity, sorter->written)};
        TRY(refill(sorter, &sorter->runs[i]));
        sift_down(sorter, i);
    }
    return IRLS_OK;
}

const arc *sorter_peek(const arc_sorter *sorter)
{
    return sorter->run_count ? sorter->runs[0].next : NULL;
}

irls_status sorter_advance(arc_sorter *sorter)
{
    sorter_run *least = &sorter->runs[0];
    if (++least->next == least->end) {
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
