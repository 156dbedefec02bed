#include "graph/records.h"

#include "base/base.h"
#include "base/order.h"

#include <math.h>

enum { SAMPLED_PER_ARC = 32, WEIGHED_OF_PAIR = 1 << 16 };
enum { PREFETCHED_BLOCKS = 8, CACHE_LINE = 64, SIFTED_AT_ONCE = 512 };

/* The last entry of the index that lies before the arc. Records are spread evenly enough for a
 * guess and a gallop to touch fewer pages than halving does. */
static uint64_t find_block(const irls_graph *graph, uint64_t arc)
{
    const uint64_t *arcs = graph->record_arcs;
    uint64_t blocks = format_index_entries(graph->record_count);
    uint64_t low =
                 MIN((uint64_t)((double)arc / (2.0 * (double)graph->header.edges) * (double)blocks),
                     blocks - 1),
             high = low + 1;
    for (uint64_t step = 8; low > 0 && arcs[low] >= arc; step *= 4) {
        high = low;
        low -= MIN(step, low);
    }
    for (uint64_t step = 8; high < blocks && arcs[high] < arc; step *= 4) {
        low = high;
        high = MIN(high + step, blocks);
    }
    while (high - low > 1) {
        uint64_t middle = low + (high - low) / 2;
        *(arcs[middle] < arc ? &low : &high) = middle;
    }
    return low;
}

static uint64_t seek_from(const irls_graph *graph, uint64_t block, uint64_t arc)
{
    if (arc == 0 || arc >= 2 * graph->header.edges)
        return arc ? graph->record_count : 0;
    uint64_t reached = graph->record_arcs[block];
    uint64_t record = block * FORMAT_INDEX_STEP,
             last = MIN(record + FORMAT_INDEX_STEP, graph->record_count - 1);
    while (reached < arc && record < last)
        reached += graph->stamps[STAMP_BYTES * ++record] & STAMP_OPENS_ARC;
    if (reached != arc)
        graph_mark_damaged(graph);
    return record;
}

uint64_t records_seek(const irls_graph *graph, uint64_t arc)
{
    return graph->record_count ? seek_from(graph, find_block(graph, arc), arc) : 0;
}

/* Asks for the stamps ahead, since a row is seldom in the processor's cache. */
record_range records_of_node(const irls_graph *graph, irls_node node)
{
    if (graph->record_count == 0)
        return (record_range){0};
    irls_edges edges = graph_edges(graph, node);
    uint64_t first_arc = (uint64_t)(edges.neighbours - graph->neighbours),
             end_arc = first_arc + edges.degree;
    uint64_t first = find_block(graph, first_arc), last = find_block(graph, end_arc);
    uint64_t block_bytes = FORMAT_INDEX_STEP * STAMP_BYTES;
    uint64_t end = MIN((MIN(last, first + PREFETCHED_BLOCKS) + 1) * block_bytes,
                       graph->record_count * STAMP_BYTES);
    for (uint64_t byte = first * block_bytes; byte < end; byte += CACHE_LINE)
        __builtin_prefetch(graph->stamps + byte);
    return (record_range){seek_from(graph, first, first_arc), seek_from(graph, last, end_arc)};
}

/* The first record at that time or later, or without any. */
static uint64_t first_from(const irls_graph *graph, record_range range, int64_t time)
{
    while (range.first < range.end) {
        uint64_t middle = range.first + (range.end - range.first) / 2;
        int64_t found = stamp_time(record_stamp(graph, middle));
        if (found != IRLS_NO_TIME && found < time)
            range.first = middle + 1;
        else
            range.end = middle;
    }
    return range.first;
}

static record_range records_of_arc(const irls_graph *graph, const irls_filter *filter, uint64_t arc)
{
    record_range range = {records_seek(graph, arc), records_seek(graph, arc + 1)};
    range.end = MAX(range.end, range.first);
    if (filter->has_from)
        range.first = first_from(graph, range, filter->from);
    if (filter->has_from || filter->has_to)
        range.end = first_from(graph, range, filter->has_to ? filter->to : INT64_MAX);
    return range;
}

