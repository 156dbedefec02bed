/* A row as seen from one of its ends. Equal pairs are ordered by stamp, weight and fields, so that
 * nothing depends on the order of rows. */
#ifndef IRLS_ARC_H
#define IRLS_ARC_H

#include "graph/stamp.h"

#include <string.h>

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

static inline uint64_t arc_key(const arc *link, unsigned node_bits)
{
    return (uint64_t)link->from << node_bits | link->to;
}

static inline bool arc_precedes(const stamped_arc *a, const stamped_arc *b, arc_size size)
{
    uint64_t left = arc_key(&a->link, 32), right = arc_key(&b->link, 32);
    if (left != right)
        return left < right;
    if (size > ARC_ALONE && a->bits != b->bits)
        return a->bits < b->bits;
    if (size == ARC_IN_FULL && a->link.weight == b->link.weight)
        return a->combination < b->combination;
    return a->link.weight < b->link.weight;
}

/* Copies of fixed sizes, which may overlap each other, are quicker than one of any size. */
static inline void arc_copy(void *to, const void *from, size_t size)
{
    size_t tail = size - sizeof(arc);
    memcpy(to, from, sizeof(arc));
    memcpy((char *)to + tail, (const char *)from + tail, sizeof(arc));
}

#endif
