/* Tries each of the seed's links at each scale, and grows a rhythm from those that promise most. */
#include "timing/rhythm_test.h"
#include "timing/searches.h"

enum { WEIGHED_PROSPECTS = 3 };

typedef struct {
    tie *records;
    uint32_t scale;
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
    for (uint32_t scale = 0; scale < set->files->clock->scale_count; scale++) {
        rhythm_start(set, seed, scale);
        TRY(rhythm_add(set, 0, records));
        if (set->moment_count < 2)
            break;
        prospect prospects[WEIGHED_PROSPECTS];
        uint32_t count = rhythm_prospects(set, prospects, WEIGHED_PROSPECTS);
        double promise = count ? prospects[0].gain : -INFINITY;
        for (uint32_t i = 1; i < count; i++)
            promise += MAX(prospects[i].gain + 3, 0);
        if (promise > best.promise)
            best = (start){records, scale, promise};
    }
    if (best.promise > LEAST_PROMISE)
        rank_start(starts, best);
    return IRLS_OK;
}

/* The first links of a cell are no evidence yet, so this goes on through some steps that lose. */
static irls_status grow(rhythm *set)
{
    uint32_t most = MIN(LARGEST_CELL, set->files->job->params->max_size), losses = 0;
    double best = -INFINITY;
    prospect next;
    while (losses < RHYTHM_PATIENCE && set->link_count < MOST_LINKS && set->member_count < most &&
           !archive_is_spent(set->files) && rhythm_prospects(set, &next, 1)) {
        TRY(rhythm_add(set, next.place, next.records));
        double score = rhythm_score(set, set->kept);
        losses = score > best ? 0 : losses + 1;
        best = MAX(best, score);
    }
    rhythm_prune(set);
    return IRLS_OK;
}

static irls_status try_scale(rhythm *set, history *seed, start from, cell_list *cells,
                             double *score)
{
    TRY(search_poll(set->files->job));
    rhythm_start(set, seed, from.scale);
    TRY(rhythm_add(set, 0, from.records));
    TRY(grow(set));
    *score = rhythm_score(set, set->kept);
    return rhythm_test(set, cells);
}

/* Two links tell little of the scale, so a start that comes to something tries the next ones. */
static irls_status try_start(rhythm *set, history *seed, start from, cell_list *cells)
{
    double best, score;
    TRY(try_scale(set, seed, from, cells, &best));
    for (int step = 1; step >= -1 && best > 0; step -= 2)
        for (start next = from; (next.scale += (uint32_t)step) < set->files->clock->scale_count;) {
            TRY(try_scale(set, seed, next, cells, &score));
            if (score <= best)
                break;
            best = score;
        }
    return IRLS_OK;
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
    rhythm set = {files, .moments = ARENA_NEW(files->job->memory, moment, MOST_MOMENTS)};
    double *promises = ARENA_NEW(files->job->memory, double, seed->tie_count);
    uint32_t *order = ARENA_NEW(files->job->memory, uint32_t, seed->tie_count);
    if (!set.moments || !promises || !order)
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
        TRY(screen_link(&set, seed, &seed->ties[order[i]], &starts));
    for (uint32_t i = 0; i < starts.count && !archive_is_spent(files); i++)
        if (!is_in_a_cell(cells, starts.items[i].records->contact))
            TRY(try_start(&set, seed, starts.items[i], cells));
    return IRLS_OK;
}
