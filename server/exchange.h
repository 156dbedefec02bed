/* One request and its reply. An I/O thread owns it, except between exchange_defer and the end of
 * the deferred work, when its connection is suspended and a worker does. */
#ifndef IRLSD_EXCHANGE_H
#define IRLSD_EXCHANGE_H

#include "base/buffer.h"
#include "server.h"
#include "json/request.h"

#include <microhttpd.h>

typedef struct exchange exchange;

/* These set either the reply or the failure, or defer. */
typedef void route_handler(exchange *call);
typedef void deferred_work(exchange *call, irls_workspace *workspace);

enum { ROUTE_GET = 1, ROUTE_POST = 2 };

typedef struct {
    const char *path;
    route_handler *handle;
    unsigned flags;
} route;

const route *route_find(const char *path);
route_handler handle_communities;

struct exchange {
    task work; /* first, so that the pool's callbacks can cast back */
    deferred_work *deferred;
    server *daemon;
    struct MHD_Connection *connection;
    const route *target;
    const irls_graph *graph;
    bool is_post, handled, from_cache;
    buffer body, cache_key;
    double started_ms;
    json_t *fields;
    request asked;
    problem failure;
    char *reply;
    const char *content_type;
};

/* Fills call->fields from the body of a POST, or the arguments of a GET. */
bool exchange_read_fields(exchange *call);

/* Takes over `value`; NULL stands for a failed allocation. */
void exchange_reply_json(exchange *call, json_t *value);

/* Queues `work`, which must end within `timeout_ms` (0: the server's limit) of the request. */
void exchange_defer(exchange *call, deferred_work *work, uint32_t timeout_ms);

/* For irls_query.should_stop. */
bool exchange_should_stop(void *context);

enum MHD_Result exchange_send(exchange *call);
void exchange_free(exchange *call);

#endif
