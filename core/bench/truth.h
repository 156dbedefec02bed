/* Ground truth: each node's group in each layer. */
#ifndef IRLS_TRUTH_H
#define IRLS_TRUTH_H

#include "irls.h"

typedef struct {
    uint32_t layers;
    uint32_t *groups[IRLS_MAX_LAYERS]; /* per node: its group from 1, or 0 for none */
    uint32_t *sizes[IRLS_MAX_LAYERS];  /* per group */
} truth;

/* Call truth_free afterwards, whatever this returns. */
irls_status truth_read(const irls_graph *graph, const char *path, truth *known, irls_error *error);
void truth_free(truth *known);

/* The paper's rule: in every layer the node's group has more than `larger_than` members, and one
 * of them is its neighbour. */
bool truth_accepts_seed(const truth *known, const irls_graph *graph, irls_node node,
                        uint32_t larger_than);

static inline bool truth_together(const truth *known, uint32_t layer, irls_node a, irls_node b)
{
    return known->groups[layer][a] && known->groups[layer][a] == known->groups[layer][b];
}

static inline uint32_t truth_size(const truth *known, uint32_t layer, irls_node node)
{
    return known->sizes[layer][known->groups[layer][node]];
}

/* F1 of each true layer (a row) against each found one. */
typedef struct {
    uint32_t count;
    double f1[IRLS_MAX_LAYERS][IRLS_MAX_LAYERS];
} f1_table;

static inline double f1_score(uint32_t shared, uint32_t true_size, uint32_t found_size)
{
    return shared ? 2.0 * shared / ((double)true_size + found_size) : 0;
}

/* The one-to-one matching of highest total: found_for[true layer]. */
void f1_match(const f1_table *table, uint32_t found_for[IRLS_MAX_LAYERS]);

#endif
