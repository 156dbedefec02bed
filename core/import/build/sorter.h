/* An external merge sort of arcs: sorted runs go to a scratch file and come back merged.
 * Equal pairs come out by ascending weight, so their sum does not depend on the order of rows. */
#ifndef IRLS_SORTER_H
#define IRLS_SORTER_H

#include "base/file.h"

typedef struct {
    irls_node from, to;
    double weight;
} arc;

typedef struct sorter_run sorter_run;

typedef struct {
    draft_file scratch;
    arc *arcs;       /* two halves of `capacity`; while merging, the runs' read buffers */
    size_t capacity; /* of one run */
    size_t pending;
    uint64_t written;
    unsigned node_bits;
    sorter_run *runs; /* a heap, by each run's next arc */
    size_t run_count, run_buffer;
    irls_error *error;
} arc_sorter;

/* Call sorter_close afterwards, whatever this returns. */
irls_status sorter_open(arc_sorter *sorter, const char *beside, uint64_t arcs, uint32_t nodes,
                        uint64_t memory_bytes, irls_error *error);
irls_status sorter_add(arc_sorter *sorter, arc item);
irls_status sorter_start_merge(arc_sorter *sorter);

/* The least arc not yet taken, or NULL at the end. It lives until sorter_advance. */
const arc *sorter_peek(const arc_sorter *sorter);
irls_status sorter_advance(arc_sorter *sorter);
void sorter_close(arc_sorter *sorter);

#endif
