/* A small graph whole: its nodes, its edges and its groups. */
#include "wire/casework.h"
#include "wire/describe.h"
#include "wire/value.h"

static json_t *with_edges_of(json_t *edges, const irls_graph *graph, irls_node node,
                             const irls_edges *row)
{
    for (uint32_t i = 0; i < row->degree; i++)
        if (row->neighbours[i] > node) {
            json_t *edge =
                value_with(json_object(), "source", value_text(irls_graph_id(graph, node)));
            edge = value_with(edge, "target", value_text(irls_graph_id(graph, row->neighbours[i])));
            edges = value_append(edges,
                                 value_with(edge, "weight", json_real(irls_edge_weight(row, i))));
        }
    return edges;
}

static json_t *answer(case_request *call)
{
    const irls_graph *graph = call->graph;
    irls_found_groups groups;
    irls_error error;
    if (!problem_check(call->failure,
                       irls_overview(call->workspace, graph, &call->asked, &groups, &error),
                       &error))
        return NULL;
    json_t *object = value_with(json_object(), "groups", found_groups_json(graph, groups)),
           *nodes = json_array(), *edges = json_array();
    for (irls_node node = 0; object && node < irls_graph_describe(graph)->nodes; node++) {
        irls_edges row;
        irls_status status = irls_contacts(call->workspace, graph, &call->asked.filter, node, &row,
                                           &(bool){0}, &error);
        if (problem_check(call->failure, status, &error)) {
            nodes = value_append(
                nodes, value_with(node_json(graph, node), "degree", value_count(row.degree)));
            edges = with_edges_of(edges, graph, node, &row);
        } else {
            json_decref(object);
            object = NULL;
        }
    }
    return value_with(value_with(object, "nodes", nodes), "edges", edges);
}

const case_question overview_question = {"", answer};
