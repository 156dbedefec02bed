/* All groups of a small graph: those of whoever is in none yet, the best connected first. */
#include "casework/inquiry.h"

static irls_status add_groups_of(inquiry *job, irls_node node, bool *is_placed,
                                 irls_found_group *groups, uint32_t *count)
{
    irls_found_group own[IRLS_MAX_LAYERS];
    uint32_t found;
    TRY(inquiry_groups_of(job, node, own, &found));
    for (const irls_found_group *group = own; group < own + found; group++) {
        uint32_t known = 0;
        while (known < *count && !is_same_group(&groups[known], group))
            known++;
        if (known < *count)
            continue;
        groups[(*count)++] = *group;
        for (uint32_t i = 0; i < group->members.size; i++)
            is_placed[MIN(group->members.nodes[i], IRLS_MAX_OVERVIEW - 1)] = true;
    }
    return IRLS_OK;
}

static irls_status survey(inquiry *job, irls_found_groups *result)
{
    uint32_t nodes = (uint32_t)job->graph->header.nodes, order[IRLS_MAX_OVERVIEW];
    if (nodes > IRLS_MAX_OVERVIEW)
        return FAIL(job->error, IRLS_BAD_QUERY,
                    "an overview is for graphs of up to %d nodes, and this has %u",
                    IRLS_MAX_OVERVIEW, nodes);
    irls_found_group *groups =
        ARENA_NEW(job->memory, irls_found_group, (size_t)nodes * IRLS_MAX_LAYERS);
    if (!groups)
        return IRLS_NO_MEMORY;
    double degrees[IRLS_MAX_OVERVIEW];
    bool is_placed[IRLS_MAX_OVERVIEW] = {false};
    for (irls_node node = 0; node < nodes; node++)
        degrees[node] = view_degree(&job->view, node);
    *result = (irls_found_groups){groups, 0};
    for (uint32_t i = 0, count = order_top(degrees, nodes, nodes, order); i < count; i++)
        if (!is_placed[order[i]] && degrees[order[i]] > 1)
            TRY(add_groups_of(job, order[i], is_placed, groups, &result->count));
    return IRLS_OK;
}

irls_status irls_overview(irls_workspace *workspace, const irls_graph *graph,
                          const irls_inquiry *asked, irls_found_groups *groups, irls_error *error)
{
    inquiry job;
    irls_status status = inquiry_begin(&job, workspace, graph, asked, NULL, 0, error);
    return inquiry_end(&job, status == IRLS_OK ? survey(&job, groups) : status);
}
