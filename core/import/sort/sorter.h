/* An external merge sort of arcs: sorted runs go to a scratch file and come back merged.
 * Tasks sort the runs while the caller adds arcs, and merge a block while it takes the one before.
 * A lane's task owns its run. The merging task owns the merger, its block and the scratch file. */
#ifndef IRLS_SORTER_H
#define IRLS_SORTER_H

#include "base/buffer.h"
#include "base/task.h"
#include "import/sort/merger.h"
#include "import/sort/run.h"

enum { SORTER_LANES = 2 };

typedef struct {
    arc_run run;
    task sorting;
} sorter_lane;

typedef struct {
    run_merger merger;
    task merging;
    draft_file scratch;
    arc_size size;
    size_t capacity; /* of one run */
    sorter_lane lanes[SORTER_LANES];
    size_t lane; /* that is being filled */
    uint64_t written;
    buffer run_ends;  /* uint64_t offsets */
    char *blocks[2];  /* the caller's and the merger's, by turns */
    char *next, *end; /* in the run being filled, and later in the block being taken */
    irls_error *error;
} arc_sorter;

/* Call sorter_close afterwards, whatever this returns. */
irls_status sorter_open(arc_sorter *sorter, const char *beside, uint64_t arcs, uint32_t nodes,
                        arc_size size, uint64_t memory_bytes, irls_error *error);
irls_status sorter_next_run(arc_sorter *sorter);

static inline irls_status sorter_add(arc_sorter *sorter, const stamped_arc *item)
{
    arc_copy(sorter->next, item, sorter->size);
    sorter->next += sorter->size;
    return sorter->next == sorter->end ? sorter_next_run(sorter) : IRLS_OK;
}

irls_status sorter_start_merge(arc_sorter *sorter);
irls_status sorter_next_block(arc_sorter *sorter);

/* The least arc not yet taken, or NULL at the end. It lives until sorter_advance. */
static inline const stamped_arc *sorter_peek(const arc_sorter *sorter)
{
    return sorter->next < sorter->end ? (const stamped_arc *)sorter->next : NULL;
}

static inline irls_status sorter_advance(arc_sorter *sorter)
{
    sorter->next += sorter->size;
    return sorter->next == sorter->end ? sorter_next_block(sorter) : IRLS_OK;
}

void sorter_close(arc_sorter *sorter);

#endif
