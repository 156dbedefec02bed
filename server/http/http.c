/* libmicrohttpd's side of a request. It calls on_request once for the headers, once for each piece
 * of the body, once when the body is complete, and again when a worker resumes the connection. */
#include "access/access.h"
#include "base/clock.h"
#include "base/random.h"
#include "http/exchange.h"
#include "http/head.h"
#include "http/tls.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool body_fits(exchange *call, unsigned long long bytes)
{
    uint32_t limit = call->daemon->settings.max_body_kb;
    return bytes <= limit * 1024ULL ||
           REFUSE(&call->failure, PROBLEM_TOO_LARGE, "the body is larger than %u KiB", limit);
}

/* Refusals that cannot wait for the body. */
static bool accept_framing(exchange *call)
{
    if (!head_fits(call->connection, &call->failure))
        return false;
    const char *length = exchange_header(call, "Content-Length");
    if (length && exchange_header(call, "Transfer-Encoding"))
        return REFUSE(&call->failure, PROBLEM_BAD_REQUEST,
                      "send Content-Length or Transfer-Encoding, not both");
    return !length || body_fits(call, strtoull(length, NULL, 10));
}

static bool accept_route(exchange *call)
{
    if (!call->target)
        return REFUSE(&call->failure, PROBLEM_NO_ROUTE, "there is no route %.200s", call->path);
    bool is_get = !strcmp(call->method, "GET") || !strcmp(call->method, "HEAD");
    return call->target->flags & (call->is_post ? BY_POST
                                  : is_get      ? BY_GET
                                                : 0) ||
           REFUSE(&call->failure, PROBLEM_BAD_METHOD, "%s does not take %.20s", call->target->path,
                  call->method);
}

static const route *find_route(const server *daemon, const char *path)
{
    for (const route *each = daemon->routes; each < daemon->routes + daemon->route_count; each++) {
        size_t fixed = strcspn(each->path, "{");
        if (!strncmp(each->path, path, fixed) && !each->path[fixed] == !path[fixed])
            return each;
    }
    return NULL;
}

static bool admit(exchange *call, const char *authority)
{
    if (call->target && call->target->flags & ROUTE_OPEN)
        return true;
    const config *settings = &call->daemon->settings;
    if (!settings->keys[0])
        return access_by_host(settings, authority ? authority : exchange_header(call, "Host"),
                              &call->failure);
    return access_by_key(&call->daemon->keys, exchange_header(call, "Authorization"),
                         call->key_name, &call->retry_seconds, &call->failure);
}

static exchange *begin(server *daemon, struct MHD_Connection *connection, const char *target,
                       const char *method)
{
    exchange *call = calloc(1, sizeof *call);
    if (!call)
        return NULL;
    atomic_fetch_add(&daemon->exchanges, 1);
    call->daemon = daemon;
    call->connection = connection;
    call->method = method;
    call->path = head_path(target);
    call->target = find_route(daemon, call->path);
    call->data = dataset_hold(&daemon->data);
    call->graph = call->data->graph;
    call->started_ms = clock_ms();
    call->is_post = !strcmp(method, "POST");
    call->is_preflight = !strcmp(method, "OPTIONS") && exchange_origin(call);
    snprintf(call->id, sizeof call->id, "%016" PRIx64,
             random_mix(daemon->first_id + atomic_fetch_add(&daemon->last_id, 1)));
    call->admitted = call->is_preflight || admit(call, head_authority(target));
    return call;
}

/* No reply can be sent in the middle of a body, so the rest of an oversized one is discarded. That
 * of a refused caller is kept, for the audit log to say what was asked. */
static void receive(exchange *call, const char *bytes, size_t length)
{
    if (call->failure.kind != PROBLEM_TOO_LARGE && body_fits(call, call->body.length + length) &&
        !buffer_append_text(&call->body, bytes, length))
        problem_set(&call->failure, PROBLEM_NO_MEMORY, "out of memory");
}

