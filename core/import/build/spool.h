/* A section that is made beside another, and so waits in a scratch file for its turn. */
#ifndef IRLS_SPOOL_H
#define IRLS_SPOOL_H

#include "base/base.h"
#include "graph/writer.h"

/* All zero is an empty one. */
typedef struct {
    draft_file file;
    uint64_t flushed;
    size_t used;
    char bytes[1 << 15];
} spool;

irls_status spool_flush(spool *items, graph_writer *writer);

static inline irls_status spool_add(spool *items, graph_writer *writer, const void *bytes,
                                    size_t length)
{
    if (items->used + length > sizeof items->bytes)
        TRY(spool_flush(items, writer));
    memcpy(items->bytes + items->used, bytes, length);
    items->used += length;
    return IRLS_OK;
}

/* Appends it all to a section. The file can then still be read. */
irls_status spool_write(spool *items, graph_writer *writer, section_kind kind);

/* Weights, which need no section while all are equal. */
typedef struct {
    spool items;
    uint64_t count;
    double first;
    bool differ;
} weight_spool;

irls_status spool_begin_to_differ(weight_spool *weights, graph_writer *writer);

static inline irls_status spool_add_weight(weight_spool *weights, graph_writer *writer,
                                           double weight)
{
    weights->first = weights->count ? weights->first : weight;
    if (!weights->differ && weight != weights->first)
        TRY(spool_begin_to_differ(weights, writer));
    weights->count++;
    return weights->differ ? spool_add(&weights->items, writer, &weight, sizeof weight) : IRLS_OK;
}

#endif
