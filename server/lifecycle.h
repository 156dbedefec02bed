/* The daemon from start to stop. */
#ifndef IRLSD_LIFECYCLE_H
#define IRLSD_LIFECYCLE_H

#include "http/server.h"

bool server_load_keys(server *daemon, irls_error *error);

/* Puts the keys in service; and then the graph, the profile and the certificate, all or none. The
 * graph's checksums must hold first, unless `while_verifying` is NULL: that is called with the
 * daemon as the work goes on, and ends it by returning true. */
bool server_load(server *daemon, bool (*while_verifying)(void *daemon), irls_error *error);
void server_unload(server *daemon);

/* Serves until SIGTERM or SIGINT, then drains. */
bool server_run(server *daemon, irls_error *error);

#endif
