/* Reading nodes, edges and attributes out of the map. */
#include "base/order.h"
#include "graph/graph.h"

#include <string.h>

void graph_mark_damaged(const irls_graph *graph)
{
    atomic_store(&((irls_graph *)graph)->damaged, true);
}

bool irls_graph_is_damaged(const irls_graph *graph)
{
    return atomic_load(&graph->damaged);
}

const irls_graph_info *irls_graph_describe(const irls_graph *graph)
{
    return &graph->info;
}

const char *graph_string(const irls_graph *graph, const string_table *table, uint64_t index)
{
    if (index < table->count) {
        uint64_t start = table->starts[index], end = table->starts[index + 1];
        if (start < end && end <= table->text_bytes && table->text[end - 1] == '\0')
            return table->text + start;
    }
    graph_mark_damaged(graph);
    return "";
}

uint64_t graph_string_position(const irls_graph *graph, const string_table *table, const char *text)
{
    uint64_t low = 0, high = table->count;
    while (low < high) {
        uint64_t middle = low + (high - low) / 2;
        if (strcmp(graph_string(graph, table, middle), text) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool find_string(const irls_graph *graph, const string_table *table, const char *text,
                        uint64_t *position)
{
    *position = graph_string_position(graph, table, text);
    return *position < table->count && !strcmp(graph_string(graph, table, *position), text);
}

bool irls_graph_find(const irls_graph *graph, const char *id, irls_node *node)
{
    uint64_t position;
    if (!find_string(graph, &graph->ids, id, &position)) {
        if (!find_string(graph, &graph->spellings, id, &position))
            return false;
        position = graph->spelling_nodes[position];
    }
    if (position >= graph->header.nodes) {
        graph_mark_damaged(graph);
        return false;
    }
    *node = (irls_node)position;
    return true;
}

const char *irls_graph_id(const irls_graph *graph, irls_node node)
{
    return graph_string(graph, &graph->ids, node);
}

irls_edges irls_graph_edges(const irls_graph *graph, irls_node node)
{
    return graph_edges(graph, node);
}

double graph_strength(const irls_graph *graph, irls_node node)
{
    if (graph->strengths && node < graph->header.nodes)
        return graph->strengths[node];
    return graph_edges(graph, node).degree * graph->header.typical_weight;
}

double edges_weight_to(const irls_edges *edges, irls_node neighbour)
{
    uint32_t position = (uint32_t)order_position(edges->neighbours, edges->degree, neighbour);
    bool found = position < edges->degree && edges->neighbours[position] == neighbour;
    return found ? irls_edge_weight(edges, position) : 0;
}

const char *irls_graph_attribute_name(const irls_graph *graph, uint32_t attribute)
{
    if (attribute >= graph->info.attributes)
        return NULL;
    return graph_string(graph, &graph->attribute_names, attribute);
}

irls_value graph_value(const irls_graph *graph, uint32_t code)
{
    if (code > graph->values.count)
        graph_mark_damaged(graph);
    if (code == 0 || code > graph->values.count)
        return (irls_value){0};
    return (irls_value){graph_string(graph, &graph->values, code - 1), code,
                        graph->value_holders[code - 1]};
}

irls_value irls_graph_attribute(const irls_graph *graph, irls_node node, uint32_t attribute)
{
    if (attribute >= graph->info.attributes || node >= graph->header.nodes)
        return (irls_value){0};
    return graph_value(graph, graph->node_values[attribute * graph->header.nodes + node]);
}

const char *irls_graph_label(const irls_graph *graph, irls_node node)
{
    return irls_graph_attribute(graph, node, graph->label_attribute).text;
}
