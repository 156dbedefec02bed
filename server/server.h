/* What the daemon's threads share. */
#ifndef IRLSD_SERVER_H
#define IRLSD_SERVER_H

#include "cache.h"
#include "config.h"
#include "pool.h"

#include <stdatomic.h>

typedef struct {
    config settings; /* constant once the threads run */
    irls_graph *graph;
    pool *workers;
    cache *answers;
    struct MHD_Daemon *http;
    atomic_uint exchanges; /* requests whose answer has not been sent in full */
    atomic_bool stopping;
} server;

/* Takes over the listening socket. */
bool http_start(server *daemon, int listener);
void http_stop_accepting(server *daemon);
/* Only once the pool is idle: libmicrohttpd aborts if a connection is still suspended. */
void http_stop(server *daemon);

#endif
