/* Where a ranking of nodes stops being the community (section 4.3.1). */
#include "paper/spectral.h"

enum { LEAST_SIZE = 3 };
#define CONDUCTANCE_RISE 1.02

/* The weights of a growing prefix of the ranking. */
typedef struct {
    const network *graph;
    bool *inside;
    double inner_weight, volume;
} prefix;

static void prefix_add(prefix *set, uint32_t node)
{
    const cs *matrix = set->graph->matrix;
    for (int entry = matrix->p[node]; entry < matrix->p[node + 1]; entry++)
        set->inner_weight += set->inside[matrix->i[entry]] * matrix->x[entry];
    set->volume += set->graph->strengths[node];
    set->inside[node] = true;
}

static uint32_t best_modularity(prefix *set, node_set ranking, uint32_t least)
{
    uint32_t best = ranking.size;
    double highest = -INFINITY;
    for (uint32_t size = 1; size <= ranking.size; size++) {
        prefix_add(set, ranking.nodes[size - 1]);
        double q = local_modularity(set->inner_weight, set->volume, size, set->graph->total_weight);
        if (size >= least && q > highest) {
            highest = q;
            best = size;
        }
    }
    return best;
}

/* Eq. 5, at its first minimum: the lowest point before it rises by CONDUCTANCE_RISE. The cut is
 * always taken over the prefix's own volume; the complement's would cut a clique in half. */
static uint32_t first_conductance_minimum(prefix *set, node_set ranking, uint32_t least)
{
    uint32_t best = ranking.size;
    double lowest = INFINITY;
    for (uint32_t size = 1; size <= ranking.size; size++) {
        prefix_add(set, ranking.nodes[size - 1]);
        double conductance = set->volume > 0 ? 1 - 2 * set->inner_weight / set->volume : 1;
        if (size < least)
            continue;
        if (conductance > CONDUCTANCE_RISE * lowest)
            break;
        if (conductance < lowest) {
            lowest = conductance;
            best = size;
        }
    }
    return best;
}

irls_status sweep_community(search *job, const network *graph, const double *y, boundary_rule rule,
                            uint32_t known_size, node_set *community)
{
    uint32_t nodes = matrix_order(graph->matrix);
    uint32_t longest = MIN(known_size ? known_size : job->params->max_size, nodes);
    node_set ranking = {ARENA_NEW(job->memory, uint32_t, longest), 0};
    prefix set = {.graph = graph, .inside = ARENA_ZEROED(job->memory, bool, nodes)};
    if (!ranking.nodes || !set.inside)
        return IRLS_NO_MEMORY;
    ranking.size = order_top(y, nodes, longest, ranking.nodes);
    uint32_t least = MAX(LEAST_SIZE, graph->seed_count), cut = ranking.size;
    if (!known_size)
        cut = rule == BOUNDARY_MODULARITY ? best_modularity(&set, ranking, least)
                                          : first_conductance_minimum(&set, ranking, least);
    set_to_seeds(graph, community);
    for (uint32_t i = 0; i < cut && community->size < longest; i++)
        if (ranking.nodes[i] >= graph->seed_count)
            community->nodes[community->size++] = ranking.nodes[i];
    return IRLS_OK;
}
