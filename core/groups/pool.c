#include "groups/pool.h"

#include "groups/features.h"
#include "groups/polish.h"

void pool_renew_budget(candidate_pool *pool)
{
    pool->edge_budget =
        pool->group.edges_read + (uint64_t)PROPOSER_EDGES * pool->job->params->sample_size;
}

irls_status pool_create(search *job, const sample *taken, candidate_pool **created)
{
    candidate_pool *pool = *created = ARENA_NEW(job->memory, candidate_pool, 1);
    if (!pool)
        return IRLS_NO_MEMORY;
    pool->job = job;
    pool->layer_count = pool->count = 0;
    TRY(closeness_measure(job, taken, &pool->near));
    TRY(ego_of_seeds(job, &pool->seed_links));
    pool->unexplained = pool->seed_links;
    uint32_t room = MAX(most_members(job), GROUP_HUB_DEGREE);
    if (!node_map_init_within(&pool->marked, job->memory, room, job->graph->header.nodes) ||
        !node_map_init_within(&pool->probed, job->memory, room, job->graph->header.nodes))
        return IRLS_NO_MEMORY;
    return group_init(job, &pool->group);
}

bool pool_is_distinct(const candidate_pool *pool, node_set members)
{
    for (uint32_t i = 0; i < pool->layer_count; i++) {
        uint32_t larger = MAX(members.size, pool->layers[i].size - pool->job->seeds.size);
        if (set_overlap(members, pool->layers[i]) > MOST_OVERLAP * larger)
            return false;
    }
    return true;
}

static bool touches_seeds(const candidate_pool *pool, node_set members)
{
    for (uint32_t i = 0; i < members.size; i++)
        if (node_map_find(&pool->seed_links.neighbours, members.nodes[i]) != NODE_ABSENT)
            return true;
    return false;
}

static irls_status keep(candidate_pool *pool, node_set members, bool polished)
{
    for (candidate *item = pool->items; item < pool->items + pool->count; item++)
        if (item->members.size == members.size &&
            !memcmp(item->members.nodes, members.nodes, members.size * sizeof *members.nodes)) {
            item->proposals++;
            item->features.polished = MAX(item->features.polished, polished);
            return IRLS_OK;
        }
    if (pool->count == MAX_CANDIDATES || !touches_seeds(pool, members) ||
        !pool_is_distinct(pool, members))
        return IRLS_OK;
    candidate *item = &pool->items[pool->count++];
    *item = (candidate){
        .members = {ARENA_NEW(pool->job->lasting, uint32_t, members.size), members.size},
        .proposals = 1,
        .features.polished = polished};
    if (!item->members.nodes)
        return IRLS_NO_MEMORY;
    memcpy(item->members.nodes, members.nodes, members.size * sizeof *members.nodes);
    node_map_fill(&pool->marked, members.nodes, members.size);
    for (uint32_t last = pool->count - 1, i = 0; i <= last; i++) {
        node_set other = pool->items[i].members;
        pool->f1[i][last] = pool->f1[last][i] =
            (float)(2.0 * node_map_count(&pool->marked, other.nodes, other.size) /
                    (members.size + other.size));
    }
    return features_of_candidate(pool, item);
}

static irls_status keep_polished(candidate_pool *pool, node_set members)
{
    for (candidate *item = pool->items; item < pool->items + pool->count; item++) {
        double needed = MAX(KNOWN_SHARE * members.size, KNOWN_COVER * item->members.size);
        if (item->features.polished > 0 && item->structure != SEVERAL_GROUPS &&
            needed <= MIN(members.size, item->members.size) &&
            set_overlap(members, item->members) >= needed) {
            item->proposals++;
            return IRLS_OK;
        }
    }
    /* For the first layer a lone seed is left out, so that a group is not shaped by the links it
     * is then chosen for. A hidden group, or one with several seeds, cannot spare them. */
    bool anchored = pool->layer_count > 0 || pool->job->seeds.size > 1;
    group_fit fit;
    TRY(group_start(&pool->group, members, anchored ? &pool->unexplained : NULL));
    TRY(polish(&pool->group, &fit, &members));
    return fit.surplus > 0 ? keep(pool, members, true) : IRLS_OK;
}

irls_status pool_offer(candidate_pool *pool, node_set nodes, offer_kind kind)
{
    search *job = pool->job;
    arena_mark mark = job->memory->top;
    node_set members = {ARENA_NEW(job->memory, uint32_t, MAX(nodes.size, job->params->max_size)),
                        0};
    if (!members.nodes)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < nodes.size; i++)
        if (may_be_member(job, nodes.nodes[i], view_degree(job->view, nodes.nodes[i])))
            members.nodes[members.size++] = nodes.nodes[i];
    members.size = (uint32_t)order_distinct(members.nodes, members.size);
    kind = runs_stage(job, STAGE_POLISH) ? kind : AS_GIVEN;
    if (members.size <= most_members(job) && pool_has_budget(pool)) {
        if (kind & AS_GIVEN)
            TRY(keep(pool, members, false));
        if (kind & POLISHED && members.size >= 2 && pool_is_distinct(pool, members))
            TRY(keep_polished(pool, members));
    }
    arena_release(job->memory, mark);
    return IRLS_OK;
}