record_range records_between(const irls_graph *graph, const irls_filter *filter, irls_node a,
                             irls_node b)
{
    irls_edges edges = graph_edges(graph, a);
    size_t position = order_position(edges.neighbours, edges.degree, b);
    if (position == edges.degree || edges.neighbours[position] != b || graph->record_count == 0)
        return (record_range){0};
    return records_of_arc(graph, filter,
                          (uint64_t)(edges.neighbours - graph->neighbours) + position);
}

/* The weight that the records which pass make, judged by at most so many of them; 0 if none does.
 */
static double weigh_range(const irls_graph *graph, const irls_filter *filter, record_range range,
                          uint64_t most)
{
    uint64_t count = range.end - range.first, read = MIN(count, most), passed = 0;
    double weight = 0;
    for (uint64_t i = 0; i < read; i++) {
        uint64_t record = range.first + i * count / read;
        if (filter_passes(graph, filter, record))
            weight = merge_weight(graph->summary.duplicates, weight, record_weight(graph, record),
                                  ++passed);
    }
    return read < count && graph->summary.duplicates == IRLS_DUPLICATES_SUM
               ? weight * (double)count / (double)read
               : weight;
}

double records_weight_between(const irls_graph *graph, const irls_filter *filter, irls_node a,
                              irls_node b)
{
    irls_edges edges = graph_edges(graph, a);
    return filter_is_set(filter)
               ? weigh_range(graph, filter, records_between(graph, filter, a, b), WEIGHED_OF_PAIR)
               : edges_weight_to(&edges, b);
}

static uint32_t sample_row(const irls_graph *graph, const irls_filter *filter, irls_edges edges,
                           uint64_t most, irls_node *neighbours, double *weights)
{
    uint64_t taken = MIN(edges.degree, most / SAMPLED_PER_ARC),
             first_arc = (uint64_t)(edges.neighbours - graph->neighbours);
    uint32_t degree = 0;
    for (uint64_t i = 0; i < taken; i++) {
        uint64_t position = i * edges.degree / taken;
        double weight = weigh_range(
            graph, filter, records_of_arc(graph, filter, first_arc + position), most / taken);
        if (weight > 0 && neighbours) {
            neighbours[degree] = edges.neighbours[position];
            weights[degree] = weight;
        }
        degree += weight > 0;
    }
    return degree;
}

static uint64_t ticks_of(int64_t time)
{
    return (uint64_t)(MIN(MAX(time, STAMP_EPOCH), STAMP_EPOCH + STAMP_TIMELESS) - STAMP_EPOCH);
}

typedef struct {
    uint32_t record; /* from the start of the range */
    uint32_t arc;    /* of the row, from 1 */
} sifted_record;

/* The records whose stamps pass, found without a branch. The period becomes one comparison: any
 * period leaves out the last tick, which stands for no time. *opened counts the arcs begun. */
static uint32_t sift_stamps(const irls_graph *graph, const irls_filter *filter, record_range range,
                            uint32_t *opened, sifted_record *kept)
{
    uint64_t from = filter->has_from ? ticks_of(filter->from) : 0;
    uint64_t to =
        filter->has_to ? ticks_of(filter->to) : (uint64_t)STAMP_TIMELESS + !filter->has_from;
    uint64_t span = to - MIN(from, to);
    bool has_kinds = filter->has_kinds;
    uint32_t count = 0, arc = *opened;
    for (uint32_t i = 0; i < range.end - range.first; i++) {
        stamp bits = record_stamp(graph, range.first + i);
        uint32_t kind = stamp_kind(bits), passes = (bits >> STAMP_TIME_SHIFT) - from < span;
        if (has_kinds)
            passes &= filter->kinds[kind / 64] >> kind % 64;
        arc += bits & STAMP_OPENS_ARC;
        kept[count] = (sifted_record){i, arc};
        count += passes;
    }
    *opened = arc;
    return count;
}

