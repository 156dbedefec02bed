/* For formats in which an edge that is stated again is still one edge. */
#ifndef IRLS_EDGE_SET_H
#define IRLS_EDGE_SET_H

#include "import/build/builder.h"

/* Numbers the edges from `a` to `b` that differ in `name`, by first appearance. */
irls_status edge_set_add(builder *build, interner *edges, uint32_t a, uint32_t b, const char *name,
                         uint32_t *number);

/* Hands the edge to the builder, unless the set has it. `weight` is as written, or NULL for 1. */
irls_status edge_set_once(builder *build, interner *edges, uint32_t a, uint32_t b, const char *name,
                          const char *weight);

#endif
