#include "exchange.h"

#include "base/base.h"
#include "base/clock.h"
#include "json/value.h"

#include <stdlib.h>

static enum MHD_Result read_argument(void *context, enum MHD_ValueKind kind, const char *name,
                                     size_t name_length, const char *text, size_t length)
{
    (void)kind;
    exchange *call = context;
    if (!name_length && !length)
        return MHD_YES;
    if (strlen(name) != name_length || (text && strlen(text) != length))
        return REFUSE(&call->failure, PROBLEM_BAD_FIELD, "%.100s holds a NUL character", name);
    return request_add_text(call->fields, call->graph, name, text ? text : "", &call->failure);
}

bool exchange_read_fields(exchange *call)
{
    if (call->is_post) {
        if (MHD_get_connection_values(call->connection, MHD_GET_ARGUMENT_KIND, NULL, NULL) > 0)
            return REFUSE(&call->failure, PROBLEM_BAD_REQUEST,
                          "a POST takes its fields from the body, not from the URL");
        call->fields = request_load(buffer_text(&call->body), call->body.length, &call->failure);
        buffer_free(&call->body);
        return call->fields != NULL;
    }
    call->fields = json_object();
    if (!call->fields)
        return REFUSE_MEMORY(&call->failure);
    MHD_get_connection_values_n(call->connection, MHD_GET_ARGUMENT_KIND, read_argument, call);
    return call->failure.kind == PROBLEM_NONE;
}

void exchange_reply_json(exchange *call, json_t *value)
{
    call->content_type = "application/json";
    call->reply = value_dump(value);
    json_decref(value);
    if (!call->reply)
        problem_set(&call->failure, PROBLEM_NO_MEMORY, "out of memory");
}

static void suspend(task *work)
{
    MHD_suspend_connection(((exchange *)work)->connection);
}

static void run(task *work, irls_workspace *workspace)
{
    exchange *call = (exchange *)work;
    call->deferred(call, workspace);
    MHD_resume_connection(call->connection);
}

static void expire(task *work)
{
    exchange *call = (exchange *)work;
    problem_set(&call->failure, PROBLEM_DEADLINE, "timeout_ms passed before a worker was free");
    MHD_resume_connection(call->connection);
}

void exchange_defer(exchange *call, deferred_work *work, uint32_t timeout_ms)
{
    uint32_t limit = call->daemon->settings.timeout_ms;
    call->deferred = work;
    call->work = (task){.admit = suspend, .run = run, .expire = expire};
    call->work.deadline_ms = call->started_ms + (timeout_ms ? MIN(timeout_ms, limit) : limit);
    admission outcome = pool_submit(call->daemon->workers, &call->work);
    if (outcome == POOL_ADMITTED)
        return;
    call->deferred = NULL;
    if (outcome == POOL_FULL)
        problem_set(&call->failure, PROBLEM_QUEUE_FULL,
                    "every worker is busy and the queue is full");
    else
        problem_set(&call->failure, PROBLEM_STOPPING, "the server is shutting down");
}

bool exchange_should_stop(void *context)
{
    const exchange *call = context;
    return clock_ms() >= call->work.deadline_ms;
}

static bool add_header(struct MHD_Response *response, const char *name, const char *value)
{
    return !value || MHD_add_response_header(response, name, value) == MHD_YES;
}

static const char *allowed_methods(const exchange *call)
{
    if (call->failure.kind != PROBLEM_BAD_METHOD)
        return NULL;
    if (!(call->target->flags & ROUTE_GET))
        return "POST";
    return call->target->flags & ROUTE_POST ? "GET, HEAD, POST" : "GET, HEAD";
}

enum MHD_Result exchange_send(exchange *call)
{
    unsigned status = problem_status(call->failure.kind);
    if (call->failure.kind != PROBLEM_NONE) {
        free(call->reply);
        exchange_reply_json(call, problem_json(&call->failure));
        call->content_type = "application/problem+json";
    }
    struct MHD_Response *response =
        call->reply ? MHD_create_response_from_buffer(strlen(call->reply), call->reply,
                                                      MHD_RESPMEM_MUST_FREE)
                    : NULL;
    if (!response)
        return MHD_NO;
    call->reply = NULL;
    bool sent = add_header(response, "Content-Type", call->content_type) &&
                add_header(response, "Cache-Status", call->from_cache ? "irlsd; hit" : NULL) &&
                add_header(response, "Allow", allowed_methods(call)) &&
                add_header(response, "Retry-After", status == 503 ? "1" : NULL) &&
                MHD_queue_response(call->connection, status, response) == MHD_YES;
    MHD_destroy_response(response);
    return sent ? MHD_YES : MHD_NO;
}

void exchange_free(exchange *call)
{
    buffer_free(&call->body);
    buffer_free(&call->cache_key);
    json_decref(call->fields);
    free(call->reply);
    free(call);
}
