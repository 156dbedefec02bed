/* What the daemon's threads share. Each part says how it is guarded. */
#ifndef IRLSD_SERVER_H
#define IRLSD_SERVER_H

#include "audit.h"
#include "cache.h"
#include "config.h"
#include "connections.h"
#include "dataset.h"
#include "keys.h"
#include "metrics.h"
#include "pool.h"

typedef struct {
    config settings; /* constant once the threads run */
    dataset_slot data;
    key_ring keys;
    audit_log audit;
    connection_list connections;
    metrics counters;
    pool *workers;
    cache *answers;
    struct MHD_Daemon *http;
    uint64_t first_id; /* random; request ids count on from it */
    atomic_ullong last_id;
    atomic_uint exchanges; /* requests whose answer has not been sent in full */
    atomic_uint batches;
    atomic_bool stopping;
    double watchdog_period_ms, watchdog_due_ms; /* the main thread's alone */
} server;

/* Reads the graph, the keys and the certificate, and puts all of them in service, or none.
 * With `verify`, the graph's checksums must hold first. */
bool server_load(server *daemon, bool verify, irls_error *error);
void server_unload(server *daemon);

/* The main thread's chores, which go on while it verifies a graph. Returns true, as a should_stop,
 * when the daemon has been told to end. */
bool server_keep_house(void *daemon);

/* Serves until SIGTERM or SIGINT, then drains. */
bool server_run(server *daemon, irls_error *error);

/* Takes over the listening socket. */
bool http_start(server *daemon, int listener);
void http_stop_accepting(server *daemon);
/* Only once the pool is idle: libmicrohttpd aborts if a connection is still suspended. */
void http_stop(server *daemon);

#endif
