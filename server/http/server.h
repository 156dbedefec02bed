/* What the daemon's threads share. Each part says how it is guarded. */
#ifndef IRLSD_SERVER_H
#define IRLSD_SERVER_H

#include "access/audit.h"
#include "access/keys.h"
#include "http/connections.h"
#include "http/jobs.h"
#include "setup/config.h"
#include "work/cache.h"
#include "work/dataset.h"
#include "work/metrics.h"
#include "work/pool.h"

typedef struct {
    config settings; /* constant once the threads run */
    dataset_slot data;
    key_ring keys;
    audit_log audit;
    connection_list connections;
    job_list jobs;
    metrics counters;
    const struct route *routes;
    size_t route_count;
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

/* Takes over the listening socket. */
bool http_start(server *daemon, int listener);
void http_stop_accepting(server *daemon);
/* Only once the pool is idle: libmicrohttpd aborts if a connection is still suspended. */
void http_stop(server *daemon);

#endif
