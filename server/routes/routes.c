/* The table of routes, and those that an I/O thread answers by itself. */
#include "routes/routes.h"
#include "base/base.h"
#include "wire/describe.h"

static void handle_health(exchange *call)
{
    exchange_reply_json(call, json_pack("{ss}", "status", "ok"));
}

static void handle_ready(exchange *call)
{
    if (atomic_load(&call->daemon->stopping))
        problem_set(&call->failure, PROBLEM_STOPPING, "the server is shutting down");
    else if (!dataset_is_sound(call->data))
        problem_set(&call->failure, PROBLEM_GRAPH_DAMAGED, "the graph file is damaged");
    /* A balancer sends no queries to a failing replica, so this request's own line is the probe. */
    else if (!audit_is_sound(&call->daemon->audit) && !exchange_audit(call, MHD_HTTP_OK))
        problem_set(&call->failure, PROBLEM_AUDIT_FAILED, "the audit log cannot be written");
    else
        exchange_reply_json(call, json_pack("{ss}", "status", "ready"));
}

static void handle_graph(exchange *call)
{
    exchange_reply_json(call, graph_json(call->graph));
}

static const route routes[] = {
    {"/healthz", handle_health, ROUTE_GET | ROUTE_OPEN},
    {"/readyz", handle_ready, ROUTE_GET | ROUTE_OPEN},
    {"/", handle_asset, ROUTE_GET | ROUTE_OPEN},
    {"/static/{file}", handle_asset, ROUTE_GET | ROUTE_OPEN},
    {"/openapi.json", handle_asset, ROUTE_GET},
    {"/metrics", handle_metrics, ROUTE_GET},
    {"/v1/graph", handle_graph, ROUTE_GET | ROUTE_READS_GRAPH},
    {"/v1/communities", handle_communities, ROUTE_GET | ROUTE_POST | ROUTE_READS_GRAPH},
    {"/v1/explain", handle_explain, ROUTE_GET | ROUTE_POST | ROUTE_READS_GRAPH},
    {"/v1/batch", handle_batch, ROUTE_POST | ROUTE_READS_GRAPH},
    {"/v1/links", handle_links, ROUTE_GET | ROUTE_READS_GRAPH},
    {"/v1/activity", handle_activity, ROUTE_GET | ROUTE_READS_GRAPH},
    {"/v1/paths", handle_paths, ROUTE_GET | ROUTE_READS_GRAPH},
    {"/v1/similar", handle_similar, ROUTE_GET | ROUTE_READS_GRAPH},
    {"/v1/watchlist", handle_watchlist, ROUTE_POST | ROUTE_READS_GRAPH},
    {"/v1/overview", handle_overview, ROUTE_GET | ROUTE_READS_GRAPH},
    {"/v1/nodes", handle_search, ROUTE_GET | ROUTE_READS_GRAPH},
    {"/v1/nodes/{id}", handle_node, ROUTE_GET | ROUTE_READS_GRAPH},
};

_Static_assert(COUNT_OF(routes) <= MAX_ROUTES, "the metrics have a row per route");

void routes_install(server *daemon)
{
    daemon->routes = routes;
    daemon->route_count = COUNT_OF(routes);
}
