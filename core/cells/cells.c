#include "cells/cells.h"

#include "tuning.h"

/* Margins take the model at its word, and so are surer than they should be. */
#define MARGIN_TRUST 0.5
#define BEST_SCORE 0.95

/* By chance a likelihood ratio reaches R at most once in R times. */
verdict cell_verdict(double evidence, double seed_p)
{
    double group_p = exp(MIN(-evidence, 0));
    return (verdict){.significant = MAX(group_p, seed_p) <= IRLS_SIGNIFICANCE,
                     .group_p = group_p,
                     .seed_p = seed_p};
}

static bool outranks(const finding *cell, double evidence, const cell_list *cells, uint32_t index)
{
    if (cell->tests.significant != cells->items[index].tests.significant)
        return cell->tests.significant;
    return evidence > cells->evidence[index];
}

/* Whatever holds a timed cell shares in its evidence, and so is no second finding. */
static bool repeats(const search *job, const finding *a, const finding *b)
{
    uint32_t seeds = job->seeds.size;
    if (!a->timing.occasion_count || !b->timing.occasion_count)
        return is_much_the_same(job, a->members, b->members);
    return set_overlap(a->members, b->members) - seeds >
           MOST_OVERLAP * (MIN(a->members.size, b->members.size) - seeds);
}

void cells_offer(const search *job, cell_list *cells, const finding *cell, double evidence)
{
    uint32_t rank = 0;
    for (; rank < cells->count && !outranks(cell, evidence, cells, rank); rank++)
        if (repeats(job, cell, &cells->items[rank]))
            return;
    cell_list before = *cells;
    if (rank == IRLS_MAX_LAYERS)
        return;
    cells->items[rank] = *cell;
    cells->evidence[rank] = evidence;
    cells->count = rank + 1;
    for (uint32_t i = rank; i < before.count && cells->count < IRLS_MAX_LAYERS; i++)
        if (!repeats(job, cell, &before.items[i])) {
            cells->items[cells->count] = before.items[i];
            cells->evidence[cells->count++] = before.evidence[i];
        }
}

irls_status cell_set_members(search *job, finding *cell, const irls_node *nodes,
                             const double *margins, uint32_t size)
{
    cell->members = (node_set){ARENA_NEW(job->lasting, irls_node, size), size};
    cell->scores = ARENA_NEW(job->lasting, double, size);
    if (!cell->members.nodes || !cell->scores)
        return IRLS_NO_MEMORY;
    memcpy(cell->members.nodes, nodes, size * sizeof *nodes);
    order_ascending(cell->members.nodes, size);
    for (uint32_t i = 0; i < size; i++)
        cell->scores[order_position(cell->members.nodes, size, nodes[i])] =
            BEST_SCORE * (cell->tests.significant ? 1 : TENTATIVE_SCORE) /
            (1 + exp(-MARGIN_TRUST * margins[i]));
    return IRLS_OK;
}
