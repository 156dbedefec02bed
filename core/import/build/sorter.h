/* An external merge sort of arcs: sorted runs go to a scratch file and come back merged.
 * Equal pairs come out by stamp, weight and fields, so that nothing depends on the order of rows.
 */
#ifndef IRLS_SORTER_H
#define IRLS_SORTER_H

#include "base/file.h"
#include "graph/stamp.h"

typedef struct {
    irls_node from, to;
    double weight;
} arc;

/* A sorter holds as much of this as one of the sizes below says. */
typedef struct {
    arc link;
    stamp bits;
    uint32_t combination; /* the rank of its fields' values */
    uint32_t file;        /* that it was read from; no part of the order */
} stamped_arc;

typedef enum {
    ARC_ALONE = sizeof(arc),
    ARC_WITH_STAMP = sizeof(arc) + sizeof(stamp),
    ARC_IN_FULL = sizeof(stamped_arc)
} arc_size;

static inline bool arc_precedes(const stamped_arc *a, const stamped_arc *b, arc_size size)
{
    uint64_t left = (uint64_t)a->link.from << 32 | a->link.to,
             right = (uint64_t)b->link.from << 32 | b->link.to;
    if (left != right)
        return left < right;
    if (size > ARC_ALONE && a->bits != b->bits)
        return a->bits < b->bits;
    if (size == ARC_IN_FULL && a->link.weight == b->link.weight)
        return a->combination < b->combination;
    return a->link.weight < b->link.weight;
}

typedef struct sorter_run sorter_run;

typedef struct {
    draft_file scratch;
    arc_size size;
    char *arcs;      /* two halves of `capacity`; while merging, the runs' read buffers */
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
                        arc_size size, uint64_t memory_bytes, irls_error *error);
irls_status sorter_add(arc_sorter *sorter, const stamped_arc *item);
irls_status sorter_start_merge(arc_sorter *sorter);

/* The least arc not yet taken, or NULL at the end. It lives until sorter_advance. */
const stamped_arc *sorter_peek(const arc_sorter *sorter);
irls_status sorter_advance(arc_sorter *sorter);
void sorter_close(arc_sorter *sorter);

#endif
