#include "groups/propose.h"

static irls_status offer_of_sample(candidate_pool *pool, node_set numbers, offer_kind kind)
{
    node_set nodes = {ARENA_NEW(pool->job->memory, uint32_t, numbers.size), numbers.size};
    if (!nodes.nodes)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < numbers.size; i++)
        nodes.nodes[i] = pool->near.taken->map.nodes[numbers.nodes[i]];
    return pool_offer(pool, nodes, kind);
}

irls_status propose_neighbours(candidate_pool *pool, const reduced_sample *reduced)
{
    (void)reduced;
    const node_map *map = &pool->unexplained.neighbours;
    node_set neighbours = {map->nodes, map->count};
    TRY(pool_offer(pool, neighbours, AS_GIVEN));
    return pool_offer_within(pool, neighbours, CLUSTERS_OFFERED, BOTH_WAYS);
}

irls_status propose_spectral(candidate_pool *pool, const reduced_sample *reduced)
{
    node_set community = {ARENA_NEW(pool->job->memory, uint32_t, pool->near.taken->map.count), 0};
    if (!community.nodes)
        return IRLS_NO_MEMORY;
    TRY(local_community(pool->job, &reduced->graph, 0, &community));
    return offer_of_sample(pool, community, BOTH_WAYS);
}

irls_status propose_clusters(candidate_pool *pool, const reduced_sample *reduced)
{
    return pool_offer_parts(pool, &pool->near.taken->map, &reduced->clusters, CLUSTERS_OFFERED,
                            BOTH_WAYS);
}

/* Each partition starts from the one before: a fresh run at each resolution is slower and no
 * better. */
static irls_status offer_coarsening(candidate_pool *pool, const cs *matrix, int finest,
                                    int coarsest, partition *parts)
{
    const cs *coarse = NULL;
    for (int step = finest; step >= coarsest; step--) {
        TRY(louvain_merge(pool->job, matrix, &coarse, ldexp(1, step), parts));
        TRY(pool_offer_parts(pool, &pool->near.taken->map, parts, 1, AS_GIVEN));
    }
    return IRLS_OK;
}

irls_status propose_finer(candidate_pool *pool, const reduced_sample *reduced)
{
    partition parts = {ARENA_NEW(pool->job->memory, uint32_t, pool->near.taken->map.count), 0};
    if (!parts.labels)
        return IRLS_NO_MEMORY;
    TRY(louvain_first_level(pool->job, reduced->graph.matrix, ldexp(1, FINEST_RESOLUTION), &parts));
    return offer_coarsening(pool, reduced->graph.matrix, FINEST_RESOLUTION, 1, &parts);
}

irls_status propose_coarser(candidate_pool *pool, const reduced_sample *reduced)
{
    uint32_t nodes = pool->near.taken->map.count;
    partition parts = {ARENA_NEW(pool->job->memory, uint32_t, nodes), reduced->clusters.count};
    if (!parts.labels)
        return IRLS_NO_MEMORY;
    memcpy(parts.labels, reduced->clusters.labels, nodes * sizeof *parts.labels);
    return offer_coarsening(pool, reduced->graph.matrix, 0, COARSEST_RESOLUTION, &parts);
}

irls_status propose_pagerank(candidate_pool *pool, const reduced_sample *reduced)
{
    search *job = pool->job;
    const closeness *near = &pool->near;
    const cs *matrix = reduced->graph.matrix;
    uint32_t nodes = matrix_order(matrix);
    double *merit = ARENA_NEW(job->memory, double, nodes);
    uint32_t *ranking = ARENA_NEW(job->memory, uint32_t, nodes);
    bool *inside = ARENA_ZEROED(job->memory, bool, nodes);
    if (!merit || !ranking || !inside)
        return IRLS_NO_MEMORY;
    for (uint32_t node = 0; node < nodes; node++)
        merit[node] = node < job->seeds.size
                          ? INFINITY
                          : (float)(near->pagerank[node] / near->strengths[node]);
    uint32_t ranked = order_top(merit, nodes, job->params->max_size, ranking);
    double total = job->view->totals.arcs * job->view->totals.mean_damped, volume = 0, inner = 0,
           lowest = INFINITY;
    for (uint32_t size = 1, best = 0, end = FIRST_SWEEP_SIZE; size <= ranked; size++) {
        uint32_t node = ranking[size - 1];
        for (int entry = matrix->p[node]; entry < matrix->p[node + 1]; entry++)
            inner += 2 * inside[matrix->i[entry]] * matrix->x[entry];
        inside[node] = true;
        volume += near->strengths[node];
        /* The normalised cut, which unlike conductance has no kink at half of the graph. */
        double cut = (float)((volume - inner) / (volume * (1 - volume / total)));
        if (size > job->seeds.size + 1 && volume < 0.9 * total && cut < lowest) {
            lowest = cut;
            best = size;
        }
        if (size == end || size == ranked) {
            if (lowest < INFINITY)
                TRY(offer_of_sample(pool, (node_set){ranking, best}, AS_GIVEN));
            lowest = INFINITY;
            end *= 2;
        }
    }
    return IRLS_OK;
}
