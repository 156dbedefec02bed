/* One request and its reply. An I/O thread owns it, except between exchange_defer and the end of
 * the deferred work, when its connection is suspended and a worker does. */
#ifndef IRLSD_EXCHANGE_H
#define IRLSD_EXCHANGE_H

#include "http/server.h"
#include "operations/text_fields.h"
#include "wire/formats/download.h"

typedef struct exchange exchange;

/* These set either the reply or the failure, or defer. */
typedef void route_handler(exchange *call);
typedef void deferred_work(exchange *call, irls_workspace *workspace);

/* Besides BY_GET and BY_POST. */
enum {
    ROUTE_OPEN = 4,       /* needs no key */
    ROUTE_READS_GRAPH = 8 /* is audited, and fails while the graph is damaged */
};

typedef struct route {
    const char *path; /* one that ends in {id} matches whatever follows */
    route_handler *handle;
    const operation *serves; /* or NULL */
    unsigned flags;
} route;

struct exchange {
    task work; /* first, so that the pool's callbacks can cast back */
    deferred_work *deferred;
    named_job job;
    server *daemon;
    struct MHD_Connection *connection;
    const char *method, *path;
    const route *target; /* NULL if there is none */
    dataset *data;
    const irls_graph *graph;
    char id[17], key_name[KEY_NAME_BYTES];
    bool is_post, is_preflight, admitted, handled, from_cache, client_gone, recorded, has_waited;
    unsigned retry_seconds;
    buffer body, cache_key;
    double started_ms, checked_client_ms;
    json_t *fields;
    request asked;
    problem failure;
    struct MHD_Response *reply;
    const char *content_type;
    const char *content_policy;          /* NULL for the dashboard's */
    char disposition[DISPOSITION_BYTES]; /* empty unless the reply is a file to save */
};

const char *exchange_header(const exchange *call, const char *name);

/* The X-Case-Reference header, or else the `case` of these fields, or NULL. */
const char *exchange_case(const exchange *call, const json_t *fields);

/* The request's Origin if it is listed in cors_origins, or NULL. */
const char *exchange_origin(const exchange *call);

/* Fills call->fields from the body of a POST, or the path and arguments of a GET. */
bool exchange_read_fields(exchange *call);

/* Each takes over its last argument, for which NULL stands for a failed allocation. */
void exchange_reply(exchange *call, const char *content_type, struct MHD_Response *reply);
void exchange_reply_text(exchange *call, const char *content_type, char *text);
void exchange_reply_json(exchange *call, json_t *value);

/* Queues `work`, which must end within the request's timeout. The request's query is
 * told to stop then, or when its client leaves a named job, or leaves while others wait. */
void exchange_defer(exchange *call, deferred_work *work);

/* Writes the request's line of the audit log. */
bool exchange_audit(const exchange *call, unsigned status);

/* Audits, counts, logs and queues the reply. */
enum MHD_Result exchange_send(exchange *call);
/* Records a request whose client left before there was a reply. */
void exchange_abandon(exchange *call);
void exchange_free(exchange *call);

#endif
