/* /v1/nodes/{id}. */
#include "routes/nodes.h"

#include "base/base.h"
#include "base/clock.h"
#include "base/order.h"
#include "routes/fields.h"
#include "routes/routes.h"
#include "wire/describe.h"
#include "wire/records.h"
#include "wire/value.h"

#include <stdlib.h>

enum { NEIGHBOUR_PAGE = 100 };

json_t *with_degree(const irls_graph *graph, irls_node node, const irls_edges *edges)
{
    return value_with(node_json(graph, node), "degree", value_count(edges->degree));
}

bool read_contacts(exchange *call, irls_workspace *workspace, const irls_filter *filter,
                   irls_node node, irls_edges *edges, bool *exact)
{
    irls_error error;
    if (clock_ms() >= call->work.deadline_ms)
        return REFUSE(&call->failure, PROBLEM_DEADLINE,
                      "timeout_ms passed; ask for a smaller page");
    return problem_check(&call->failure,
                         irls_contacts(workspace, call->graph, filter, node, edges, exact, &error),
                         &error);
}

enum { MOST_RANKED = 100000 };

/* The positions of the strongest edges up to the page's end; NULL for the order of ids. */
static bool rank_contacts(exchange *call, const irls_edges *edges, uint32_t end, uint32_t **ranking)
{
    const char *order = json_string_value(json_object_get(call->fields, "order"));
    *ranking = NULL;
    if (order && strcmp(order, "weight") != 0 && strcmp(order, "id") != 0)
        return REFUSE(&call->failure, PROBLEM_BAD_FIELD, "order must be id or weight");
    if (!order || !strcmp(order, "id") || !edges->weights)
        return true;
    if (end > MOST_RANKED)
        return REFUSE(&call->failure, PROBLEM_BAD_FIELD,
                      "order=weight reaches the strongest %d contacts", MOST_RANKED);
    *ranking = calloc(end + 1, sizeof **ranking);
    if (*ranking)
        order_top(edges->weights, edges->degree, end, *ranking);
    return *ranking || REFUSE_MEMORY(&call->failure);
}

static void show_node(exchange *call, irls_workspace *workspace)
{
    const irls_graph *graph = call->graph;
    page wanted = {0, NEIGHBOUR_PAGE};
    irls_node node;
    irls_filter filter;
    irls_edges edges;
    bool exact;
    if (!fields_read(call, "from to kinds offset limit order") || !fields_page(call, &wanted) ||
        !filter_parse(call->fields, graph, &filter, &call->failure) ||
        !request_find(graph, "id", call->path + strlen("/v1/nodes/"), &node, &call->failure) ||
        !read_contacts(call, workspace, &filter, node, &edges, &exact))
        return;
    uint32_t end = (uint32_t)MIN((uint64_t)wanted.offset + wanted.limit, edges.degree);
    uint32_t *ranking;
    if (!rank_contacts(call, &edges, end, &ranking))
        return;
    json_t *list = json_array();
    for (uint32_t i = wanted.offset; i < end; i++) {
        uint32_t position = ranking ? ranking[i] : i;
        list =
            value_append(list, value_with(node_json(graph, edges.neighbours[position]), "weight",
                                          value_rounded(irls_edge_weight(&edges, position), 15)));
    }
    free(ranking);
    json_t *object =
        value_with(with_degree(graph, node, &edges), "attributes", attributes_json(graph, node));
    object = with_filter(object, graph, &filter);
    if (!exact)
        object = value_with(object, "sampled", json_true());
    reply_with_page(call, value_with(object, "neighbours", list), wanted, end < edges.degree);
}

void handle_node(exchange *call)
{
    exchange_defer(call, show_node, 0);
}
