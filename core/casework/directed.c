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

static void follow_records(tracer *flow, uint32_t index, record_walk *walk)
{
    const irls_graph *graph = flow->job->graph;
    const arrival from = flow->arrivals[index];
    bool has_times = graph->info.first_time != IRLS_NO_TIME;
    while (record_walk_next(walk)) {
        int64_t time = stamp_time(record_stamp(graph, walk->record));
        if (walk->is_sent && time >= from.time && has_times == (time != IRLS_NO_TIME) &&
            path_may_step(flow->task, from.node, walk->contact))
            arrive(flow, (arrival){walk->contact, index, from.steps + 1, walk->record, time});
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
        nodes[last->steps] = last->node;
        records[last->steps - 1] =
            record_at(graph, last->record, flow->arrivals[last->parent].node, last->node);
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
    const arrival start = {.node = task->source, .time = IRLS_NO_TIME};
    if (task->source == task->target)
        flow.arrivals[flow.count++] = start; /* but not as reached, so that it can be again */
    else
        arrive(&flow, start);
    *outcome = IRLS_PATHS_NOT_CONNECTED;
    uint64_t records_left = task->budget;
    for (uint32_t index = 0; index < flow.count; index++) {
        TRY(inquiry_poll(job));
        record_walk walk;
        uint64_t records =
            record_walk_begin(&walk, graph, &job->asked->filter, flow.arrivals[index].node);
        uint32_t before = flow.count;
        if (flow.arrivals[index].steps == task->most_steps ||
            records > MIN(records_left, capacity - before)) {
            *outcome = IRLS_PATHS_BEYOND_BOUND;
            continue;
        }
        records_left -= records;
        follow_records(&flow, index, &walk);
        for (const arrival *each = flow.arrivals + before; each < flow.arrivals + flow.count;
             each++)
            if (each->node == task->target) {
                *outcome = IRLS_PATHS_FOUND;
                return trace(&flow, each, path);
            }
    }
    return IRLS_OK;
}
