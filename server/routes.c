/* The table of routes, and those that an I/O thread answers by itself. */
#include "base/base.h"
#include "exchange.h"
#include "json/answer.h"

static void handle_health(exchange *call)
{
    exchange_reply_json(call, json_pack("{ss}", "status", "ok"));
}

static void handle_ready(exchange *call)
{
    if (atomic_load(&call->daemon->stopping))
        problem_set(&call->failure, PROBLEM_STOPPING, "the server is shutting down");
    else if (irls_graph_is_damaged(call->graph))
        problem_set(&call->failure, PROBLEM_GRAPH_DAMAGED, "the graph file is damaged");
    else
        exchange_reply_json(call, json_pack("{ss}", "status", "ready"));
}

static void handle_graph(exchange *call)
{
    exchange_reply_json(call, graph_json(call->graph));
}

static const route routes[] = {
    {"/healthz", handle_health, ROUTE_GET},
    {"/readyz", handle_ready, ROUTE_GET},
    {"/v1/graph", handle_graph, ROUTE_GET},
    {"/v1/communities", handle_communities, ROUTE_GET | ROUTE_POST},
};

const route *route_find(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(routes); i++)
        if (!strcmp(routes[i].path, path))
            return &routes[i];
    return NULL;
}
