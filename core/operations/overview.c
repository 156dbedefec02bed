/* A small graph whole: its nodes, its edges and its groups. */
#include "operations/parts.h"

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

static json_t *answer(operation_run *run)
{
    const irls_graph *graph = run->graph;
    irls_inquiry inquiry = run_inquiry(run);
    irls_found_groups groups;
    if (!RUN_OK(run, irls_overview(run->workspace, graph, &inquiry, &groups, &run->error)))
        return NULL;
    json_t *object = value_with(json_object(), "groups", found_groups_json(graph, groups)),
           *nodes = json_array(), *edges = json_array();
    for (irls_node node = 0; nodes && node < irls_graph_describe(graph)->nodes; node++) {
        irls_edges row = {0};
        nodes = value_append(nodes, run_contacts(run, node, &row, NULL)
                                        ? counted_node_json(graph, node, row.degree)
                                        : NULL);
        edges = with_edges_of(edges, graph, node, &row);
    }
    return with_sources(value_with(value_with(object, "nodes", nodes), "edges", edges), run);
}

const operation overview_operation = {
    .name = "overview",
    .summary = "List all groups of a graph of up to 500 nodes",
    .path = "/v1/overview",
    .command = "overview",
    .usage = "FILE.irlg",
    .examples = "  irls overview gang.irlg | jq -c '.groups[] | [.members[].id]'\n",
    .flags = BY_GET | USES_PROFILE,
    .answer = answer,
};
