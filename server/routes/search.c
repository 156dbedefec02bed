/* /v1/nodes. */
#include "routes/fields.h"
#include "routes/nodes.h"
#include "routes/routes.h"
#include "wire/match.h"
#include "wire/records.h"
#include "wire/value.h"

enum { SEARCH_PAGE = 20 };

static void search_nodes(exchange *call, irls_workspace *workspace)
{
    page wanted = {0, SEARCH_PAGE};
    irls_filter filter;
    if (!fields_read(call, "q from to kinds offset limit") || !fields_page(call, &wanted) ||
        !filter_parse(call->fields, call->graph, &filter, &call->failure))
        return;
    const char *text = json_string_value(json_object_get(call->fields, "q"));
    irls_node nodes[MOST_PER_PAGE];
    irls_match how[MOST_PER_PAGE];
    irls_search search = {.text = text ? text : "",
                          .offset = wanted.offset,
                          .limit = wanted.limit,
                          .nodes = nodes,
                          .effort = SEARCH_EFFORT,
                          .forgiving = true,
                          .matches = how};
    irls_graph_search(call->graph, &search);
    if (search.gave_up) {
        problem_set(&call->failure, PROBLEM_BAD_FIELD,
                    "q fits too many nodes to reach this page; make it more specific");
        return;
    }
    json_t *list = json_array();
    for (uint32_t i = 0; i < search.count; i++) {
        irls_edges edges;
        if (!read_contacts(call, workspace, &filter, nodes[i], &edges, &(bool){0})) {
            json_decref(list);
            return;
        }
        json_t *node = with_degree(call->graph, nodes[i], &edges);
        list = value_append(list, with_match(node, call->graph, how[i]));
    }
    reply_with_page(call, value_with(json_object(), "nodes", list), wanted, search.more);
}

void handle_search(exchange *call)
{
    exchange_defer(call, search_nodes, 0);
}
