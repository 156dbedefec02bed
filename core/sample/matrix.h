/* Symmetric CSparse matrices whose memory belongs to an arena. Column v lists the edges of node v.
 * Every function that returns a matrix returns NULL when out of memory. */
#ifndef IRLS_MATRIX_H
#define IRLS_MATRIX_H

#include "base/arena.h"

#include <stdint.h>

#define NCOMPLEX
#include <suitesparse/cs.h>

static inline uint32_t matrix_order(const cs *matrix)
{
    return (uint32_t)matrix->n;
}

/* Hands a result of CSparse, which may be NULL, to the arena. */
cs *matrix_adopt(arena *memory, cs *matrix);

/* Shares the pattern and copies the weights. */
cs *matrix_copy_weights(arena *memory, const cs *matrix);

/* The subgraph on `nodes`, renumbered by their position. */
cs *matrix_induce(arena *memory, const cs *matrix, const uint32_t *nodes, uint32_t count);

/* P' A P for the 0/1 matrix P of `labels`: a node per community, its inner weight twice on the
 * diagonal. */
cs *matrix_aggregate(arena *memory, const cs *matrix, const uint32_t *labels, uint32_t communities);

/* The weighted degrees. */
double *matrix_strengths(arena *memory, const cs *matrix);

double *matrix_diagonal(arena *memory, const cs *matrix);

/* Labels the connected components from 0, in order of their first node, and returns how many
 * there are. `queue` is scratch for a number per node. */
uint32_t matrix_components(const cs *matrix, uint32_t *labels, uint32_t *queue);

#endif