static void dispatch(exchange *call)
{
    if (call->is_preflight) {
        exchange_reply(call, NULL, MHD_create_response_from_buffer(0, "", MHD_RESPMEM_PERSISTENT));
        return;
    }
    if (!accept_route(call))
        return;
    call->handled = true;
    call->started_ms = clock_ms();
    connections_turn(&call->daemon->connections, call->connection, false);
    if (call->target->flags & ROUTE_READS_GRAPH && !dataset_is_sound(call->data)) {
        problem_set(&call->failure, PROBLEM_GRAPH_DAMAGED, "the graph file is damaged");
        return;
    }
    dataset_guard(call->data);
    call->target->handle(call);
    dataset_guard(NULL);
}

static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *path, const char *method, const char *version,
                                  const char *upload, size_t *upload_length, void **state)
{
    (void)version;
    exchange *call = *state;
    if (!call) {
        *state = call = begin(context, connection, path, method);
        return !call ? MHD_NO : accept_framing(call) ? MHD_YES : exchange_send(call);
    }
    if (*upload_length) {
        receive(call, upload, *upload_length);
        *upload_length = 0;
        return MHD_YES;
    }
    /* Until it has been round its loop once more, libmicrohttpd wants to read. If suspended in that
     * state, it takes a client that has closed its own side for one that has left. */
    if (!call->has_waited) {
        call->has_waited = true;
        return MHD_YES;
    }
    if (!call->handled && call->failure.kind == PROBLEM_NONE) {
        dispatch(call);
        if (call->deferred)
            return MHD_YES;
    }
    return exchange_send(call);
}

/* The time spent idle before a request does not count against it. */
static void *on_request_line(void *context, char *target, struct MHD_Connection *connection)
{
    server *daemon = context;
    connections_turn(&daemon->connections, connection, true);
    if (target)
        head_limit_arguments(target);
    return NULL;
}

static void on_completed(void *context, struct MHD_Connection *connection, void **state,
                         enum MHD_RequestTerminationCode reason)
{
    (void)reason;
    server *daemon = context;
    connections_turn(&daemon->connections, connection, true);
    exchange *call = *state;
    if (!call)
        return;
    if (call->handled && !call->recorded)
        exchange_abandon(call);
    exchange_free(call);
    *state = NULL;
    atomic_fetch_sub(&daemon->exchanges, 1);
}

/* An escaped NUL would cut a path short, and so name another node. No id holds this byte. */
static size_t unescape(void *context, struct MHD_Connection *connection, char *text)
{
    (void)context, (void)connection;
    size_t length = MHD_http_unescape(text);
    for (char *zero; (zero = memchr(text, '\0', length));)
        *zero = '\xff';
    return length;
}

bool http_start(server *daemon, int listener)
{
    const config *settings = &daemon->settings;
    daemon->jobs = (job_list){.lock = PTHREAD_MUTEX_INITIALIZER};
    bool uses_tls = settings->tls_cert[0];
    struct MHD_OptionItem options[] = {
        {MHD_OPTION_LISTEN_SOCKET, listener, NULL},
        {MHD_OPTION_THREAD_POOL_SIZE, settings->io_threads > 1 ? settings->io_threads : 0, NULL},
        /* Its own limit is shared out among the threads, and must never bind before ours. */
        {MHD_OPTION_CONNECTION_LIMIT, 2L * settings->max_connections * settings->io_threads, NULL},
        {MHD_OPTION_CONNECTION_MEMORY_LIMIT, CONNECTION_MEMORY_BYTES, NULL},
        {MHD_OPTION_CONNECTION_TIMEOUT, settings->idle_seconds, NULL},
        {uses_tls ? MHD_OPTION_HTTPS_CERT_CALLBACK : MHD_OPTION_END, 0, (void *)tls_provide},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"},
        {MHD_OPTION_END, 0, NULL},
    };
    daemon->http = MHD_start_daemon(
        MHD_USE_POLL_INTERNAL_THREAD | MHD_ALLOW_SUSPEND_RESUME | (uses_tls ? MHD_USE_TLS : 0), 0,
        NULL, NULL, on_request, daemon, MHD_OPTION_NOTIFY_COMPLETED, on_completed, daemon,
        MHD_OPTION_NOTIFY_CONNECTION, connections_notify, &daemon->connections,
        MHD_OPTION_URI_LOG_CALLBACK, on_request_line, daemon, MHD_OPTION_UNESCAPE_CALLBACK,
        unescape, NULL, MHD_OPTION_ARRAY, options, MHD_OPTION_END);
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
