/* The records behind the edges. Each is listed from both ends, in the order of the arcs, and within
 * an arc by time. An arc is an entry of the graph's `neighbours`. */
#ifndef IRLS_RECORDS_H
#define IRLS_RECORDS_H

#include "base/arena.h"
#include "graph/graph.h"
#include "graph/stamp.h"

#include <string.h>

typedef struct {
    uint64_t first, end;
} record_range;

/* `record` must be below graph->record_count. */
static inline stamp record_stamp(const irls_graph *graph, uint64_t record)
{
    stamp bits; /* the eighth byte is the next record's, or the next section's */
    memcpy(&bits, graph->stamps + STAMP_BYTES * record, sizeof bits);
    return bits & UINT64_MAX >> 8;
}

static inline double record_weight(const irls_graph *graph, uint64_t record)
{
    return graph->record_weights ? graph->record_weights[record] : graph->summary.uniform_weight;
}

/* The arc's first record, in O(log records). */
uint64_t records_seek(const irls_graph *graph, uint64_t arc);

record_range records_of_node(const irls_graph *graph, irls_node node);

/* The records of the edge between two nodes that lie in the filter's period. */
record_range records_between(const irls_graph *graph, const irls_filter *filter, irls_node a,
                             irls_node b);

/* irls_graph_weight of two ids as the file has them, whatever the aliases. */
double records_weight_between(const irls_graph *graph, const irls_filter *filter, irls_node a,
                              irls_node b);

/* 1 + the number of the record's value, or 0 for none. `field` must be below info.fields. */
uint32_t record_code(const irls_graph *graph, uint64_t record, uint32_t field);
irls_value field_value(const irls_graph *graph, uint32_t code);

/* Whether it asks about more than a stamp holds: a weight or a field. */
static inline bool filter_reads_content(const irls_filter *filter)
{
    return filter->has_min_weight | filter->has_max_weight | (filter->where_count > 0);
}

bool filter_passes_content(const irls_graph *graph, const irls_filter *filter, uint64_t record);

static inline bool filter_is_set(const irls_filter *filter)
{
    return filter->has_from || filter->has_to || filter->has_kinds || filter_reads_content(filter);
}

static inline bool filter_passes(const irls_graph *graph, const irls_filter *filter,
                                 uint64_t record)
{
    stamp bits = record_stamp(graph, record);
    int64_t time = stamp_time(bits);
    uint32_t kind = stamp_kind(bits);
    bool is_early = filter->has_from & (time < filter->from);
    bool is_late = filter->has_to & ((time >= filter->to) | (time == IRLS_NO_TIME));
    bool is_other = filter->has_kinds & ~filter->kinds[kind / 64] >> kind % 64;
    return !(is_early | is_late | is_other) &&
           (!filter_reads_content(filter) || filter_passes_content(graph, filter, record));
}

/* Whether it has a time, and passes. */
static inline bool record_is_timed(const irls_graph *graph, const irls_filter *filter,
                                   uint64_t record)
{
    return stamp_time(record_stamp(graph, record)) != IRLS_NO_TIME &&
           filter_passes(graph, filter, record);
}

/* A node's edges as the records that pass would make them. Beyond `most` records it is a sample,
 * and *exact is cleared. The arrays need room for records_row_room; with NULL, it only counts. */
uint32_t records_filter_row(const irls_graph *graph, const irls_filter *filter, irls_node node,
                            uint64_t most, irls_node *neighbours, double *weights, bool *exact);

static inline uint32_t records_row_room(const irls_graph *graph, irls_node node, uint64_t most)
{
    uint32_t degree = graph_edges(graph, node).degree;
    return degree < most ? degree : (uint32_t)most;
}

#endif
