/* libmicrohttpd's side of a request. It calls on_request once for the headers, once for each piece
 * of the body, once when the body is complete, and again when a worker resumes the connection. */
#include "base/clock.h"
#include "exchange.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *header(const exchange *call, const char *name)
{
    return MHD_lookup_connection_value(call->connection, MHD_HEADER_KIND, name);
}

static bool body_fits(exchange *call, unsigned long long bytes)
{
    uint32_t limit = call->daemon->settings.max_body_kb;
    return bytes <= limit * 1024ULL ||
           REFUSE(&call->failure, PROBLEM_TOO_LARGE, "the body is larger than %u KiB", limit);
}

static bool accept_headers(exchange *call, const char *path, const char *method)
{
    const char *length = header(call, "Content-Length");
    if (length && header(call, "Transfer-Encoding"))
        return REFUSE(&call->failure, PROBLEM_BAD_REQUEST,
                      "send Content-Length or Transfer-Encoding, not both");
    call->target = route_find(path);
    if (!call->target)
        return REFUSE(&call->failure, PROBLEM_NO_ROUTE, "there is no route %.200s", path);
    call->is_post = !strcmp(method, "POST");
    bool is_get = !strcmp(method, "GET") || !strcmp(method, "HEAD");
    if (!(call->target->flags & (call->is_post ? ROUTE_POST : is_get ? ROUTE_GET : 0)))
        return REFUSE(&call->failure, PROBLEM_BAD_METHOD, "%s does not take %.20s",
                      call->target->path, method);
    return !length || body_fits(call, strtoull(length, NULL, 10));
}

/* No reply can be sent in the middle of a body, so the rest of a refused one is discarded. */
static void receive(exchange *call, const char *bytes, size_t length)
{
    if (call->failure.kind == PROBLEM_NONE && body_fits(call, call->body.length + length) &&
        !buffer_append(&call->body, bytes, length))
        problem_set(&call->failure, PROBLEM_NO_MEMORY, "out of memory");
}

static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *upload, size_t *upload_length, void **state)
{
    (void)version;
    exchange *call = *state;
    if (!call) {
        server *daemon = context;
        *state = call = calloc(1, sizeof *call);
        if (!call)
            return MHD_NO;
        atomic_fetch_add(&daemon->exchanges, 1);
        call->daemon = daemon;
        call->connection = connection;
        call->graph = daemon->graph;
        return accept_headers(call, path, method) ? MHD_YES : exchange_send(call);
    }
    if (*upload_length) {
        receive(call, upload, *upload_length);
        *upload_length = 0;
        return MHD_YES;
    }
    if (!call->handled && call->failure.kind == PROBLEM_NONE) {
        call->handled = true;
        call->started_ms = clock_ms();
        call->target->handle(call);
        if (call->deferred)
            return MHD_YES;
    }
    return exchange_send(call);
}

static void on_completed(void *context, struct MHD_Connection *connection, void **state,
                         enum MHD_RequestTerminationCode reason)
{
    (void)connection;
    (void)reason;
    server *daemon = context;
    if (!*state)
        return;
    exchange_free(*state);
    *state = NULL;
    atomic_fetch_sub(&daemon->exchanges, 1);
}

bool http_start(server *daemon, int listener)
{
    const config *settings = &daemon->settings;
    struct MHD_OptionItem options[] = {
        {MHD_OPTION_LISTEN_SOCKET, listener, NULL},
        {MHD_OPTION_THREAD_POOL_SIZE, settings->io_threads > 1 ? settings->io_threads : 0, NULL},
        {MHD_OPTION_CONNECTION_LIMIT, settings->max_connections, NULL},
        {MHD_OPTION_CONNECTION_TIMEOUT, settings->idle_seconds, NULL},
        {MHD_OPTION_END, 0, NULL},
    };
    daemon->http =
        MHD_start_daemon(MHD_USE_POLL_INTERNAL_THREAD | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL,
                         on_request, daemon, MHD_OPTION_NOTIFY_COMPLETED, on_completed, daemon,
                         MHD_OPTION_ARRAY, options, MHD_OPTION_END);
    return daemon->http != NULL;
}

void http_stop_accepting(server *daemon)
{
    /* The I/O threads may still be polling the socket, so it is shut down but left open. */
    MHD_socket listener = MHD_quiesce_daemon(daemon->http);
    if (listener != MHD_INVALID_SOCKET)
        shutdown(listener, SHUT_RDWR);
}

void http_stop(server *daemon)
{
    MHD_stop_daemon(daemon->http);
    daemon->http = NULL;
}