uint32_t records_filter_row(const irls_graph *graph, const irls_filter *filter, irls_node node,
                            uint64_t most, irls_node *neighbours, double *weights, bool *exact)
{
    irls_edges edges = graph_edges(graph, node);
    record_range row = records_of_node(graph, node);
    if (row.end - row.first > most) {
        *exact = false;
        return sample_row(graph, filter, edges, most, neighbours, weights);
    }
    const bool reads_content = filter_reads_content(filter);
    const irls_duplicates rule = graph->summary.duplicates;
    sifted_record kept[SIFTED_AT_ONCE] = {0};
    uint32_t degree = 0, opened = 0, latest_arc = 0;
    uint64_t passed = 0;
    double weight = 0;
    for (uint64_t first = row.first; first < row.end; first += SIFTED_AT_ONCE) {
        record_range part = {first, MIN(first + SIFTED_AT_ONCE, row.end)};
        uint32_t count = sift_stamps(graph, filter, part, &opened, kept);
        for (uint32_t i = 0; i < count; i++) {
            uint64_t record = first + kept[i].record;
            bool is_same_arc = kept[i].arc == latest_arc;
            /* For a count, one record that passes settles its arc. */
            if (reads_content && (neighbours || !is_same_arc) &&
                !filter_passes_content(graph, filter, record))
                continue;
            if (kept[i].arc - 1 >= edges.degree ||
                (neighbours && !(record_weight(graph, record) > 0))) {
                graph_mark_damaged(graph);
                return degree;
            }
            latest_arc = kept[i].arc;
            degree += !is_same_arc;
            if (!neighbours)
                continue;
            passed = passed * is_same_arc + 1;
            neighbours[degree - 1] = edges.neighbours[latest_arc - 1];
            /* A sum is the usual rule, and is spared the branch on whether the arc is new. */
            weights[degree - 1] = weight =
                rule == IRLS_DUPLICATES_SUM
                    ? weight * is_same_arc + record_weight(graph, record)
                    : merge_weight(rule, weight, record_weight(graph, record), passed);
        }
    }
    return degree;
}

const char *irls_graph_kind(const irls_graph *graph, uint32_t kind, uint64_t *records)
{
    if (kind == 0 || kind > graph->kinds.count)
        return NULL;
    if (records)
        *records = graph->kind_records[kind - 1];
    return graph_string(graph, &graph->kinds, kind - 1);
}

bool irls_filter_add_kind(const irls_graph *graph, irls_filter *filter, const char *name)
{
    uint64_t kind = graph_string_position(graph, &graph->kinds, name) + 1;
    if (kind > graph->kinds.count ||
        strcmp(graph_string(graph, &graph->kinds, kind - 1), name) != 0)
        return false;
    filter->has_kinds = true;
    filter->kinds[kind / 64] |= UINT64_C(1) << kind % 64;
    return true;
}

irls_status irls_filter_check(const irls_graph *graph, const irls_filter *filter, irls_error *error)
{
    const char *field = filter->has_from         ? "from"
                        : filter->has_to         ? "to"
                        : filter->has_kinds      ? "kinds"
                        : filter->has_min_weight ? "min_weight"
                        : filter->has_max_weight ? "max_weight"
                                                 : "where";
    if (filter_is_set(filter) && graph->record_count == 0)
        return FAIL(error, IRLS_BAD_QUERY, "%s: " NO_RECORDS, field);
    if ((filter->has_from || filter->has_to) && graph->info.first_time == IRLS_NO_TIME)
        return FAIL(error, IRLS_BAD_QUERY, "%s: the graph's records have no times", field);
    if (filter->has_from && filter->has_to && filter->from >= filter->to)
        return FAIL(error, IRLS_BAD_QUERY, "to must be later than from, since it is exclusive");
    if ((filter->has_min_weight && isnan(filter->min_weight)) ||
        (filter->has_max_weight && isnan(filter->max_weight)))
        return FAIL(error, IRLS_BAD_QUERY, "min_weight and max_weight must be numbers");
    if (filter->has_min_weight && filter->has_max_weight && filter->min_weight > filter->max_weight)
        return FAIL(error, IRLS_BAD_QUERY, "max_weight must not be below min_weight");
    for (uint32_t i = 0; i < filter->where_count; i++)
        if (i == IRLS_MAX_CONDITIONS || filter->where[i].field >= graph->info.fields)
            return FAIL(error, IRLS_BAD_QUERY, "where: condition %u is on no field of the graph",
                        i + 1);
    return IRLS_OK;
}
