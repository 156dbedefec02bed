/* What the statements of a DOT file mean. Sets of attributes are jansson objects of strings. */
#ifndef IRLS_DOT_STATEMENTS_H
#define IRLS_DOT_STATEMENTS_H

#include "import/build/builder.h"

#include <jansson.h>

typedef struct {
    builder *build;
    bool is_strict, is_directed;
    buffer is_known;   /* bool per node: this file has named it */
    buffer mentions;   /* uint32_t: the nodes of the statements that are open */
    interner pairs;    /* of a strict graph, */
    buffer held_edges; /* and their arcs, whose weights a later statement may change */
} dot_graph;

/* A stretch of `mentions`: a node, a list of nodes or a subgraph. */
typedef struct {
    size_t first, end;
} dot_nodes;

static inline size_t dot_mention_count(const dot_graph *file)
{
    return file->mentions.length / sizeof(uint32_t);
}

/* A node takes the defaults that hold where it is first named. */
irls_status dot_mention(dot_graph *file, const char *id, json_t *defaults);

/* Leaves each node once among the mentions from `first` on. */
void dot_drop_repeats(dot_graph *file, size_t first);

irls_status dot_describe(dot_graph *file, dot_nodes nodes, json_t *attributes);

/* Links each tail to each head. */
irls_status dot_link(dot_graph *file, dot_nodes tails, dot_nodes heads, const json_t *attributes,
                     const json_t *defaults);

/* If `status` is IRLS_OK, hands what is held to the builder. Frees it either way. */
irls_status dot_finish(dot_graph *file, irls_status status);

#endif
