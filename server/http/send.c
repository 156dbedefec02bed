/* The one way out for every reply. */
#include "base/base.h"
#include "base/clock.h"
#include "http/exchange.h"
#include "setup/log.h"
#include "wire/value.h"

/* The dashboard loads nothing but its own files, and runs no inline script or style. */
#define CONTENT_POLICY                                                                             \
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "                    \
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

static const char *allowed_methods(const exchange *call)
{
    if (call->failure.kind != PROBLEM_BAD_METHOD)
        return NULL;
    if (!(call->target->flags & BY_GET))
        return "POST";
    return call->target->flags & BY_POST ? "GET, HEAD, POST" : "GET, HEAD";
}

/* No value comes from the request, but for an origin that equals a configured one, and the
 * words that download_disposition lets into a file's name. */
static bool add_headers(const exchange *call, unsigned status)
{
    const char *origin = exchange_origin(call);
    bool preflight = origin && call->is_preflight;
    bool succeeded = call->failure.kind == PROBLEM_NONE;
    bool is_download = succeeded && call->disposition[0];
    const char *exposed =
        is_download ? "X-Request-Id, Content-Disposition" : "X-Request-Id, Retry-After";
    char wait[16];
    snprintf(wait, sizeof wait, "%u", MAX(call->retry_seconds, 1));
    const char *const headers[][2] = {
        {"Content-Type", call->content_type},
        {"Content-Disposition", is_download ? call->disposition : NULL},
        {"X-Request-Id", call->id},
        {"Cache-Control", "no-store"},
        {"Cache-Status", call->from_cache ? "irlsd; hit" : NULL},
        {"Content-Security-Policy",
         succeeded && call->content_policy ? call->content_policy : CONTENT_POLICY},
        {"X-Content-Type-Options", "nosniff"},
        {"Referrer-Policy", "no-referrer"},
        {"Allow", allowed_methods(call)},
        {"Retry-After", status == 503 || status == 429 ? wait : NULL},
        {"WWW-Authenticate", status == 401 ? "Bearer" : NULL},
        {"Vary", call->daemon->settings.cors_origins[0] ? "Origin" : NULL},
        {"Access-Control-Allow-Origin", origin},
        {"Access-Control-Expose-Headers", origin ? exposed : NULL},
        {"Access-Control-Allow-Methods", preflight ? "GET, POST" : NULL},
        {"Access-Control-Allow-Headers",
         preflight ? "Authorization, Content-Type, X-Case-Reference, X-Job" : NULL},
    };
    for (size_t i = 0; i < COUNT_OF(headers); i++)
        if (headers[i][1] &&
            MHD_add_response_header(call->reply, headers[i][0], headers[i][1]) != MHD_YES)
            return false;
    return true;
}

static bool reads_graph(const exchange *call)
{
    return call->target && call->target->flags & ROUTE_READS_GRAPH && !call->is_preflight;
}

static void record(exchange *call)
{
    if (!reads_graph(call) || !call->daemon->settings.audit_log[0] ||
        exchange_audit(call, problem_status(call->failure.kind)))
        return;
    log_line("request %s: cannot write the audit log", call->id);
    problem_set(&call->failure, PROBLEM_AUDIT_FAILED,
                "the request could not be recorded in the audit log");
}

static void count_and_log(const exchange *call, unsigned status)
{
    server *daemon = call->daemon;
    size_t index = call->target ? (size_t)(call->target - daemon->routes) : MAX_ROUTES;
    double elapsed_ms = clock_ms() - call->started_ms;
    atomic_fetch_add(&daemon->counters.requests[index][call->failure.kind], 1);
    if (call->deferred)
        metrics_observe(&daemon->counters, STAGE_TOTAL, elapsed_ms);
    if (daemon->settings.log_requests && !(call->target && call->target->flags & ROUTE_OPEN))
        log_line("request %s: %s %u %s %.1f ms", call->id, call->target ? call->target->path : "-",
                 status, problem_code(call->failure.kind), elapsed_ms);
}

void exchange_abandon(exchange *call)
{
    problem_set(&call->failure, PROBLEM_CLIENT_GONE, "the client closed the connection");
    record(call);
    count_and_log(call, problem_status(call->failure.kind));
}

static bool prepare_refusal(exchange *call)
{
    dataset_guard(call->data); /* suggestions are read from the graph */
    exchange_reply_json(
        call, value_with(problem_json(&call->failure), "request_id", json_string(call->id)));
    dataset_guard(NULL);
    call->content_type = "application/problem+json";
    return call->reply && add_headers(call, problem_status(call->failure.kind));
}

/* An answer is recorded once it is complete, and before it is queued. */
enum MHD_Result exchange_send(exchange *call)
{
    call->recorded = true;
    /* Whatever was read from a damaged file is void, "no such id" included. */
    if (reads_graph(call) && call->handled && !dataset_is_sound(call->data))
        problem_set(&call->failure, PROBLEM_GRAPH_DAMAGED, "the graph file is damaged");
    if (call->failure.kind == PROBLEM_NONE && !(call->reply && add_headers(call, MHD_HTTP_OK)))
        problem_set(&call->failure, PROBLEM_NO_MEMORY, "out of memory");
    record(call);
    connections_turn(&call->daemon->connections, call->connection, true);
    unsigned status = problem_status(call->failure.kind);
    bool queued = (status == MHD_HTTP_OK || prepare_refusal(call)) &&
                  MHD_queue_response(call->connection, status, call->reply) == MHD_YES;
    if (!queued && status == MHD_HTTP_OK)
        exchange_abandon(call); /* a second line corrects the first */
    else
        count_and_log(call, status);
    return queued ? MHD_YES : MHD_NO;
}
