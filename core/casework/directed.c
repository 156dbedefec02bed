/* Breadth-first from the source. A node is visited again whenever it can be reached earlier, since
 * more of its records then lie ahead. */
#include "casework/path_search.h"

typedef struct {
    irls_node node;
    uint32_t parent, steps;
    uint64_t record; /* that led here */
    int64_t time;
} arrival;

typedef struct {
    inquiry *job;
    const path_task *task;
    arrival *arrivals;
    uint32_t count;
    node_map reached;
    int64_t *earliest; /* by number in that map */
} tracer;

static void arrive(tracer *flow, arrival next)
{
    uint32_t known = flow->reached.count;
    node_map_reserve(&flow->reached, 1);
    uint32_t number = node_map_add(&flow->reached, next.node);
    if (number == known || (number != NODE_ABSENT && next.time < flow->earliest[number])) {
        flow->earliest[number] = next.time;
        flow->arrivals[flow->count++] = next;
    }
}

static void follow_records(tracer *flow, uint32_t index, irls_edges edges, record_range row)
{
    const irls_graph *graph = flow->job->graph;
    const arrival from = flow->arrivals[index];
    bool has_times = graph->info.first_time != IRLS_NO_TIME;
    uint32_t opened = 0;
    for (uint64_t record = row.first; record < row.end; record++) {
        stamp bits = record_stamp(graph, record);
        opened += bits & STAMP_OPENS_ARC;
        if (opened - 1 >= edges.degree)
            return;
        irls_node next = edges.neighbours[opened - 1];
        int64_t time = stamp_time(bits);
        bool is_outward = (bits & STAMP_DOWNWARD) ? from.node > next : from.node < next;
        if (is_outward && time >= from.time && has_times == (time != IRLS_NO_TIME) &&
            filter_passes(flow->job->graph, &flow->job->asked->filter, record) &&
            path_may_step(flow->task, from.node, next))
            arrive(flow, (arrival){next, index, from.steps + 1, record, time});
    }
}

static irls_status trace(const tracer *flow, const arrival *last, irls_path *path)
{
    const irls_graph *graph = flow->job->graph;
    irls_node *nodes = ARENA_NEW(flow->job->memory, irls_node, last->steps + 1);
    irls_record *records = ARENA_NEW(flow->job->memory, irls_record, last->steps);
    if (!nodes || !records)
        return IRLS_NO_MEMORY;
    *path = (irls_path){{nodes, last->steps + 1}, records};
    for (nodes[0] = flow->task->source; last->steps > 0; last = &flow->arrivals[last->parent]) {
        const char *kind =
            irls_graph_kind(graph, stamp_kind(record_stamp(graph, last->record)), NULL);
        nodes[last->steps] = last->node;
        records[last->steps - 1] =
            (irls_record){flow->arrivals[last->parent].node,  last->node,  last->time, kind,
                          record_weight(graph, last->record), last->record};
    }
    return IRLS_OK;
}

irls_status find_directed_path(inquiry *job, const path_task *task, irls_path *path,
                               irls_path_outcome *outcome)
{
    const irls_graph *graph = job->graph;
    arena *memory = &job->workspace->memory;
    arena_reset(memory);
    uint32_t capacity = (uint32_t)MIN(64 * graph->record_count, task->budget) + 1;
    tracer flow = {job, task, ARENA_NEW(memory, arrival, capacity),
                   .earliest = ARENA_NEW(memory, int64_t, capacity)};
    if (!flow.arrivals || !flow.earliest || !node_map_init(&flow.reached, memory, capacity))
        return IRLS_NO_MEMORY;
    arrive(&flow, (arrival){.node = task->source, .time = IRLS_NO_TIME});
    *outcome = IRLS_PATHS_NOT_CONNECTED;
    uint64_t records_left = task->budget;
    for (uint32_t index = 0; index < flow.count; index++) {
        TRY(inquiry_poll(job));
        irls_edges edges = graph_edges(graph, flow.arrivals[index].node);
        uint64_t first_arc = (uint64_t)(edges.neighbours - graph->neighbours);
        record_range row = {records_seek(graph, first_arc),
                            records_seek(graph, first_arc + edges.degree)};
        uint32_t before = flow.count;
        if (flow.arrivals[index].steps == task->most_steps ||
            row.end - row.first > MIN(records_left, capacity - before)) {
            *outcome = IRLS_PATHS_BEYOND_BOUND;
            continue;
        }
        records_left -= row.end - row.first;
        follow_records(&flow, index, edges, row);
        for (const arrival *each = flow.arrivals + before; each < flow.arrivals + flow.count;
             each++)
            if (each->node == task->target) {
                *outcome = IRLS_PATHS_FOUND;
                return trace(&flow, each, path);
            }
    }
    return IRLS_OK;
}
