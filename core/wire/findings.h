/* What every writer of an answer is given. */
#ifndef IRLS_WIRE_FINDINGS_H
#define IRLS_WIRE_FINDINGS_H

#include "wire/request.h"
#include "wire/roster.h"

typedef struct {
    const irls_graph *graph;
    const request *asked;
    const irls_answer *answer;
    roster people;
} findings_view;

static inline const char *shown_name(const irls_graph *graph, irls_node node)
{
    const char *label = irls_graph_label(graph, node);
    return label ? label : irls_graph_id(graph, node);
}

static inline bool is_seed(const findings_view *view, irls_node node)
{
    const irls_query *query = &view->asked->query;
    for (size_t i = 0; i < query->seed_count; i++)
        if (query->seeds[i] == node)
            return true;
    return false;
}

#endif
