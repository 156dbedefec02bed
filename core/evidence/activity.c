#include "evidence/activity.h"

#include "base/calendar.h"
#include "base/zone.h"
#include "graph/aliases.h"

#include <stdio.h>

enum {
    COUNTED = 1 << 22, /* a graph or a layer with more records is sampled */
    PROBES = 4096,
    SAMPLED_IN_LAYER = 1 << 20,
    LEAST_PER_PAIR = 8
};

/* Bins of `length` from a round local time, until one holds `last`. Returns false if there are too
 * many. Those shorter than a day keep their length when the clocks change. */
static bool try_bins(const irls_zone *zone, int64_t first, int64_t last, int64_t length,
                     irls_activity *activity)
{
    int64_t offset = irls_zone_offset(zone, first),
            local = floor_divide(first + offset, length) * length, *edges = activity->bin_edges;
    for (uint32_t i = 0; i <= IRLS_MAX_BINS; i++, local += length) {
        edges[i] = length < MS_PER_DAY ? local - offset : zone_to_utc(zone, local);
        if (edges[i] > last) {
            activity->bins_start = edges[0];
            activity->bin_ms = length;
            activity->bin_count = i;
            return true;
        }
    }
    return false;
}

/* Bins of a round length that cover the graph's span, as far as the filter leaves it. */
static void lay_out_bins(const irls_graph *graph, const irls_filter *filter,
                         irls_activity *activity)
{
    static const int64_t minutes[] = {1,   5,   15,   30,   60,         180,
                                      360, 720, 1440, 2880, 7 * 1440LL, 14 * 1440LL};
    int64_t first = graph->info.first_time, last = graph->info.last_time;
    first = filter->has_from ? MAX(first, filter->from) : first;
    last = filter->has_to && filter->to > INT64_MIN ? MIN(last, filter->to - 1) : last;
    *activity =
        (irls_activity){.exact = true, .first_time = IRLS_NO_TIME, .last_time = IRLS_NO_TIME};
    if (graph->info.first_time == IRLS_NO_TIME || first > last)
        return;
    if (graph->info.has_steps) {
        int64_t steps = 1; /* 1, 2, 5, 10, 20 and so on */
        for (int i = 0; !try_bins(NULL, first, last, steps * MS_PER_STEP, activity); i++)
            steps = i % 3 == 1 ? steps / 2 * 5 : 2 * steps;
        return;
    }
    int64_t length = MS_PER_MINUTE * minutes[0];
    for (size_t i = 1; !try_bins(filter->zone, first, last, length, activity); i++)
        length = i < COUNT_OF(minutes) ? MS_PER_MINUTE * minutes[i] : 2 * length;
}

static uint32_t bin_of(const irls_activity *activity, int64_t time)
{
    int64_t even = (time - activity->bins_start) / activity->bin_ms;
    uint32_t bin = (uint32_t)MIN(MAX(even, 0), activity->bin_count - 1);
    while (bin > 0 && time < activity->bin_edges[bin])
        bin--;
    while (bin + 1 < activity->bin_count && time >= activity->bin_edges[bin + 1])
        bin++;
    return bin;
}

static void count_record(irls_activity *activity, const irls_graph *graph, const irls_zone *zone,
                         stamp bits, double stands_for)
{
    activity->records += stands_for;
    activity->by_kind[stamp_kind(bits)] += stands_for;
    int64_t time = stamp_time(bits);
    if (time == IRLS_NO_TIME || activity->bin_count == 0)
        return;
    activity->first_time =
        activity->first_time == IRLS_NO_TIME ? time : MIN(activity->first_time, time);
    activity->last_time = MAX(activity->last_time, time);
    activity->by_bin[bin_of(activity, time)] += stands_for;
    if (graph->info.has_steps)
        return;
    int64_t local = zone_to_local(zone, time);
    activity->by_weekday[calendar_weekday(local)] += stands_for;
    activity->by_hour[(floor_divide(local, MS_PER_HOUR) % 24 + 24) % 24] += stands_for;
}

/* Each record once, from its sender. */
static void count_all(const irls_graph *graph, const irls_filter *filter, irls_activity *activity)
{
    record_walk walk;
    for (irls_node node = 0; node < graph->header.nodes && !irls_graph_is_damaged(graph); node++)
        for (record_walk_begin(&walk, graph, filter, node); record_walk_next(&walk);)
            if (walk.is_sent)
                count_record(activity, graph, filter->zone, record_stamp(graph, walk.record), 1);
}

