/* `irls`, the default: propose groups, rate them, vote on the best one's members, weaken it, and
 * repeat. No layer depends on how many more are wanted. See docs/method.md. */
#include "groups/method.h"

#include "groups/features.h"
#include "groups/layer.h"
#include "groups/lineup.h"
#include "groups/polish.h"
#include "groups/profile.h"
#include "groups/propose.h"
#include "paper/methods.h"

/* The searches. A retry is costly, and is made only while no candidate is good. */
enum { DOMINANT = 1, DOMINANT_RETRY = 2, HIDDEN = 4, HIDDEN_RETRY = 8 };

static const struct {
    proposer *propose;
    method_stage stage;
    unsigned searches;
} proposers[] = {
    {propose_neighbours, STAGE_NEIGHBOURS, DOMINANT | HIDDEN},
    {propose_spectral, STAGE_SPECTRAL, DOMINANT_RETRY | HIDDEN_RETRY},
    {propose_clusters, STAGE_CLUSTERS, DOMINANT | HIDDEN},
    {propose_finer, STAGE_RESOLUTIONS, DOMINANT_RETRY},
    {propose_coarser, STAGE_RESOLUTIONS, DOMINANT | HIDDEN},
    {propose_pagerank, STAGE_PAGERANK, DOMINANT},
    {propose_residual, STAGE_RESIDUAL, HIDDEN_RETRY},
    {propose_expansions, STAGE_EXPANSIONS, HIDDEN_RETRY},
};

static irls_status view_reduced(search *job, const sample *taken, const cs *weights,
                                reduced_sample *reduced)
{
    TRY(network_view(job, taken, weights, &reduced->graph));
    /* The seeds are taken out, or they would tie their groups into one cluster. */
    node_set seeds = {(uint32_t[IRLS_MAX_SEEDS]){0}, 0};
    set_to_seeds(&reduced->graph, &seeds);
    return partition_around(job, weights, seeds, louvain_first_level, 1, &reduced->clusters);
}

/* A layer must be one group: any two, each with a few of the seeds' stray links, would
 * otherwise pass for one that holds many. */
static irls_status rate(candidate_pool *pool)
{
    features_rate_pool(pool);
    while (pool->count > 0 && runs_stage(pool->job, STAGE_SPLIT)) {
        candidate *best = &pool->items[pool->ranking[0]];
        if (best->structure != NOT_EXAMINED)
            break;
        TRY(pool_examine(pool, best, CLUSTERS_OFFERED));
        if (best->structure == SEVERAL_GROUPS)
            features_rate_pool(pool);
    }
    return IRLS_OK;
}

static irls_status propose(candidate_pool *pool, const reduced_sample *reduced,
                           unsigned search_kind)
{
    search *job = pool->job;
    for (size_t turn = 0; turn < job->params->iterations * COUNT_OF(proposers); turn++) {
        size_t i = turn % COUNT_OF(proposers);
        if (!(proposers[i].searches & search_kind) || !runs_stage(job, proposers[i].stage))
            continue;
        arena_mark mark = job->memory->top;
        pool_renew_budget(pool);
        TRY(proposers[i].propose(pool, reduced));
        arena_release(job->memory, mark);
    }
    return rate(pool);
}

static double best_quality(const candidate_pool *pool)
{
    return pool->count > 0 ? pool->items[pool->ranking[0]].quality : 0;
}

static bool is_sure(const candidate_pool *pool)
{
    return best_quality(pool) >= SURE_QUALITY;
}

static irls_status search_hidden(candidate_pool *pool, const cs *weights, reduced_sample *reduced)
{
    TRY(rate(pool));
    if (is_sure(pool) || pool->unexplained.neighbours.count == 0)
        return IRLS_OK;
    pool_keep_best(pool, CARRIED_OVER);
    TRY(view_reduced(pool->job, pool->near.taken, weights, reduced));
    TRY(propose(pool, reduced, HIDDEN));
    return is_sure(pool) ? IRLS_OK : propose(pool, reduced, HIDDEN_RETRY);
}

/* ReduceWeight on the layer, and on the sample's other clusters as they stood beside it. */
static irls_status weaken_layer(search *job, const sample *taken, node_set layer,
                                const partition *clusters, cs *weights)
{
    partition parts = {ARENA_NEW(job->memory, uint32_t, taken->map.count), clusters->count + 1};
    if (!parts.labels)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < taken->map.count; i++)
        parts.labels[i] =
            set_contains(layer, taken->map.nodes[i]) ? clusters->count : clusters->labels[i];
    return weaken(job, weights, &parts);
}

