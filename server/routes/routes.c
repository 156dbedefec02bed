/* The table of routes, and those that an I/O thread answers by itself. */
#include "routes/routes.h"
#include "base/base.h"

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

/* A job that has ended is no error: a client cannot help asking once too often. */
static void handle_progress(exchange *call)
{
    job_progress progress = {0};
    bool is_running = jobs_find(&call->daemon->jobs, call->key_name,
                                call->path + strcspn(call->target->path, "{"), &progress);
    exchange_reply_json(call,
                        json_pack("{sbsIsI}", "running", is_running, "done",
                                  (json_int_t)progress.done, "total", (json_int_t)progress.total));
}

static const route fixed_routes[] = {
    {"/healthz", handle_health, .flags = BY_GET | ROUTE_OPEN},
    {"/readyz", handle_ready, .flags = BY_GET | ROUTE_OPEN},
    {"/", handle_asset, .flags = BY_GET | ROUTE_OPEN},
    {"/static/{file}", handle_asset, .flags = BY_GET | ROUTE_OPEN},
    {"/openapi.json", handle_asset, .flags = BY_GET},
    {"/metrics", handle_metrics, .flags = BY_GET},
    {"/v1/batch", handle_batch, .flags = BY_POST | ROUTE_READS_GRAPH},
    {"/v1/jobs/{name}", handle_progress, .flags = BY_GET},
};

_Static_assert(COUNT_OF(fixed_routes) + MAX_OPERATIONS <= MAX_ROUTES,
               "the metrics have a row per route");

void routes_install(server *daemon)
{
    static route routes[MAX_ROUTES];
    memcpy(routes, fixed_routes, sizeof fixed_routes);
    daemon->routes = routes;
    daemon->route_count = COUNT_OF(fixed_routes);
    for (const operation *const *each = operations; *each; each++)
        routes[daemon->route_count++] =
            (route){(*each)->path, handle_operation, *each,
                    ((*each)->flags & (BY_GET | BY_POST)) | ROUTE_READS_GRAPH};
}
