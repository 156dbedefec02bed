#include "casework/inquiry.h"

irls_status inquiry_begin(inquiry *job, irls_workspace *workspace, const irls_graph *graph,
                          const irls_inquiry *asked, const irls_node *nodes, size_t count,
                          irls_error *error)
{
    *job = (inquiry){workspace, graph, asked, &workspace->casework, .error = error};
    arena_reset(job->memory);
    TRY(irls_filter_check(graph, &asked->filter, error));
    for (size_t i = 0; i < count; i++)
        if (nodes[i] >= graph->header.nodes)
            return FAIL(error, IRLS_BAD_QUERY, "the graph has no node %u", nodes[i]);
    return view_open_rows(&job->view, graph, (node_set){0}, &asked->filter, job->memory)
               ? IRLS_OK
               : IRLS_NO_MEMORY;
}

irls_status inquiry_end(inquiry *job, irls_status status)
{
    if (irls_graph_is_damaged(job->graph))
        return FAIL(job->error, IRLS_BAD_GRAPH, "the graph file is damaged");
    if (status == IRLS_STOPPED)
        return FAIL(job->error, status, "the query was stopped before it finished");
    return status == IRLS_NO_MEMORY || job->view.out_of_memory ? FAIL_MEMORY(job->error) : status;
}

typedef struct {
    const irls_filter *filter;
    node_set seeds;
    own_groups *found;
} group_search;

static irls_status find_groups(inquiry *job, irls_steps *steps, void *context, uint32_t index)
{
    const group_search *wanted = context;
    irls_node node = wanted->seeds.nodes[index];
    own_groups *found = &wanted->found[index];
    irls_query query;
    irls_answer answer;
    irls_query_init(&query, IRLS_METHOD_IRLS);
    query.seeds = &node;
    query.seed_count = 1;
    query.layers = IRLS_LAYERS_AUTO;
    query.filter = *wanted->filter;
    query.profile = job->asked->profile;
    query.should_stop = job->asked->should_stop;
    query.context = job->asked->context;
    TRY(irls_detect(job->workspace, job->graph, &query, &answer, job->error));
    for (found->count = 0; found->count < answer.layer_count; found->count++) {
        const irls_layer *layer = &answer.layers[found->count];
        irls_node *nodes = steps_new_nodes(steps, layer->size);
        if (!nodes)
            return IRLS_NO_MEMORY;
        for (uint32_t i = 0; i < layer->size; i++)
            nodes[i] = layer->members[i].node;
        order_ascending(nodes, layer->size);
        found->items[found->count] =
            (irls_found_group){node, found->count + 1, {nodes, layer->size}};
    }
    return IRLS_OK;
}

irls_status inquiry_groups_of(inquiry *job, const irls_filter *filter, node_set nodes,
                              own_groups **groups)
{
    *groups = ARENA_NEW(job->memory, own_groups, nodes.size);
    return *groups
               ? steps_run(job, nodes.size, find_groups, &(group_search){filter, nodes, *groups})
               : IRLS_NO_MEMORY;
}
