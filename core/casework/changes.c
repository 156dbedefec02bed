/* Who fell silent, appeared, burst or changed contacts. See docs/case.md. */
#include "casework/changes.h"

enum { CHANGE_TESTS = 4 };

const char *irls_change_name(irls_change_type type)
{
    static const char *const names[] = {"silent", "appeared", "burst", "contacts"};
    return (size_t)type < COUNT_OF(names) ? names[type] : NULL;
}

static void rank_change(irls_change_report *report, irls_change *ranked, irls_change change)
{
    report->total++;
    if (report->count == report->limit &&
        (!report->count || (float)change.surprise <= (float)ranked[report->count - 1].surprise))
        return;
    report->count = MIN(report->count + 1, report->limit);
    uint32_t rank = report->count - 1;
    for (; rank > 0 && (float)ranked[rank - 1].surprise < (float)change.surprise; rank--)
        ranked[rank] = ranked[rank - 1];
    ranked[rank] = change;
}

static irls_status examine(change_search *scan, irls_node node, double people,
                           irls_change_report *report, irls_change *ranked)
{
    arena_mark mark = scan->job->memory->top;
    timeline line;
    irls_change found[MOST_CHANGES_OF_ONE];
    TRY(timeline_read(scan, node, &line));
    report->skipped += line.is_too_long;
    report->examined += !line.is_too_long;
    for (uint32_t i = line.count ? timeline_changes(scan, &line, found) : 0; i-- > 0;) {
        found[i].node = node;
        found[i].surprise -= log10(CHANGE_TESTS * people);
        found[i].chance = pow(10, -found[i].surprise);
        if (found[i].chance <= IRLS_SIGNIFICANCE)
            rank_change(report, ranked, found[i]);
    }
    arena_release(scan->job->memory, mark);
    return IRLS_OK;
}

static irls_status check(const inquiry *job, const irls_change_report *report)
{
    const irls_graph_info *info = &job->graph->info;
    const irls_filter *filter = &job->asked->filter;
    if (info->records == 0 || info->first_time == IRLS_NO_TIME)
        return FAIL(
            job->error, IRLS_BAD_QUERY,
            "changes: the graph has no records with times; import it from rows with a time");
    if (report->seed_count > IRLS_MAX_WATCHED)
        return FAIL(job->error, IRLS_BAD_QUERY, "seeds may list at most %d ids", IRLS_MAX_WATCHED);
    if (report->limit > IRLS_MAX_CHANGES)
        return FAIL(job->error, IRLS_BAD_QUERY, "limit must be at most %d", IRLS_MAX_CHANGES);
    if (report->seed_count == 0 && info->records > IRLS_CHANGES_RECORDS)
        return FAIL(
            job->error, IRLS_BAD_QUERY,
            "seeds: a graph of over %d records is too large to examine whole; name whom to examine",
            IRLS_CHANGES_RECORDS);
    if (report->has_since &&
        (report->since <= MAX(info->first_time, filter->has_from ? filter->from : INT64_MIN) ||
         report->since > info->last_time || (filter->has_to && report->since >= filter->to)))
        return FAIL(
            job->error, IRLS_BAD_QUERY,
            "since must have records both before it and from it on, and lie between from and to");
    return IRLS_OK;
}

static irls_status find_changes(inquiry *job, irls_change_report *report)
{
    TRY(check(job, report));
    const irls_filter *filter = &job->asked->filter;
    log_clock *clock = ARENA_NEW(job->memory, log_clock, 1);
    irls_change *ranked = ARENA_NEW(job->memory, irls_change, report->limit);
    node_set seeds = {ARENA_NEW(job->memory, uint32_t, report->seed_count), 0};
    if (!clock || !ranked || !seeds.nodes ||
        !log_clock_read(clock, job->graph, filter, job->memory))
        return IRLS_NO_MEMORY;
    *report = (irls_change_report){report->seeds, report->seed_count, report->has_since,
                                   report->since, report->limit,      .changes = ranked};
    if (clock->scale_count == 0)
        return FAIL(job->error, IRLS_BAD_QUERY,
                    "changes: the records that pass have too few different times to compare");
    for (size_t i = 0; i < report->seed_count; i++)
        seeds.nodes[i] = irls_filter_resolve(filter, report->seeds[i]);
    seeds.size = (uint32_t)order_distinct(seeds.nodes, report->seed_count);
    change_search scan = {job, clock, .asked = report};
    uint32_t people = seeds.size ? seeds.size : (uint32_t)job->graph->header.nodes;
    for (uint32_t i = 0; i < people; i++)
        if (seeds.size || irls_filter_resolve(filter, i) == i)
            TRY(examine(&scan, seeds.size ? seeds.nodes[i] : i, people, report, ranked));
    for (irls_change *change = ranked; change < ranked + report->count; change++)
        if (change->type == IRLS_CHANGE_SILENT || change->type == IRLS_CHANGE_APPEARED)
            TRY(find_counterpart(&scan, change));
    return report->has_since ? compare_groups(&scan, seeds, report) : IRLS_OK;
}

irls_status irls_changes(irls_workspace *workspace, const irls_graph *graph,
                         const irls_inquiry *asked, irls_change_report *report, irls_error *error)
{
    inquiry job;
    irls_status status =
        inquiry_begin(&job, workspace, graph, asked, report->seeds, report->seed_count, error);
    return inquiry_end(&job, status == IRLS_OK ? find_changes(&job, report) : status);
}
