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

irls_status inquiry_groups_of(inquiry *job, irls_node node,
                              irls_found_group groups[IRLS_MAX_LAYERS], uint32_t *count)
{
    irls_query query;
    irls_answer answer;
    irls_query_init(&query, IRLS_METHOD_IRLS);
    query.seeds = &node;
    query.seed_count = 1;
    query.layers = IRLS_LAYERS_AUTO;
    query.filter = job->asked->filter;
    query.profile = job->asked->profile;
    query.should_stop = job->asked->should_stop;
    query.context = job->asked->context;
    TRY(irls_detect(job->workspace, job->graph, &query, &answer, job->error));
    for (*count = 0; *count < answer.layer_count; ++*count) {
        const irls_layer *layer = &answer.layers[*count];
        irls_node *nodes = ARENA_NEW(job->memory, irls_node, layer->size);
        if (!nodes)
            return IRLS_NO_MEMORY;
        for (uint32_t i = 0; i < layer->size; i++)
            nodes[i] = layer->members[i].node;
        order_ascending(nodes, layer->size);
        groups[*count] = (irls_found_group){node, *count + 1, {nodes, layer->size}};
    }
    return IRLS_OK;
}
