/* A weak group shows best once the strong ones are set aside: among the seeds' neighbours that no
 * layer explains, and the nodes that several of those share. */
#include "groups/propose.h"

#include "evidence/scan.h"

static irls_status gather(candidate_pool *pool, node_set *nodes)
{
    const node_map *map = &pool->unexplained.neighbours;
    node_set neighbours = {map->nodes, MIN(map->count, RESIDUAL_NEIGHBOURS)};
    group_links *group = &pool->group;
    TRY(group_start(group, neighbours, NULL));
    double *merit = ARENA_NEW(pool->job->memory, double, group->map.count);
    uint32_t *numbers = ARENA_NEW(pool->job->memory, uint32_t, group->map.count), count = 0;
    nodes->nodes = ARENA_NEW(pool->job->memory, uint32_t, RESIDUAL_NODES);
    if (!merit || !numbers || !nodes->nodes)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < group->map.count; i++) {
        linked_node entry = group->entries[i];
        if (!entry.is_member &&
            (group->links[i] <= 1 || !group_allows(group, i) ||
             any_contains(pool->layers, pool->layer_count, group->map.nodes[i])))
            continue;
        /* Among equals, the node with fewer edges is the less likely to be there by chance. */
        merit[count] =
            entry.is_member ? INFINITY : group->links[i] + 1.0 / (1 + group_degree(group, i));
        numbers[count++] = i;
    }
    nodes->size = order_top(merit, count, RESIDUAL_NODES, nodes->nodes);
    for (uint32_t i = 0; i < nodes->size; i++)
        nodes->nodes[i] = group->map.nodes[numbers[nodes->nodes[i]]];
    return IRLS_OK;
}

static bool is_seed_neighbour(const candidate_pool *pool, irls_node node)
{
    return node_map_find(&pool->unexplained.neighbours, node) != NODE_ABSENT;
}

/* The outsider with the most links, if any has more than one. `shared` is scratch. */
static uint32_t best_outsider(candidate_pool *pool, uint32_t *shared)
{
    group_links *group = &pool->group;
    uint32_t best = NODE_ABSENT, count = scan_above(group->links, group->map.count, 1, shared);
    double most = 0;
    for (const uint32_t *number = shared; number < shared + count; number++) {
        /* All else adds up to a link at most. */
        if (group->links[*number] + 1 <= most || group->entries[*number].is_member ||
            !group_allows(group, *number))
            continue;
        double merit = group->links[*number] +
                       is_seed_neighbour(pool, group->map.nodes[*number]) / 2.0 +
                       1.0 / (2 + group_degree(group, *number));
        if (merit > most) {
            most = merit;
            best = *number;
        }
    }
    return best;
}

/* Greedily expands the seed set of `root` and its unexplained neighbours. The result ranks higher
 * the more edges it has beyond a tree's, and above all the more of the seeds' links. */
static irls_status expand_seed_set(candidate_pool *pool, irls_node root, uint32_t *scratch,
                                   node_set *set, double *priority)
{
    group_links *group = &pool->group;
    irls_edges edges = view_whole_edges(pool->job->view, root);
    set->nodes[0] = root;
    set->size = 1;
    for (uint32_t i = 0; i < edges.degree && set->size < SEED_SET_SIZE; i++)
        if (is_seed_neighbour(pool, edges.neighbours[i]))
            set->nodes[set->size++] = edges.neighbours[i];
    *priority = -INFINITY;
    if (set->size < 2)
        return IRLS_OK;
    TRY(group_start(group, *set, &pool->unexplained));
    for (uint32_t step = 0, next;
         step < EXPANSION_STEPS && (next = best_outsider(pool, scratch)) != NODE_ABSENT; step++)
        group_admit(group, next);
    group_list(group, set);
    *priority = group_inner_links(group) / 2;
    for (uint32_t i = 0; i < set->size; i++)
        *priority += is_seed_neighbour(pool, set->nodes[i]) ? 2 : -1.5;
    return IRLS_OK;
}

/* For a group so sparse that Louvain cannot tell it from the noise around it. */
irls_status propose_expansions(candidate_pool *pool, const reduced_sample *reduced)
{
    (void)reduced;
    node_set roots;
    TRY(gather(pool, &roots));
    uint32_t nodes[RESIDUAL_NODES][SEED_SET_SIZE + EXPANSION_STEPS], top[EXPANSIONS_OFFERED],
        grown = 0;
    node_set sets[RESIDUAL_NODES];
    double priority[RESIDUAL_NODES];
    uint32_t *scratch = ARENA_NEW(pool->job->memory, uint32_t, pool->group.map.capacity + 1);
    if (!scratch)
        return IRLS_NO_MEMORY;
    pool_renew_budget(pool);
    for (; grown < roots.size && pool_has_budget(pool); grown++) {
        sets[grown].nodes = nodes[grown];
        TRY(expand_seed_set(pool, roots.nodes[grown], scratch, &sets[grown], &priority[grown]));
    }
    pool_renew_budget(pool);
    for (uint32_t i = 0, count = order_top(priority, grown, EXPANSIONS_OFFERED, top); i < count;
         i++)
        TRY(pool_offer(pool, sets[top[i]], POLISHED));
    return IRLS_OK;
}

irls_status propose_residual(candidate_pool *pool, const reduced_sample *reduced)
{
    (void)reduced;
    node_set nodes;
    TRY(gather(pool, &nodes));
    return pool_offer_within(pool, nodes, CLUSTERS_OFFERED, POLISHED);
}
