/* /v1/nodes and /v1/nodes/{id}. */
#include "base/base.h"
#include "routes/routes.h"
#include "wire/describe.h"
#include "wire/value.h"

enum { MOST_PER_PAGE = 1000, SEARCH_PAGE = 20, NEIGHBOUR_PAGE = 100, SEARCH_EFFORT = 500000 };

typedef struct {
    uint32_t offset, limit;
} page;

static bool read_number(exchange *call, const char *name, uint32_t least, uint32_t most,
                        uint32_t *number)
{
    const json_t *value = json_object_get(call->fields, name);
    return !value || request_whole_number(value, least, most, number) ||
           REFUSE(&call->failure, PROBLEM_BAD_FIELD, "%s must be a whole number from %u to %u",
                  name, least, most);
}

static bool read_page(exchange *call, const char *other_field, page *wanted)
{
    if (!exchange_read_fields(call))
        return false;
    const char *name;
    json_t *value;
    json_object_foreach (call->fields, name, value)
        if (strcmp(name, "offset") != 0 && strcmp(name, "limit") != 0 &&
            strcmp(name, "case") != 0 && strcmp(name, other_field) != 0)
            return REFUSE(&call->failure, PROBLEM_UNKNOWN_FIELD,
                          "\"%.100s\" is not a field of this route", name);
    return read_number(call, "offset", 0, UINT32_MAX, &wanted->offset) &&
           read_number(call, "limit", 1, MOST_PER_PAGE, &wanted->limit);
}

static void reply_with_page(exchange *call, json_t *object, page shown, bool more)
{
    object = value_with(object, "offset", value_count(shown.offset));
    object = value_with(object, "limit", value_count(shown.limit));
    exchange_reply_json(
        call, value_with(object, "next_offset",
                         more ? value_count((uint64_t)shown.offset + shown.limit) : json_null()));
}

static json_t *with_degree(const irls_graph *graph, irls_node node)
{
    return value_with(node_json(graph, node), "degree",
                      value_count(irls_graph_edges(graph, node).degree));
}

static void search_nodes(exchange *call, irls_workspace *workspace)
{
    (void)workspace;
    page wanted = {0, SEARCH_PAGE};
    if (!read_page(call, "q", &wanted))
        return;
    const char *text = json_string_value(json_object_get(call->fields, "q"));
    irls_node nodes[MOST_PER_PAGE];
    irls_search search = {.text = text ? text : "",
                          .offset = wanted.offset,
                          .limit = wanted.limit,
                          .nodes = nodes,
                          .effort = SEARCH_EFFORT};
    irls_graph_search(call->graph, &search);
    if (search.gave_up) {
        problem_set(&call->failure, PROBLEM_BAD_FIELD,
                    "q fits too many nodes to reach this page; make it more specific");
        return;
    }
    json_t *list = json_array();
    for (uint32_t i = 0; i < search.count; i++)
        list = value_append(list, with_degree(call->graph, nodes[i]));
    reply_with_page(call, value_with(json_object(), "nodes", list), wanted, search.more);
}

static void show_node(exchange *call, irls_workspace *workspace)
{
    (void)workspace;
    const irls_graph *graph = call->graph;
    page wanted = {0, NEIGHBOUR_PAGE};
    irls_node node;
    if (!read_page(call, "case", &wanted) ||
        !request_find(graph, "id", call->path + strlen("/v1/nodes/"), &node, &call->failure))
        return;
    irls_edges edges = irls_graph_edges(graph, node);
    uint32_t end = (uint32_t)MIN((uint64_t)wanted.offset + wanted.limit, edges.degree);
    json_t *list = json_array();
    for (uint32_t i = wanted.offset; i < end; i++)
        list = value_append(list, value_with(node_json(graph, edges.neighbours[i]), "weight",
                                             value_rounded(irls_edge_weight(&edges, i), 15)));
    json_t *object =
        value_with(with_degree(graph, node), "attributes", attributes_json(graph, node));
    reply_with_page(call, value_with(object, "neighbours", list), wanted, end < edges.degree);
}

void handle_search(exchange *call)
{
    exchange_defer(call, search_nodes, 0);
}

void handle_node(exchange *call)
{
    exchange_defer(call, show_node, 0);
}
