/* Which candidates the seeds belong to. Each link of a seed is taken as a draw: from a chosen group
 * with that group's share, or else from the whole graph. The likeliest choice wins. */
#include "groups/candidates.h"

#define MOST_OVERLAP 0.6     /* of the smaller of two chosen groups */
#define LEAST_BACKGROUND 0.2 /* of a seed's links are always left to chance */
#define MOST_SYNERGY 9
#define LAST_RESORT 1e6 /* the cost of choosing a composite */
#define CLEAR_GAIN 3    /* in log likelihood: twenty to one */

enum { STARTS = 4 };

/* The log likelihood ratio against no group at all. `lifts` is all 0 before and after. */
static double log_likelihood(const candidate_pool *pool, const choice *trial, double *lifts)
{
    const ego *seeds = &pool->seed_links;
    double total = 0, share = 0;
    for (uint32_t i = 0; i < trial->count; i++) {
        const candidate *item = trial->items[i];
        total += item->fit.log_prior + MIN(item->fit.evidence, 0);
        total -= item->state == COMPOSITE ? LAST_RESORT : 0;
        share += item->share;
        /* Two shared groups make a link likelier than the sum of what each does. */
        for (uint32_t j = 0; j < item->linked.size; j++) {
            double *lift = &lifts[item->linked.nodes[j]];
            *lift += item->lift * (1 + MIN(*lift, MOST_SYNERGY));
        }
    }
    double background = MAX(1 - share, LEAST_BACKGROUND);
    total += seeds->strength * log(background / (background + share));
    for (uint32_t i = 0; i < trial->count; i++)
        for (uint32_t j = 0; j < trial->items[i]->linked.size; j++) {
            uint32_t neighbour = trial->items[i]->linked.nodes[j];
            total += seeds->links[neighbour] * log1p(lifts[neighbour] / background);
            lifts[neighbour] = 0;
        }
    return total;
}

static bool overlaps_chosen(const choice *chosen, const candidate *item)
{
    for (uint32_t i = 0; i < chosen->count; i++) {
        node_set other = chosen->items[i]->members;
        if (set_overlap(other, item->members) > MOST_OVERLAP * MIN(other.size, item->members.size))
            return true;
    }
    return false;
}

static choice extended(const candidate_pool *pool, const choice *chosen, candidate *item,
                       double *lifts)
{
    choice trial = *chosen;
    trial.items[trial.count++] = item;
    trial.log_likelihood = log_likelihood(pool, &trial, lifts);
    trial.explains[chosen->count] = trial.log_likelihood > chosen->log_likelihood + CLEAR_GAIN;
    return trial;
}

static choice complete_greedily(candidate_pool *pool, choice chosen, uint32_t wanted, double *lifts)
{
    while (chosen.count < (wanted ? wanted : IRLS_MAX_LAYERS)) {
        choice best = {.log_likelihood = wanted ? -INFINITY : chosen.log_likelihood};
        for (candidate *item = pool->items; item < pool->items + pool->count; item++) {
            if (item->state == COMPOSITE)
                continue;
            choice trial = extended(pool, &chosen, item, lifts);
            if (trial.log_likelihood > best.log_likelihood && !overlaps_chosen(&chosen, item))
                best = trial;
        }
        if (best.count == 0)
            break;
        chosen = best;
    }
    return chosen;
}

/* Greedy from each of the few best single groups: the best alone may straddle a better pair. */
static choice choose_once(candidate_pool *pool, uint32_t wanted, double *lifts)
{
    const choice nothing = {0};
    double alone[MAX_CANDIDATES];
    uint32_t top[STARTS];
    for (uint32_t i = 0; i < pool->count; i++)
        alone[i] = extended(pool, &nothing, &pool->items[i], lifts).log_likelihood;
    choice best = nothing;
    for (uint32_t i = 0, starts = order_top(alone, pool->count, STARTS, top); i < starts; i++) {
        choice first = extended(pool, &nothing, &pool->items[top[i]], lifts);
        choice trial = complete_greedily(pool, first, wanted, lifts);
        if (i == 0 || (trial.count >= (wanted ? best.count : 0) &&
                       trial.log_likelihood > best.log_likelihood))
            best = trial;
    }
    return best;
}

irls_status pool_choose(candidate_pool *pool, uint32_t wanted, choice *best)
{
    double *lifts = ARENA_ZEROED(pool->job->memory, double, pool->seed_links.neighbours.count);
    if (!lifts)
        return IRLS_NO_MEMORY;
    pool_renew_budget(pool);
    for (bool settled = false; !settled;) {
        TRY(search_poll(pool->job));
        *best = choose_once(pool, wanted, lifts);
        settled = true;
        for (uint32_t i = 0; i < best->count && settled; i++)
            if (best->items[i]->state == NOT_EXAMINED) {
                TRY(pool_examine(pool, best->items[i]));
                settled = best->items[i]->state == WHOLE;
            }
    }
    return IRLS_OK;
}

uint32_t choice_explaining(const choice *chosen, uint32_t except, node_set sets[IRLS_MAX_LAYERS])
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < chosen->count; i++)
        if (i != except && chosen->explains[i])
            sets[count++] = chosen->items[i]->members;
    return count;
}