static void show_candidates(const candidate_pool *pool)
{
    const study *watcher = pool->job->study;
    for (uint32_t i = 0; watcher && watcher->see_candidate && i < pool->count; i++)
        watcher->see_candidate(watcher->context, pool->layer_count, pool->items[i].members,
                               &pool->items[i].features);
}

static irls_status settle(candidate_pool *pool, findings *dense)
{
    show_candidates(pool);
    return layer_settle(pool, dense);
}

/* The fit, and a profile, may prefer any kind of candidate, and so are spared none. */
static irls_status settle_dominant(candidate_pool *pool, const reduced_sample *reduced,
                                   findings *dense)
{
    if (pool->job->study || !profile_is_neutral(pool->job->query->profile)) {
        TRY(propose(pool, reduced, DOMINANT | DOMINANT_RETRY));
        return settle(pool, dense);
    }
    TRY(propose(pool, reduced, DOMINANT));
    if (best_quality(pool) >= FAIR_QUALITY) {
        TRY(settle(pool, dense));
        if (dense->count > 0 && dense->items[0].tests.significant)
            return IRLS_OK;
        dense->count = 0;
    }
    TRY(propose(pool, reduced, DOMINANT_RETRY));
    return settle(pool, dense);
}

static irls_status find_layers(candidate_pool *pool, layering *layers, findings *found)
{
    search *job = pool->job;
    const irls_query *query = job->query;
    cs *weights = matrix_copy_weights(job->memory, layers->taken->matrix);
    reduced_sample reduced = {.clusters.labels =
                                  ARENA_NEW(job->memory, uint32_t, layers->taken->map.count)};
    if (!weights || !reduced.clusters.labels)
        return IRLS_NO_MEMORY;
    TRY(view_reduced(job, layers->taken, weights, &reduced));
    /* Hiddenness is measured against the clusters of the unweakened sample. */
    layers->partitions[0].count = reduced.clusters.count;
    memcpy(layers->partitions[0].labels, reduced.clusters.labels,
           layers->taken->map.count * sizeof(uint32_t));
    findings dense = {0};
    TRY(settle_dominant(pool, &reduced, &dense));
    lineup order = {job, .shown = found};
    for (uint32_t count = 1;; count++) {
        if (dense.count < count)
            return lineup_add(&order, &dense, true);
        finding *layer = &dense.items[count - 1];
        if (job->study && job->study->see_layer)
            job->study->see_layer(job->study->context, count - 1, layer->members);
        if (query->scales)
            TRY(layer_find_scales(pool, layer));
        TRY(lineup_add(&order, &dense, false));
        if (lineup_is_full(&order) || count == IRLS_MAX_LAYERS ||
            !(query->layers || layer->tests.significant))
            return IRLS_OK;
        TRY(pool_add_layer(pool, layer->members));

        if (runs_stage(job, STAGE_WEAKENING))
            TRY(weaken_layer(job, layers->taken, layer->members, &reduced.clusters, weights));
        TRY(search_hidden(pool, weights, &reduced));
        TRY(settle(pool, &dense));
    }
}

/* Whoever has a contact gets a layer, if only of their strongest contacts. */
static irls_status fall_back_on_contacts(candidate_pool *pool, findings *found)
{
    const ego *seeds = &pool->seed_links;
    node_set contacts = {ARENA_NEW(pool->job->memory, uint32_t, seeds->neighbours.count), 0};
    if (!contacts.nodes)
        return IRLS_NO_MEMORY;
    contacts.size =
        order_top(seeds->weights, seeds->neighbours.count, most_members(pool->job), contacts.nodes);
    for (uint32_t i = 0; i < contacts.size; i++)
        contacts.nodes[i] = seeds->neighbours.nodes[contacts.nodes[i]];
    *found = (findings){.count = 1};
    return connect_to_seeds(pool->job, contacts, &found->items[0].members,
                            &found->items[0].is_split);
}

irls_status method_irls(search *job, layering *layers, findings *found)
{
    candidate_pool *pool;
    TRY(pool_create(job, layers->taken, &pool));
    found->assessed = true;
    job->answer->iterations = job->params->iterations;
    TRY(find_layers(pool, layers, found));
    if (found->count == 0)
        TRY(fall_back_on_contacts(pool, found));
    for (uint32_t i = 0; i < found->count; i++)
        if (found->items[i].is_split)
            search_warn(
                job,
                "the seeds are not all connected within every layer: they may not share a group");
    return job->query->sizes[0] ? layers_fit_sizes(pool, found) : IRLS_OK;
}
