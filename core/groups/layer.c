#include "groups/layer.h"

#include "evidence/significance.h"
#include "groups/vote.h"
#include "groups/weak_subgroup.h"

static bool all_significant(const findings *found)
{
    return found->count == 0 || found->items[found->count - 1].tests.significant;
}

/* Leaves layer->members empty if none of `members` is connected to the seeds. */
static irls_status try_members(candidate_pool *pool, const findings *found, node_set members,
                               finding *layer)
{
    search *job = pool->job;
    bool split;
    *layer = (finding){0};
    TRY(connect_to_seeds(job, members, &layer->members, &split));
    layer->is_split = split;
    if (layer->members.size == job->seeds.size) {
        layer->members.size = 0;
        return IRLS_OK;
    }
    uint32_t accepted = 0;
    while (accepted < found->count && found->items[accepted].tests.significant)
        accepted++;
    return test_community(job, layer->members, pool->layers, accepted, &layer->tests);
}

static irls_status give_scores(search *job, const memberships *result, finding *layer)
{
    layer->scores = ARENA_NEW(job->lasting, double, layer->members.size);
    if (!layer->scores)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < layer->members.size; i++) {
        uint32_t number = node_map_find(&result->nodes, layer->members.nodes[i]);
        layer->scores[i] = number == NODE_ABSENT
                               ? 0
                               : result->estimates[number].score *
                                     (layer->tests.significant ? 1 : TENTATIVE_SCORE);
    }
    return IRLS_OK;
}

/* The best layer so far that passes its tests, and the best that does not. Either may be empty. */
typedef struct {
    finding significant, tentative;
} outcome;

/* Tries the layer that the vote makes of a candidate, then the candidate as it stands. */
static irls_status try_candidate(candidate_pool *pool, const findings *found, uint32_t index,
                                 outcome *best)
{
    search *job = pool->job;
    arena_mark mark = job->memory->top;
    memberships result;
    node_set versions[2] = {{0}, pool->items[index].members};
    TRY(vote_on_members(pool, index, &result));
    TRY(vote_count(job, &result, &versions[0]));
    TRY(drop_weak_subgroup(job, &versions[0]));
    for (int i = !runs_stage(job, STAGE_VOTE); i < 2; i++) {
        finding layer = {0};
        if (pool_is_distinct(pool, versions[i]))
            TRY(try_members(pool, found, versions[i], &layer));
        finding *place = layer.tests.significant ? &best->significant : &best->tentative;
        if (layer.members.size && !place->members.size) {
            TRY(give_scores(job, &result, &layer));
            *place = layer;
        }
        if (layer.tests.significant)
            break;
    }
    arena_release(job->memory, mark);
    return IRLS_OK;
}

/* A significant runner-up stands in for a best candidate that is not significant. */
irls_status layer_settle(candidate_pool *pool, findings *found)
{
    const uint32_t *order = pool->ranking;
    uint32_t count = MIN(pool->count, RUNNERS_UP);
    bool may_pass = all_significant(found);
    outcome best = {0};
    for (uint32_t i = 0; i < count && !(may_pass && best.significant.members.size); i++) {
        if (pool->items[order[i]].merit == 0)
            break;
        if (best.tentative.members.size) {
            if (!may_pass ||
                pool->items[order[i]].merit < RUNNER_UP_SHARE * pool->items[order[0]].merit)
                break;
            finding as_it_stands;
            candidate *item = &pool->items[order[i]];
            TRY(try_members(pool, found, item->members, &as_it_stands));
            if (as_it_stands.tests.significant && item->structure == NOT_EXAMINED)
                TRY(pool_examine(pool, item, 0));
            if (!as_it_stands.tests.significant || item->structure == SEVERAL_GROUPS)
                continue;
        }
        TRY(try_candidate(pool, found, order[i], &best));
    }
    finding layer = may_pass && best.significant.members.size ? best.significant : best.tentative;
    if (layer.members.size)
        found->items[found->count++] = layer;
    return IRLS_OK;
}