irls_status pool_offer_parts(candidate_pool *pool, const node_map *map, const partition *parts,
                             uint32_t most, offer_kind kind)
{
    arena *memory = pool->job->memory;
    arena_mark mark = memory->top;
    double *weights = ARENA_ZEROED(memory, double, parts->count);
    uint32_t *links = ARENA_ZEROED(memory, uint32_t, parts->count);
    uint32_t *nodes = ARENA_NEW(memory, uint32_t, map->count),
             *top = ARENA_NEW(memory, uint32_t, most);
    if (!weights || !links || !nodes || !top)
        return IRLS_NO_MEMORY;
    const ego *seeds = &pool->unexplained;
    for (uint32_t i = 0; i < seeds->neighbours.count; i++) {
        uint32_t number = node_map_find(map, seeds->neighbours.nodes[i]);
        if (number != NODE_ABSENT) {
            weights[parts->labels[number]] += seeds->weights[i];
            links[parts->labels[number]]++;
        }
    }
    uint32_t count = order_top(weights, parts->count, most, top);
    for (uint32_t i = 0; i < count; i++) {
        /* A seed with a single link still has its neighbour's group. */
        if (links[top[i]] < (i == 0 ? 1 : 2))
            continue;
        node_set part = {nodes, 0};
        for (uint32_t number = 0; number < map->count; number++)
            if (parts->labels[number] == top[i])
                part.nodes[part.size++] = map->nodes[number];
        TRY(pool_offer(pool, part, i < LEADING_PARTS ? kind : POLISHED));
    }
    arena_release(memory, mark);
    return IRLS_OK;
}

static irls_status partition_within(search *job, node_set nodes, double resolution, node_map *map,
                                    cs **matrix, partition *parts)
{
    *parts = (partition){ARENA_NEW(job->memory, uint32_t, nodes.size), 0};
    if (!parts->labels ||
        !node_map_of(map, job->memory, nodes.nodes, nodes.size, job->graph->header.nodes))
        return IRLS_NO_MEMORY;
    TRY(subgraph_induce(job, map, search_hub_degree(job), matrix));
    return louvain(job, *matrix, resolution, parts);
}

irls_status pool_offer_within(candidate_pool *pool, node_set nodes, uint32_t most, offer_kind kind)
{
    node_map map;
    cs *matrix;
    partition parts;
    TRY(partition_within(pool->job, nodes, 1, &map, &matrix, &parts));
    return pool_offer_parts(pool, &map, &parts, most, kind);
}

irls_status pool_examine(candidate_pool *pool, candidate *item, uint32_t offered)
{
    search *job = pool->job;
    arena_mark mark = job->memory->top;
    node_map map;
    cs *inside;
    partition parts;
    TRY(partition_within(job, item->members, SPLIT_RESOLUTION, &map, &inside, &parts));
    const part_weights *weights = partition_weigh(job->memory, inside, &parts);
    if (!weights)
        return IRLS_NO_MEMORY;
    double volume = 0, largest = 0;
    for (uint32_t part = 0; part < parts.count; part++) {
        volume += weights[part].volume;
        largest = MAX(largest, weights[part].volume);
    }
    item->structure = largest >= ONE_GROUP_SHARE * volume ? ONE_GROUP : SEVERAL_GROUPS;
    pool_renew_budget(pool);
    if (item->structure == SEVERAL_GROUPS)
        TRY(pool_offer_parts(pool, &map, &parts, offered, POLISHED));
    arena_release(job->memory, mark);
    return IRLS_OK;
}

/* `kept` ascends. */
static void keep_only(candidate_pool *pool, const uint32_t *kept, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        pool->items[i] = pool->items[kept[i]];
        for (uint32_t j = 0; j < count; j++)
            pool->f1[i][j] = pool->f1[kept[i]][kept[j]];
    }
    pool->count = count;
}

void pool_keep_best(candidate_pool *pool, uint32_t count)
{
    count = MIN(count, pool->count);
    order_ascending(pool->ranking, count);
    keep_only(pool, pool->ranking, count);
}

irls_status pool_add_layer(candidate_pool *pool, node_set layer)
{
    pool->layers[pool->layer_count++] = layer;
    uint32_t kept[MAX_CANDIDATES], count = 0;
    for (uint32_t i = 0; i < pool->count; i++) {
        pool->items[i].knows_layers = false;
        if (pool_is_distinct(pool, pool->items[i].members))
            kept[count++] = i;
    }
    keep_only(pool, kept, count);
    TRY(group_start(&pool->group, (node_set){0}, NULL)); /* its anchor is about to change */
    return ego_unexplained(pool->job, &pool->seed_links, pool->layers, pool->layer_count,
                           &pool->unexplained);
}
