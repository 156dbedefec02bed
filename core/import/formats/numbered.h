/* GML and Pajek number their nodes only to refer to them, and keep the real names in labels. So the
 * labels become the ids if every node has its own, which is known only at the end of the file. */
#ifndef IRLS_NUMBERED_H
#define IRLS_NUMBERED_H

#include "import/build/builder.h"

typedef struct {
    builder *build;
    interner numbers;
    attribute_set attributes;
    buffer edges;
    buffer stamps; /* one for each run of edges that share it */
} numbered_graph;

irls_status numbered_node(numbered_graph *held, const char *number, uint32_t *node);
irls_status numbered_attribute(numbered_graph *held, uint32_t node, const char *name,
                               const char *value);

/* `weight` is the text as written, or NULL for 1. The edge has the builder's current stamp. */
irls_status numbered_edge(numbered_graph *held, uint32_t a, uint32_t b, const char *weight);

size_t numbered_edge_count(const numbered_graph *held);

/* If `status` is IRLS_OK, hands everything to the builder. Frees it either way. */
irls_status numbered_finish(numbered_graph *held, irls_status status);

#endif
