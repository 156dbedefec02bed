/* Tries each of the seed's links at each scale, and grows a rhythm from those that promise most. */
#include "timing/rhythm_test.h"
#include "timing/searches.h"

enum { WEIGHED_PROSPECTS = 3 };
#define FELLOW_CREDIT 3 /* log odds that a further link gains once the others are in */

typedef struct {
    tie *records;
    firing_rule rule;
    double promise;
} start;

typedef struct {
    start items[RHYTHM_STARTS];
    uint32_t count;
} start_list;

static void rank_start(start_list *starts, start next)
{
    if (starts->count == RHYTHM_STARTS && next.promise <= starts->items[RHYTHM_STARTS - 1].promise)
        return;
    starts->count = MIN(starts->count + 1, RHYTHM_STARTS);
    uint32_t rank = starts->count - 1;
    for (; rank > 0 && starts->items[rank - 1].promise < next.promise; rank--)
        starts->items[rank] = starts->items[rank - 1];
    starts->items[rank] = next;
}

/* A link is judged by the best few that would go with it. */
static irls_status screen_link(rhythm *set, history *seed, tie *records, start_list *starts)
{
    start best = {records, .promise = -INFINITY};
    history *contact;
    TRY(archive_follow(set->files, records, &contact));
    for (firing_rule rule = {0, batch_sender(records)}; rule.scale < set->files->clock->scale_count;
         rule.scale++) {
        rhythm_start(set, seed, rule);
        TRY(rhythm_add(set, 0, records));
        if (set->moment_count < 2)
            break;
        prospect prospects[WEIGHED_PROSPECTS];
        uint32_t count = rhythm_prospects(set, prospects, WEIGHED_PROSPECTS);
        double promise = count ? prospects[0].gain : -INFINITY;
        for (uint32_t i = 1; i < count; i++)
            promise += MAX(prospects[i].gain + FELLOW_CREDIT, 0);
        if (promise > best.promise)
            best = (start){records, rule, promise};
    }
    if (best.promise > LEAST_PROMISE)
        rank_start(starts, best);
    return IRLS_OK;
}

/* The first links of a cell are no evidence yet, so this goes on through some steps that lose.
 * *dispatcher becomes the first whose link seemed to fit, but was one of batches. */
static irls_status grow(rhythm *set, irls_node *dispatcher)
{
    uint32_t most = MIN(LARGEST_CELL, set->files->job->params->max_size), losses = 0;
    double best = -INFINITY;
    prospect next;
    while (losses < RHYTHM_PATIENCE && set->link_count < MOST_LINKS && set->member_count < most &&
           !archive_is_spent(set->files) && rhythm_prospects(set, &next, 1)) {
        history *contact;
        bool was_linked = next.records->is_linked;
        TRY(archive_follow(set->files, next.records, &contact));
        if (next.records->is_linked != was_linked && batch_sender(next.records) != NODE_ABSENT) {
            *dispatcher = *dispatcher == NODE_ABSENT ? batch_sender(next.records) : *dispatcher;
            continue;
        }
        TRY(rhythm_add(set, next.place, next.records));
        double score = rhythm_score(set, set->kept);
        /* A cell that is taking shape is not cut short. */
        if (score > MAX(best, 0))
            set->files->allowance =
                MAX(set->files->allowance,
                    MIN(set->files->work + LEAST_TIMING_WORK / 4, MOST_TIMING_WORK));
        losses = score > best ? 0 : losses + 1;
        best = MAX(best, score);
    }
    rhythm_prune(set);
    return IRLS_OK;
}

typedef struct {
    rhythm set;
    history *seed;
    cell_list *cells;
    irls_node dispatcher; /* see grow */
} grower;

static irls_status try_rule(grower *growth, start from, double *score)
{
    rhythm *set = &growth->set;
    TRY(search_poll(set->files->job));
    rhythm_start(set, growth->seed, from.rule);
    TRY(rhythm_add(set, 0, from.records));
    TRY(grow(set, &growth->dispatcher));
    *score = rhythm_score(set, set->kept);
    return rhythm_test(set, growth->cells);
}

/* Two links tell little of the scale, so a start that comes to something tries the next ones. */
/* Two links tell little of the scale, so a start that comes to something tries the next ones. */
static irls_status try_scales(grower *growth, start from)
{
    double best, score;
    TRY(try_rule(growth, from, &best));
    for (int step = 1; step >= -1 && best > 0; step -= 2)
        for (start next = from;
             (next.rule.scale += (uint32_t)step) < growth->set.files->clock->scale_count;) {
            TRY(try_rule(growth, next, &score));
            if (score <= best)
                break;
            best = score;
        }
    return IRLS_OK;
}

static irls_status try_start(grower *growth, start from)
{
    growth->dispatcher = NODE_ABSENT;
    TRY(try_scales(growth, from));
    if (growth->dispatcher == NODE_ABSENT || from.rule.dispatcher != NODE_ABSENT)
        return IRLS_OK;
    from.rule.dispatcher = growth->dispatcher;
    return try_scales(growth, from);
}

static bool is_in_a_cell(const cell_list *cells, irls_node node)
{
    for (uint32_t i = 0; i < cells->count; i++)
        if (cells->items[i].tests.significant && set_contains(cells->items[i].members, node))
            return true;
    return false;
}

irls_status find_rhythms(archive *files, history *seed, cell_list *cells)
{
    grower growth = {{files, .moments = ARENA_NEW(files->job->memory, moment, MOST_MOMENTS)},
                     seed,
                     .cells = cells};
    double *promises = ARENA_NEW(files->job->memory, double, seed->tie_count);
    uint32_t *order = ARENA_NEW(files->job->memory, uint32_t, seed->tie_count);
    if (!growth.set.moments || !promises || !order)
        return IRLS_NO_MEMORY;
    /* Links of a few records are the quickest to try, and those of two the least telling. */
    for (uint32_t i = 0; i < seed->tie_count; i++) {
        ptrdiff_t records = seed->ties[i].end - seed->ties[i].first;
        promises[i] = records > 2 ? 1.0 / (double)records : (double)records - 2;
    }
    uint32_t count = order_top(promises, seed->tie_count, seed->repeated_ties, order);
    uint64_t screening_ends = files->allowance - files->allowance / 3;
    start_list starts = {0};
    for (uint32_t i = 0; i < count && files->work < screening_ends; i++)
        TRY(screen_link(&growth.set, seed, &seed->ties[order[i]], &starts));
    for (uint32_t i = 0; i < starts.count && !archive_is_spent(files); i++)
        if (!is_in_a_cell(cells, starts.items[i].records->contact))
            TRY(try_start(&growth, starts.items[i]));
    return IRLS_OK;
}
