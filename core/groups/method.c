/* `irls`, the default. Algorithm 2's loop on a small sample only proposes groups; each is then
 * polished on the whole graph, and the seeds' own links choose among them. See docs/method.md. */
#include "groups/method.h"
#include "groups/candidates.h"
#include "paper/methods.h"

static irls_status offer_local(candidate_pool *pool, const sample *taken, node_set local)
{
    node_set nodes = {ARENA_NEW(pool->job->memory, uint32_t, local.size), local.size};
    if (!nodes.nodes)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < local.size; i++)
        nodes.nodes[i] = taken->map.nodes[local.nodes[i]];
    return pool_offer(pool, nodes);
}

/* The rest is partitioned with only the seeds taken out: a wrong local community would cut holes
 * in the right ones. */
static irls_status propose_layer(search *job, const network *reduced, layering *layers,
                                 uint32_t layer)
{
    candidate_pool *pool = layers->context;
    node_set *community = &layers->communities[layer];
    partition *parts = &layers->partitions[layer];
    pool_renew_budget(pool);
    TRY(local_community(job, reduced, 0, community));
    TRY(offer_local(pool, layers->taken, *community));
    node_set seeds = {(uint32_t[IRLS_MAX_SEEDS]){0}, 0};
    set_to_seeds(reduced, &seeds);
    TRY(partition_around(job, reduced->matrix, seeds, louvain_first_level, 1, parts));
    return pool_offer_parts(pool, &layers->taken->map, parts);
}

/* Pairs the known sizes with the chosen groups by rank: the largest with the largest. */
static uint32_t chosen_for_layer(const search *job, const choice *chosen, uint32_t layer)
{
    double known[IRLS_MAX_LAYERS], found[IRLS_MAX_LAYERS];
    uint32_t known_order[IRLS_MAX_LAYERS], found_order[IRLS_MAX_LAYERS], rank = 0;
    for (uint32_t i = 0; i < chosen->count; i++) {
        known[i] = job->query->sizes[i];
        found[i] = chosen->items[i]->members.size;
    }
    order_top(known, chosen->count, chosen->count, known_order);
    order_top(found, chosen->count, chosen->count, found_order);
    while (known_order[rank] != layer)
        rank++;
    return found_order[rank];
}

/* One more round, in which the seeds' links count unless another chosen group explains them. */
static irls_status finish_layer(candidate_pool *pool, const choice *chosen, uint32_t layer,
                                findings *found)
{
    search *job = pool->job;
    uint32_t size = job->query->sizes[layer];
    uint32_t index = size ? chosen_for_layer(job, chosen, layer) : layer;
    node_set sets[IRLS_MAX_LAYERS];
    node_set members = {ARENA_NEW(job->memory, uint32_t, MAX(size, job->params->max_size)), 0};
    if (!members.nodes)
        return IRLS_NO_MEMORY;
    ego rest;
    group_fit fit;
    TRY(ego_unexplained(job, &pool->seed_links, sets, choice_explaining(chosen, index, sets),
                        &rest));
    TRY(group_start(&pool->group, chosen->items[index]->members, &rest));
    TRY(size ? polish_to_size(&pool->group, size - job->seeds.size, &members)
             : polish(&pool->group, 1, &fit, &members));
    uint32_t before = found->count;
    TRY(findings_add_connected(job, members, found));
    /* That round can drop every member that the seeds link to. */
    if (found->count == before && !size)
        return findings_add_connected(job, chosen->items[index]->members, found);
    return IRLS_OK;
}

/* A graph with no group to speak of, such as one clique, gets its local spectral community. */
static irls_status fall_back(search *job, const layering *layers, findings *found)
{
    findings local;
    TRY(findings_from_layers(job, layers, &local));
    return local.count ? findings_add_connected(job, local.communities[0], found) : IRLS_OK;
}

irls_status method_irls(search *job, layering *layers, findings *found)
{
    candidate_pool *pool;
    choice chosen;
    TRY(pool_create(job, &pool));
    layers->context = pool;
    const node_map *neighbours = &pool->seed_links.neighbours;
    TRY(pool_offer_within(pool, (node_set){neighbours->nodes, neighbours->count}));
    TRY(refine_layers(job, layers, propose_layer));
    TRY(pool_choose(pool, job->query->layers, &chosen));
    TRY(pool_search_residual(pool, &chosen));
    found->count = 0;
    for (uint32_t layer = 0; layer < chosen.count; layer++)
        TRY(finish_layer(pool, &chosen, layer, found));
    return found->count ? IRLS_OK : fall_back(job, layers, found);
}
