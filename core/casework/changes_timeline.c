/* Reads a node's timed records. */
#include "casework/changes.h"
#include "graph/aliases.h"

#include <stdlib.h>

enum { LONGEST_TIMELINE = 1 << 20 };
enum { MOST_READ = 4 * IRLS_CHANGES_RECORDS }; /* records, over all steps; each is at both ends */

typedef struct {
    irls_node contact;
    int64_t time;
} dealing;

static int by_contact_and_time(const void *left, const void *right)
{
    const dealing *a = left, *b = right;
    if (a->contact != b->contact)
        return a->contact < b->contact ? -1 : 1;
    return (a->time > b->time) - (a->time < b->time);
}

/* Lists the times by contact. */
static void read_row(record_walk *walk, dealing *all, timeline *line, int64_t *times)
{
    while (record_walk_next(walk)) {
        all[line->count] =
            (dealing){walk->contact, stamp_time(record_stamp(walk->graph, walk->record))};
        line->count += all[line->count].time != IRLS_NO_TIME;
    }
    if (walk->filter->same_count)
        qsort(all, line->count, sizeof *all, by_contact_and_time);
    for (uint32_t i = 0; i < line->count; i++) {
        if (i == 0 || all[i].contact != all[i - 1].contact)
            line->contacts[line->contact_count++] = (dealings){all[i].contact, times + i, 0};
        line->contacts[line->contact_count - 1].count++;
        times[i] = all[i].time;
    }
}

static void put_in_order(const log_clock *clock, timeline *line, const int64_t *times,
                         uint64_t *scratch)
{
    for (uint32_t i = 0; i < line->count; i++)
        line->times[i] = times[i] - STAMP_EPOCH;
    order_wide((uint64_t *)line->times, line->count, scratch);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < line->count; i++)
        if (clock->is_coarse || kept == 0 || line->times[i] + STAMP_EPOCH > line->times[kept - 1])
            line->times[kept++] = line->times[i] + STAMP_EPOCH;
    line->count = kept;
}

static bool spend_reading(change_search *scan, uint64_t records)
{
    bool is_allowed = records <= LONGEST_TIMELINE && scan->records_read <= MOST_READ;
    scan->records_read += is_allowed ? records : 0;
    return is_allowed;
}

void timeline_skip(change_search *scan, irls_node node)
{
    record_walk walk;
    spend_reading(scan,
                  record_walk_begin(&walk, scan->job->graph, &scan->job->asked->filter, node));
}

irls_status timeline_read(change_search *scan, irls_node node, timeline *line)
{
    inquiry *job = scan->job;
    TRY(inquiry_poll(job));
    record_walk walk;
    uint64_t count = record_walk_begin(&walk, job->graph, &job->asked->filter, node);
    *line = (timeline){.is_too_long = !spend_reading(scan, count)};
    if (line->is_too_long)
        return IRLS_OK;
    int64_t *times = ARENA_NEW(job->memory, int64_t, 3 * count);
    line->contacts = ARENA_NEW(job->memory, dealings, count);
    dealing *all = ARENA_NEW(job->memory, dealing, count);
    if (!all || !times || !line->contacts)
        return IRLS_NO_MEMORY;
    line->times = times + count;
    read_row(&walk, all, line, times);
    put_in_order(scan->clock, line, times, (uint64_t *)(times + 2 * count));
    return IRLS_OK;
}
