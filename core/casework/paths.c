/* How two nodes are connected: paths, common contacts and shared groups. */
#include "casework/path_search.h"

enum {
    FIRST_BUDGET = 1000000,
    LATER_BUDGET = 100000,
    MOST_STEPS = 100,
    MOST_DETOUR = 2, /* steps that a further path may have beyond the shortest */
    GROUP_REACH = 4  /* nodes of a path: ends further apart are taken to share no group */
};

static irls_node busiest_on(inquiry *job, irls_group path)
{
    irls_node busiest = path.nodes[1];
    for (uint32_t i = 2; i + 1 < path.size; i++)
        if (view_degree(&job->view, path.nodes[i]) > view_degree(&job->view, busiest))
            busiest = path.nodes[i];
    return busiest;
}

static void avoid(path_task *task, const irls_node *nodes, uint32_t count)
{
    memcpy(task->avoided.nodes + task->avoided.size, nodes, count * sizeof *nodes);
    task->avoided.size = (uint32_t)order_distinct(task->avoided.nodes, task->avoided.size + count);
}

/* A further path shares no node with those before; or failing that, avoids the busiest of each. */
static irls_status find_paths(inquiry *job, irls_connection *result)
{
    path_finder *find = result->directed ? find_directed_path : find_shortest_path;
    irls_node all[IRLS_MAX_PATHS * MOST_STEPS], busiest[IRLS_MAX_PATHS];
    path_task strict = {result->source, result->target, {all, 0}, false, MOST_STEPS, FIRST_BUDGET};
    TRY(find(job, &strict, &result->paths[0], &result->outcome));
    if (result->outcome != IRLS_PATHS_FOUND)
        return IRLS_OK;
    strict.budget = LATER_BUDGET;
    /* A reply is a round trip of two steps, and must not hide the longer ones. */
    if (result->source != result->target)
        strict.most_steps = MIN(result->paths[0].nodes.size - 1 + MOST_DETOUR, MOST_STEPS);
    path_task lenient = strict;
    lenient.avoided.nodes = busiest;
    for (result->path_count = 1; result->path_count < IRLS_MAX_PATHS; result->path_count++) {
        irls_group last = result->paths[result->path_count - 1].nodes;
        irls_path *next = &result->paths[result->path_count];
        strict.avoids_direct_link = lenient.avoids_direct_link |= last.size == 2;
        if (last.size > 2) {
            avoid(&strict, last.nodes + 1, last.size - 2);
            avoid(&lenient, &(irls_node){busiest_on(job, last)}, 1);
        }
        irls_path_outcome outcome;
        TRY(find(job, &strict, next, &outcome));
        if (outcome != IRLS_PATHS_FOUND && lenient.avoided.size < strict.avoided.size)
            TRY(find(job, &lenient, next, &outcome));
        if (outcome != IRLS_PATHS_FOUND)
            break;
    }
    return IRLS_OK;
}

static irls_status find_common_contacts(inquiry *job, irls_connection *result)
{
    enum { MOST_COMPARED = 1 << 16 };
    irls_edges rows[2] = {view_edges(&job->view, result->source),
                          view_edges(&job->view, result->target)};
    const irls_edges *shorter = &rows[rows[1].degree < rows[0].degree],
                     *longer = &rows[shorter == rows];
    uint32_t compared = MIN(shorter->degree, MOST_COMPARED), count = 0;
    irls_node *common = ARENA_NEW(job->memory, irls_node, compared),
              *top = ARENA_NEW(job->memory, irls_node, IRLS_MAX_COMMON);
    double *rarity = ARENA_NEW(job->memory, double, compared);
    if (!common || !top || !rarity)
        return IRLS_NO_MEMORY;
    for (uint32_t i = 0; i < compared; i++)
        if (order_contains(longer->neighbours, longer->degree, shorter->neighbours[i])) {
            rarity[count] = -(double)view_whole_edges(&job->view, shorter->neighbours[i]).degree;
            common[count++] = shorter->neighbours[i];
        }
    result->common_count = count;
    result->common = (irls_group){top, order_top(rarity, count, IRLS_MAX_COMMON, top)};
    for (uint32_t i = 0; i < result->common.size; i++)
        top[i] = common[top[i]];
    return IRLS_OK;
}

static irls_status find_shared_groups(inquiry *job, irls_connection *result)
{
    irls_node ends[2] = {result->source, result->target};
    irls_found_group *shared = ARENA_NEW(job->memory, irls_found_group, 2 * IRLS_MAX_LAYERS);
    if (!shared)
        return IRLS_NO_MEMORY;
    result->groups.items = shared;
    own_groups *found;
    job->step_count = 2;
    TRY(inquiry_groups_of(job, &job->asked->filter, (node_set){ends, 2}, &found));
    for (int end = 0; end < 2; end++) {
        const irls_found_group *own = found[end].items;
        for (uint32_t i = 0; i < found[end].count; i++) {
            bool is_new = set_contains(members_of(&own[i]), ends[!end]);
            for (uint32_t j = 0; is_new && j < result->groups.count; j++)
                is_new = !is_same_group(&own[i], &shared[j]);
            if (is_new)
                shared[result->groups.count++] = own[i];
        }
    }
    return IRLS_OK;
}

static irls_status describe_connection(inquiry *job, irls_connection *result)
{
    bool is_round_trip = result->source == result->target;
    if (is_round_trip && !result->directed)
        return FAIL(job->error, IRLS_BAD_QUERY,
                    "source and target must be two different nodes, or directed must be true to "
                    "find round trips");
    if (result->directed && job->graph->record_count == 0)
        return FAIL(job->error, IRLS_BAD_QUERY, "directed: " NO_RECORDS);
    TRY(find_paths(job, result));
    if (is_round_trip)
        return IRLS_OK;
    TRY(find_common_contacts(job, result));
    bool are_near = result->path_count > 0 && result->paths[0].nodes.size <= GROUP_REACH;
    return are_near || result->directed ? find_shared_groups(job, result) : IRLS_OK;
}

irls_status irls_connect(irls_workspace *workspace, const irls_graph *graph,
                         const irls_inquiry *asked, irls_connection *result, irls_error *error)
{
    inquiry job;
    *result = (irls_connection){.source = irls_filter_resolve(&asked->filter, result->source),
                                .target = irls_filter_resolve(&asked->filter, result->target),
                                .directed = result->directed};
    irls_status status = inquiry_begin(&job, workspace, graph, asked,
                                       (irls_node[]){result->source, result->target}, 2, error);
    return inquiry_end(&job, status == IRLS_OK ? describe_connection(&job, result) : status);
}
