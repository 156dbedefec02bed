/* Breadth-first from both ends, a level of the cheaper side at a time. */
#include "casework/path_search.h"

typedef struct {
    uint32_t parent; /* by number on this side */
    uint32_t steps;
    float cost;
} visit;

typedef struct {
    node_map reached;
    visit *visits;
    uint32_t level_start; /* the nodes from here on are the frontier */
    uint64_t level_edges; /* at most */
} side;

typedef struct {
    inquiry *job;
    const path_task *task;
    side sides[2];
    uint64_t edges_left;
    float least_cost;    /* of the meetings so far */
    uint32_t meeting[2]; /* the ends of an edge between the sides, by number on each */
} searcher;

/* A weak tie costs more, and so does passing a node with many contacts, since it links anybody. */
static float tie_cost(const irls_graph *graph, const irls_edges *edges, uint32_t position)
{
    double typical = graph->header.typical_weight;
    return (float)(4 * typical / (typical + irls_edge_weight(edges, position)));
}

static float node_cost(uint32_t degree)
{
    return logf((float)degree + 1);
}

static void meet(searcher *both, int own, uint32_t number, uint32_t other, float cost)
{
    const side *far = &both->sides[!own];
    cost += far->visits[other].cost +
            (other ? node_cost(view_degree(&both->job->view, far->reached.nodes[other])) : 0);
    if (cost < both->least_cost) {
        both->least_cost = cost;
        both->meeting[own] = number;
        both->meeting[!own] = other;
    }
}

static void follow_edges(searcher *both, int own, uint32_t number, const irls_edges *edges)
{
    side *near = &both->sides[own];
    irls_node node = near->reached.nodes[number];
    visit from = near->visits[number];
    from.cost += number ? node_cost(edges->degree) : 0;
    node_map_reserve(&near->reached, edges->degree);
    for (uint32_t i = 0; i < edges->degree; i++) {
        irls_node next = edges->neighbours[i];
        if (!path_may_step(both->task, node, next))
            continue;
        visit step = {number, from.steps + 1, from.cost + tie_cost(both->job->graph, edges, i)};
        uint32_t other = node_map_find(&both->sides[!own].reached, next),
                 known = near->reached.count;
        if (other != NODE_ABSENT)
            meet(both, own, number, other, step.cost);
        if (both->least_cost < INFINITY)
            continue;
        uint32_t found = node_map_add(&near->reached, next);
        if (found == known || (found != NODE_ABSENT && near->visits[found].steps == step.steps &&
                               step.cost < near->visits[found].cost))
            near->visits[found] = step;
    }
}

/* Clears *is_whole if the budget ran out. */
static irls_status expand_level(searcher *both, int own, bool *is_whole)
{
    side *near = &both->sides[own];
    uint32_t end = near->reached.count;
    for (uint32_t number = near->level_start; number < end; number++) {
        if (number % 256 == 0)
            TRY(inquiry_poll(both->job));
        uint64_t whole = view_whole_edges(&both->job->view, near->reached.nodes[number]).degree;
        if (whole > both->edges_left) {
            *is_whole = false;
            continue;
        }
        irls_edges edges = view_edges(&both->job->view, near->reached.nodes[number]);
        both->edges_left -= whole;
        follow_edges(both, own, number, &edges);
    }
    near->level_start = end;
    near->level_edges = 0;
    for (uint32_t number = end;
         number < near->reached.count && *is_whole && both->least_cost == INFINITY; number++)
        near->level_edges += view_whole_edges(&both->job->view, near->reached.nodes[number]).degree;
    return IRLS_OK;
}

static irls_status trace(const searcher *both, irls_path *path)
{
    const side *sides = both->sides;
    uint32_t first_steps = sides[0].visits[both->meeting[0]].steps;
    uint32_t count = first_steps + sides[1].visits[both->meeting[1]].steps + 2;
    irls_node *nodes = ARENA_NEW(both->job->memory, irls_node, count);
    if (!nodes)
        return IRLS_NO_MEMORY;
    for (uint32_t place = first_steps + 1, number = both->meeting[0]; place-- > 0;
         number = sides[0].visits[number].parent)
        nodes[place] = sides[0].reached.nodes[number];
    for (uint32_t place = first_steps + 1, number = both->meeting[1]; place < count;
         place++, number = sides[1].visits[number].parent)
        nodes[place] = sides[1].reached.nodes[number];
    *path = (irls_path){.nodes = {nodes, count}};
    return IRLS_OK;
}

irls_status find_shortest_path(inquiry *job, const path_task *task, irls_path *path,
                               irls_path_outcome *outcome)
{
    searcher both = {job, task, .edges_left = task->budget, .least_cost = INFINITY};
    arena *memory = &job->workspace->memory;
    arena_reset(memory);
    uint32_t capacity = (uint32_t)MIN(job->graph->header.nodes, task->budget + 1);
    for (int own = 0; own < 2; own++) {
        side *each = &both.sides[own];
        irls_node end = own ? task->target : task->source;
        each->visits = ARENA_NEW(memory, visit, capacity);
        if (!each->visits || !node_map_init(&each->reached, memory, capacity))
            return IRLS_NO_MEMORY;
        each->visits[node_map_add(&each->reached, end)] = (visit){0};
        each->level_edges = view_whole_edges(&job->view, end).degree;
    }
    *outcome = IRLS_PATHS_BEYOND_BOUND;
    bool is_whole = true;
    for (uint32_t steps = 0; steps < task->most_steps && is_whole; steps++) {
        int own = both.sides[1].level_edges < both.sides[0].level_edges;
        TRY(expand_level(&both, own, &is_whole));
        if (both.least_cost < INFINITY) {
            *outcome = IRLS_PATHS_FOUND;
            return trace(&both, path);
        }
        if (is_whole && both.sides[own].level_start == both.sides[own].reached.count) {
            *outcome = job->view.rows_exact ? IRLS_PATHS_NOT_CONNECTED : IRLS_PATHS_BEYOND_BOUND;
            break;
        }
    }
    return IRLS_OK;
}
