#include "import/sort/sorter.h"

#include "base/base.h"

#include <math.h>
#include <stdlib.h>

/* Longer runs fall out of the cache and sort more slowly than they merge. */
enum { LONGEST_RUN = 1 << 20, LONGEST_BLOCK = 1 << 19 };

static void fill_lane(arc_sorter *sorter)
{
    sorter->next = sorter->lanes[sorter->lane].run.arcs;
    sorter->end = sorter->next + sorter->capacity * sorter->size;
}

irls_status sorter_open(arc_sorter *sorter, const char *beside, uint64_t arcs, uint32_t nodes,
                        arc_size size, uint64_t memory_bytes, irls_error *error)
{
    uint64_t capacity = MIN(MIN(arcs, LONGEST_RUN), memory_bytes / SORTER_LANES / 2 / (size + 1));
    /* Merging gives each run a share of the same memory, which must not come to nothing. */
    capacity = MAX(capacity, (uint64_t)sqrt((double)arcs) + 1);
    unsigned node_bits = 0;
    while ((uint64_t)nodes >> node_bits)
        node_bits++;
    *sorter =
        (arc_sorter){.merger = {.scratch = &sorter->scratch, .size = size, .node_bits = node_bits},
                     .size = size,
                     .capacity = capacity,
                     .error = error};
    for (size_t i = 0; i < SORTER_LANES; i++)
        if (!run_open(&sorter->lanes[i].run, capacity, size, node_bits))
            return FAIL_MEMORY(error);
    fill_lane(sorter);
    return draft_open_scratch(&sorter->scratch, beside, error);
}

static irls_status write_run(arc_sorter *sorter, sorter_lane *lane)
{
    TRY(task_wait(&lane->sorting));
    size_t bytes = lane->run.packed_bytes;
    if (bytes == 0)
        return IRLS_OK;
    lane->run.packed_bytes = 0;
    sorter->written += bytes;
    if (!buffer_append(&sorter->run_ends, &sorter->written, sizeof sorter->written))
        return FAIL_MEMORY(sorter->error);
    return draft_write(&sorter->scratch, lane->run.spare, bytes, sorter->error);
}

irls_status sorter_next_run(arc_sorter *sorter)
{
    sorter_lane *full = &sorter->lanes[sorter->lane];
    full->run.count = (size_t)(sorter->next - full->run.arcs) / sorter->size;
    task_start(&full->sorting, run_sort, &full->run);
    sorter->lane = (sorter->lane + 1) % SORTER_LANES;
    TRY(write_run(sorter, &sorter->lanes[sorter->lane]));
    fill_lane(sorter);
    return IRLS_OK;
}

static irls_status pass_on(arc_sorter *sorter, irls_status merged)
{
    if (merged != IRLS_OK)
        *sorter->error = sorter->merger.error;
    return merged;
}

static void merge_ahead(arc_sorter *sorter)
{
    run_merger *merger = &sorter->merger;
    merger->block = sorter->blocks[merger->block == sorter->blocks[0]];
    task_start(&sorter->merging, merger_fill, merger);
}

irls_status sorter_start_merge(arc_sorter *sorter)
{
    TRY(sorter_next_run(sorter));
    for (size_t i = 0; i < SORTER_LANES; i++) {
        TRY(write_run(sorter, &sorter->lanes[i]));
        run_close(&sorter->lanes[i].run);
    }
    sorter->next = sorter->end = NULL;
    if (sorter->written == 0)
        return IRLS_OK;
    /* The lanes' memory goes half to the blocks, and half to the runs' buffers. */
    run_merger *merger = &sorter->merger;
    merger->block_capacity = MIN(sorter->capacity, LONGEST_BLOCK);
    for (size_t i = 0; i < COUNT_OF(sorter->blocks); i++)
        if (!(sorter->blocks[i] = calloc(merger->block_capacity + 1, sorter->size)))
            return FAIL_MEMORY(sorter->error);
    TRY(pass_on(sorter, merger_open(merger, (const uint64_t *)sorter->run_ends.bytes,
                                    sorter->run_ends.length / sizeof(uint64_t),
                                    SORTER_LANES * sorter->capacity * sorter->size)));
    merge_ahead(sorter);
    return sorter_next_block(sorter);
}

irls_status sorter_next_block(arc_sorter *sorter)
{
    TRY(pass_on(sorter, task_wait(&sorter->merging)));
    sorter->next = sorter->merger.block;
    sorter->end = sorter->next + sorter->merger.block_bytes;
    if (sorter->next < sorter->end)
        merge_ahead(sorter);
    return IRLS_OK;
}

void sorter_close(arc_sorter *sorter)
{
    for (size_t i = 0; i < SORTER_LANES; i++) {
        task_wait(&sorter->lanes[i].sorting);
        run_close(&sorter->lanes[i].run);
    }
    task_wait(&sorter->merging);
    merger_close(&sorter->merger);
    draft_close(&sorter->scratch);
    buffer_free(&sorter->run_ends);
    for (size_t i = 0; i < COUNT_OF(sorter->blocks); i++)
        free(sorter->blocks[i]);
    *sorter = (arc_sorter){0};
}
