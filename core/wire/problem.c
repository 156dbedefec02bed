#include "wire/problem.h"

#include "wire/describe.h"
#include "wire/value.h"

static const struct {
    unsigned status;
    const char *code, *title;
} kinds[PROBLEM_COUNT] = {
    [PROBLEM_NONE] = {200, "ok", "OK"},
    [PROBLEM_BAD_JSON] = {400, "bad_json", "Bad Request"},
    [PROBLEM_BAD_FIELD] = {400, "bad_field", "Bad Request"},
    [PROBLEM_UNKNOWN_FIELD] = {400, "unknown_field", "Bad Request"},
    [PROBLEM_BAD_REQUEST] = {400, "bad_request", "Bad Request"},
    [PROBLEM_UNAUTHORIZED] = {401, "unauthorized", "Unauthorized"},
    [PROBLEM_FORBIDDEN_HOST] = {403, "forbidden_host", "Forbidden"},
    [PROBLEM_UNKNOWN_ID] = {404, "unknown_id", "Not Found"},
    [PROBLEM_NO_ROUTE] = {404, "unknown_route", "Not Found"},
    [PROBLEM_BAD_METHOD] = {405, "method_not_allowed", "Method Not Allowed"},
    [PROBLEM_TOO_LARGE] = {413, "body_too_large", "Content Too Large"},
    [PROBLEM_URL_TOO_LONG] = {414, "url_too_long", "URI Too Long"},
    [PROBLEM_HEADERS_TOO_LARGE] = {431, "headers_too_large", "Request Header Fields Too Large"},
    [PROBLEM_RATE_LIMITED] = {429, "rate_limited", "Too Many Requests"},
    [PROBLEM_CLIENT_GONE] = {499, "client_gone", "Client Closed Request"},
    [PROBLEM_AUDIT_FAILED] = {503, "audit_failed", "Service Unavailable"},
    [PROBLEM_NO_MEMORY] = {500, "out_of_memory", "Internal Server Error"},
    [PROBLEM_GRAPH_DAMAGED] = {503, "graph_damaged", "Service Unavailable"},
    [PROBLEM_QUEUE_FULL] = {503, "queue_full", "Service Unavailable"},
    [PROBLEM_STOPPING] = {503, "shutting_down", "Service Unavailable"},
    [PROBLEM_DEADLINE] = {504, "deadline_exceeded", "Gateway Timeout"},
};

void problem_set(problem *failure, problem_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    failure->kind = kind;
    vsnprintf(failure->detail, sizeof failure->detail, format, arguments);
    va_end(arguments);
}

bool problem_check(problem *failure, irls_status status, const irls_error *error)
{
    switch (status) {
    case IRLS_OK:
        return true;
    case IRLS_NO_MEMORY:
        return REFUSE_MEMORY(failure);
    case IRLS_STOPPED:
        return REFUSE(failure, PROBLEM_DEADLINE, "the query did not finish within timeout_ms");
    case IRLS_BAD_QUERY:
        return REFUSE(failure, PROBLEM_BAD_FIELD, "%s", error->message);
    default:
        return REFUSE(failure, PROBLEM_GRAPH_DAMAGED, "%s", error->message);
    }
}

unsigned problem_status(problem_kind kind)
{
    return kinds[kind].status;
}

const char *problem_code(problem_kind kind)
{
    return kinds[kind].code;
}

json_t *problem_json(const problem *failure)
{
    json_t *object =
        json_pack("{ss ss si ss}", "type", "about:blank", "title", kinds[failure->kind].title,
                  "status", (int)kinds[failure->kind].status, "code", kinds[failure->kind].code);
    object = value_with(object, "detail", value_text(failure->detail));
    if (failure->kind != PROBLEM_UNKNOWN_ID)
        return object;
    return value_with(object, "suggestions",
                      nodes_json(failure->graph, failure->suggestions, failure->suggestion_count));
}
