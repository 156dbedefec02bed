#include "groups/candidates.h"

#define SPLIT_RESOLUTION 0.3
#define WHOLE_SHARE 0.9 /* of the volume: a group whose largest part has this much is whole */
#define KNOWN_SHARE 0.8 /* a set this much inside a candidate, */
#define KNOWN_COVER 0.6 /* and covering this much of it, would only polish into it */
#define MOST_SHARE 0.9

enum {
    LEAST_SEED_LINKS = 2,
    PARTS_OFFERED = 8,
    POLISH_ROUNDS = 12,
    STORE_SETS = 64,  /* of max_size nodes */
    STAGE_EDGES = 300 /* edges that one stage may read, per node of sample_size */
};

void pool_renew_budget(candidate_pool *pool)
{
    pool->edge_budget =
        pool->group.edges_read + (uint64_t)STAGE_EDGES * pool->job->params->sample_size;
}

irls_status pool_create(search *job, candidate_pool **created)
{
    candidate_pool *pool = *created = ARENA_ZEROED(job->memory, candidate_pool, 1);
    if (!pool)
        return IRLS_NO_MEMORY;
    pool->job = job;
    pool->chance = chance_of_graph(job);
    pool->store_capacity = STORE_SETS * job->params->max_size;
    pool->store.nodes = ARENA_NEW(job->memory, uint32_t, pool->store_capacity);
    if (!pool->store.nodes)
        return IRLS_NO_MEMORY;
    TRY(ego_of_seeds(job, &pool->chance, &pool->seed_links));
    /* One seed is left out, so that a group is not shaped by the links it is then chosen for.
     * Several are too much of a small group to do without. */
    pool->anchor = job->seeds.size > 1 ? &pool->seed_links : NULL;
    pool_renew_budget(pool);
    return group_init(job, &pool->chance, &pool->group);
}

static bool resembles_known(const candidate_pool *pool, node_set nodes, double share, double cover)
{
    for (uint32_t i = 0; i < pool->count; i++) {
        node_set known = pool->items[i].members;
        double needed = MAX(share * nodes.size, cover * known.size);
        if ((pool->items[i].state != COMPOSITE || share == 1) &&
            needed <= MIN(nodes.size, known.size) && set_overlap(nodes, known) >= needed)
            return true;
    }
    return false;
}

static void keep(candidate_pool *pool, candidate item)
{
    item.linked = (node_set){item.members.nodes + item.members.size, 0};
    for (uint32_t i = 0; i < item.members.size; i++) {
        uint32_t number = node_map_find(&pool->seed_links.neighbours, item.members.nodes[i]);
        if (number != NODE_ABSENT)
            item.linked.nodes[item.linked.size++] = number;
    }
    if (item.linked.size == 0 || resembles_known(pool, item.members, 1, 1))
        return;
    double strength = pool->seed_links.strength / pool->job->seeds.size;
    item.share = MIN(member_surplus(&item.fit, strength) / strength, MOST_SHARE);
    item.lift = item.share * pool->chance.total_links / item.fit.volume;
    pool->store.size += item.members.size + item.linked.size;
    pool->items[pool->count++] = item;
}

static bool has_room(const candidate_pool *pool)
{
    const irls_params *params = pool->job->params;
    return pool->count < MAX_CANDIDATES &&
           pool->store.size + 2 * params->max_size <= pool->store_capacity && pool_has_budget(pool);
}

irls_status pool_offer(candidate_pool *pool, node_set nodes)
{
    if (nodes.size < 2 || nodes.size > pool->job->params->max_size || !has_room(pool))
        return IRLS_OK;
    order_ascending(nodes.nodes, nodes.size);
    if (resembles_known(pool, nodes, KNOWN_SHARE, KNOWN_COVER))
        return IRLS_OK;
    candidate item = {.members = {pool->store.nodes + pool->store.size, 0}};
    TRY(group_start(&pool->group, nodes, pool->anchor));
    TRY(polish(&pool->group, POLISH_ROUNDS, &item.fit, &item.members));
    if (item.fit.surplus > 0)
        keep(pool, item);
    return IRLS_OK;
}

irls_status pool_offer_parts(candidate_pool *pool, const node_map *map, const partition *parts)
{
    arena *memory = pool->job->memory;
    arena_mark mark = memory->top;
    double *links = ARENA_ZEROED(memory, double, parts->count);
    uint32_t *nodes = ARENA_NEW(memory, uint32_t, map->count), top[PARTS_OFFERED];
    if (!links || !nodes)
        return IRLS_NO_MEMORY;
    const node_map *neighbours = &pool->seed_links.neighbours;
    for (uint32_t i = 0; i < neighbours->count; i++) {
        uint32_t number = node_map_find(map, neighbours->nodes[i]);
        if (number != NODE_ABSENT)
            links[parts->labels[number]]++;
    }
    uint32_t count = order_top(links, parts->count, PARTS_OFFERED, top);
    /* A seed with a single link still has its neighbour's group. */
    for (uint32_t i = 0; i < count && links[top[i]] >= (pool->count ? LEAST_SEED_LINKS : 1); i++) {
        node_set part = {nodes, 0};
        for (uint32_t number = 0; number < map->count; number++)
            if (parts->labels[number] == top[i])
                part.nodes[part.size++] = map->nodes[number];
        TRY(pool_offer(pool, part));
    }
    arena_release(memory, mark);
    return IRLS_OK;
}

irls_status pool_offer_within(candidate_pool *pool, node_set nodes)
{
    search *job = pool->job;
    arena_mark mark = job->memory->top;
    node_map map;
    cs *matrix;
    partition parts = {ARENA_NEW(job->memory, uint32_t, nodes.size), 0};
    if (!parts.labels || !node_map_of(&map, job->memory, nodes.nodes, nodes.size))
        return IRLS_NO_MEMORY;
    TRY(subgraph_induce(job, &map, search_hub_degree(job), &matrix));
    TRY(louvain(job, matrix, 1, &parts));
    TRY(pool_offer_parts(pool, &map, &parts));
    arena_release(job->memory, mark);
    return IRLS_OK;
}

irls_status pool_examine(candidate_pool *pool, candidate *item)
{
    search *job = pool->job;
    arena_mark mark = job->memory->top;
    node_map map;
    cs *inside;
    partition parts = {ARENA_NEW(job->memory, uint32_t, item->members.size), 0};
    if (!parts.labels || !node_map_of(&map, job->memory, item->members.nodes, item->members.size))
        return IRLS_NO_MEMORY;
    TRY(subgraph_induce(job, &map, GROUP_HUB_DEGREE, &inside));
    TRY(louvain(job, inside, SPLIT_RESOLUTION, &parts));
    const part_weights *weights = partition_weigh(job->memory, inside, &parts);
    if (!weights)
        return IRLS_NO_MEMORY;
    double volume = 0, largest = 0;
    for (uint32_t part = 0; part < parts.count; part++) {
        volume += weights[part].volume;
        largest = MAX(largest, weights[part].volume);
    }
    item->state = largest >= WHOLE_SHARE * volume ? WHOLE : COMPOSITE;
    if (item->state == COMPOSITE)
        TRY(pool_offer_parts(pool, &map, &parts));
    arena_release(job->memory, mark);
    return IRLS_OK;
}
