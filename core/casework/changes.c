/* Who fell silent, appeared, burst or changed contacts. See docs/case.md. */
#include "casework/changes.h"

enum { CHANGE_TESTS = 4, MOST_PARTS = 128 };

/* The people to examine are split into parts, and each part is a step. */
typedef struct {
    uint64_t records_read; /* by the parts before it */
    irls_change_report found;
    irls_change *ranked;
} part;

typedef struct {
    const change_search *scan;
    node_set seeds; /* empty for everyone */
    uint32_t people, part_size;
    part *parts;
} examination;

const char *irls_change_name(irls_change_type type)
{
    static const char *const names[] = {"silent", "appeared", "burst", "contacts"};
    return (size_t)type < COUNT_OF(names) ? names[type] : NULL;
}

static void rank_change(irls_change_report *report, irls_change *ranked, irls_change change)
{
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
        if (found[i].chance <= IRLS_SIGNIFICANCE) {
            report->total++;
            rank_change(report, ranked, found[i]);
        }
    }
    arena_release(scan->job->memory, mark);
    return IRLS_OK;
}

/* IRLS_ANYONE for an id that is taken for another. */
static irls_node person_at(const examination *all, uint32_t place)
{
    if (all->seeds.size)
        return all->seeds.nodes[place];
    return irls_filter_resolve(&all->scan->job->asked->filter, place) == place ? place
                                                                               : IRLS_ANYONE;
}

static irls_status examine_part(inquiry *own, irls_steps *steps, void *context, uint32_t index)
{
    (void)steps;
    const examination *all = context;
    part *mine = &all->parts[index];
    change_search scan = {own, all->scan->clock, all->scan->asked, mine->records_read};
    mine->found = (irls_change_report){.limit = scan.asked->limit};
    uint32_t first = index * all->part_size, end = first + MIN(all->part_size, all->people - first);
    for (uint32_t i = first; i < end; i++)
        if (person_at(all, i) != IRLS_ANYONE)
            TRY(examine(&scan, person_at(all, i), all->people, &mine->found, mine->ranked));
    return IRLS_OK;
}

/* The limit on reading is spent, and ties are ranked, as if one thread went through everyone. */
static irls_status examine_all(change_search *scan, node_set seeds, irls_change_report *report,
                               irls_change *ranked)
{
    inquiry *job = scan->job;
    uint32_t people = seeds.size ? seeds.size : (uint32_t)job->graph->header.nodes,
             part_size = people / MOST_PARTS + 1,
             count = people / part_size + (people % part_size > 0);
    examination all = {scan, seeds, people, part_size, ARENA_NEW(job->memory, part, count)};
    size_t room = MIN(report->limit, (size_t)part_size * MOST_CHANGES_OF_ONE);
    irls_change *lists = ARENA_NEW(job->memory, irls_change, count * room);
    if (!all.parts || !lists)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < people; i++) {
        if (i % part_size == 0) {
            TRY(inquiry_poll(job));
            all.parts[i / part_size] =
                (part){scan->records_read, .ranked = lists + i / part_size * room};
        }
        if (person_at(&all, i) != IRLS_ANYONE)
            timeline_skip(scan, person_at(&all, i));
    }
    job->step_count += count;
    TRY(steps_run(job, count, examine_part, &all));
    for (const part *each = all.parts; each < all.parts + count; each++) {
        report->total += each->found.total;
        report->examined += each->found.examined;
        report->skipped += each->found.skipped;
        for (uint32_t i = 0; i < each->found.count; i++)
            rank_change(report, ranked, each->ranked[i]);
    }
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
    node_set regrouped = {seeds.nodes, MIN(seeds.size, IRLS_MAX_REGROUPED)};
    job->step_count = report->has_since ? 2 * regrouped.size : 0;
    TRY(examine_all(&scan, seeds, report, ranked));
    for (irls_change *change = ranked; change < ranked + report->count; change++)
        if (change->type == IRLS_CHANGE_SILENT || change->type == IRLS_CHANGE_APPEARED)
            TRY(find_counterpart(&scan, change));
    return report->has_since ? compare_groups(&scan, regrouped, report) : IRLS_OK;
}

irls_status irls_changes(irls_workspace *workspace, const irls_graph *graph,
                         const irls_inquiry *asked, irls_change_report *report, irls_error *error)
{
    inquiry job;
    irls_status status =
        inquiry_begin(&job, workspace, graph, asked, report->seeds, report->seed_count, error);
    return inquiry_end(&job, status == IRLS_OK ? find_changes(&job, report) : status);
}
