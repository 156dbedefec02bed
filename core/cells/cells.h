/* Cells: a few people whose ordinary lives lie elsewhere, and whom chance does not explain. Each
 * search proposes its own sets and has its own test. See docs/cells.md. */
#ifndef IRLS_CELLS_H
#define IRLS_CELLS_H

#include "sample/findings.h"

/* The significant ones first, and of those the strongest. */
typedef struct {
    finding items[IRLS_MAX_LAYERS];
    double evidence[IRLS_MAX_LAYERS];
    uint32_t count;
} cell_list;

/* `evidence` is the logarithm of a likelihood ratio that has paid for the search. */
verdict cell_verdict(double evidence, double seed_p);

/* Keeps a cell, unless a better one is much the same. */
void cells_offer(const search *job, cell_list *cells, const finding *cell, double evidence);

/* Fills in a cell's members, in lasting memory, and their scores, which go by `margins`: the
 * logarithms of the odds that each belongs. Its tests must be set. */
irls_status cell_set_members(search *job, finding *cell, const irls_node *nodes,
                             const double *margins, uint32_t size);

#endif