/* Returns how many records it saw that pass. */
static double count_overall(const irls_graph *graph, const irls_filter *filter,
                            irls_activity *activity)
{
    lay_out_bins(graph, filter, activity);
    uint64_t count = graph->record_count;
    activity->exact = count / 2 <= COUNTED && graph->header.nodes <= 2 * COUNTED;
    if (activity->exact) {
        count_all(graph, filter, activity);
        return activity->records;
    }
    /* At random, since even steps could fall in with the records' own rhythm. */
    random_source random = {0};
    double stands_for = (double)count / PROBES / 2;
    for (uint64_t i = 0; i < PROBES; i++) {
        uint64_t record = random_bits(&random) % count;
        if (filter_passes(graph, filter, record))
            count_record(activity, graph, filter->zone, record_stamp(graph, record), stands_for);
    }
    return activity->records / stands_for;
}

irls_status irls_graph_activity(const irls_graph *graph, const irls_filter *filter,
                                irls_activity *activity, irls_error *error)
{
    if (graph->record_count == 0)
        return FAIL(error, IRLS_BAD_QUERY, "activity: " NO_RECORDS);
    TRY(irls_filter_check(graph, filter, error));
    count_overall(graph, filter, activity);
    return irls_graph_is_damaged(graph) ? FAIL(error, IRLS_BAD_GRAPH, "the graph file is damaged")
                                        : IRLS_OK;
}

/* Returns what the pair adds to the layer's records. */
static double count_pair(const search *job, irls_node a, irls_node b, uint64_t most,
                         irls_activity *activity)
{
    const irls_filter *filter = &job->query->filter;
    double before = activity->records;
    pair_walk pair;
    for (pair_walk_begin(&pair, job->graph, filter, a, b); pair_walk_next(&pair);) {
        uint64_t count = pair.range.end - pair.range.first, taken = MIN(count, most);
        activity->exact &= taken == count;
        for (uint64_t i = 0; i < taken; i++) {
            uint64_t record =
                pair.range.first + (taken < count ? i * (count - 1) / (taken - 1) : i);
            if (filter_passes(job->graph, filter, record))
                count_record(activity, job->graph, filter->zone, record_stamp(job->graph, record),
                             (double)count / (double)taken);
        }
    }
    return activity->records - before;
}

/* Whether the records among the members are few enough to read them all. */
static bool is_countable(search *job, node_set members)
{
    uint64_t records = 0;
    for (uint32_t i = 0; job->graph->record_count / 2 > COUNTED && i < members.size; i++) {
        irls_edges edges = view_edges(job->view, members.nodes[i]);
        for (uint32_t j = i + 1; j < members.size && records <= COUNTED; j++)
            if (order_contains(edges.neighbours, edges.degree, members.nodes[j]))
                records += pair_record_count(job->graph, &job->query->filter, members.nodes[i],
                                             members.nodes[j]);
    }
    return records <= COUNTED;
}

static irls_status describe_layer(search *job, irls_layer *layer, const irls_activity *overall,
                                  double probes)
{
    irls_activity *activity = ARENA_NEW(job->memory, irls_activity, 1);
    node_set members = {ARENA_NEW(job->memory, uint32_t, layer->size), layer->size};
    if (!activity || !members.nodes)
        return IRLS_NO_MEMORY;
    uint64_t arcs = 1;
    for (uint32_t i = 0; i < layer->size; i++) {
        members.nodes[i] = layer->members[i].node;
        arcs += layer->members[i].links;
    }
    order_ascending(members.nodes, members.size);
    lay_out_bins(job->graph, &job->query->filter, activity);
    uint64_t most =
        is_countable(job, members) ? COUNTED : MAX(2 * SAMPLED_IN_LAYER / arcs, LEAST_PER_PAIR);
    double squares = 0;
    for (uint32_t i = 0; i < members.size; i++) {
        TRY(search_poll(job));
        irls_edges edges = view_edges(job->view, members.nodes[i]);
        for (uint32_t j = i + 1; j < members.size; j++)
            if (order_contains(edges.neighbours, edges.degree, members.nodes[j]))
                squares +=
                    pow(count_pair(job, members.nodes[i], members.nodes[j], most, activity), 2);
    }
    /* One pair's records come in bursts, so the evidence is that of the pairs: Kish's effective
     * number. */
    if (squares > 0)
        find_patterns(activity, activity->records * activity->records / squares, overall, probes);
    layer->activity = activity;
    return IRLS_OK;
}

irls_status describe_activity(search *job)
{
    irls_activity *overall = ARENA_NEW(job->memory, irls_activity, 1);
    if (!overall)
        return IRLS_NO_MEMORY;
    activity_memo *memo = job->overall;
    const char *zone = irls_zone_name(job->query->filter.zone);
    if (!memo->is_set || strcmp(memo->zone, zone) != 0) {
        memo->probes = count_overall(job->graph, &job->query->filter, &memo->activity);
        snprintf(memo->zone, sizeof memo->zone, "%s", zone);
        memo->is_set = true;
    }
    *overall = memo->activity;
    for (uint32_t i = 0; i < job->answer->layer_count; i++)
        TRY(describe_layer(job, &job->answer->layers[i], overall, memo->probes));
    job->answer->overall = overall;
    return IRLS_OK;
}
