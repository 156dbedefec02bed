/* Known groups, from a CSV file: either a row per node with a label for each layer, or rows of
 * id,group in which a node may be in any number of groups. */
#ifndef IRLS_TRUTH_H
#define IRLS_TRUTH_H

#include "base/buffer.h"
#include "irls.h"

typedef struct {
    irls_node node;
    uint32_t layer, group;
} truth_entry;

typedef struct {
    uint32_t layers;
    bool overlapping;
    truth_entry *entries; /* by node, then layer, then group */
    size_t *starts;       /* per node and one more, into those */
    uint32_t *sizes;      /* per group; a member that the graph lacks counts too */
    uint32_t group_count;
    uint64_t unknown_ids; /* rows whose id the graph lacks */
} truth;

/* A file of two columns that repeats an id is read as `overlapping` in any case. Call truth_free
 * afterwards, whatever this returns. */
irls_status truth_read(const irls_graph *graph, const char *path, bool overlapping, truth *known,
                       irls_error *error);
void truth_free(truth *known);

bool truth_holds(const truth *known, uint32_t group, irls_node node);

/* The node's groups that have more than `larger_than` members, one of them its neighbour. By the
 * paper's rule it has none unless it has one in every layer. */
uint32_t truth_groups_of_seed(const truth *known, const irls_graph *graph, irls_node node,
                              uint32_t larger_than, uint32_t groups[IRLS_MAX_LAYERS]);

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
