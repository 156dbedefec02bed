/* What each path answers. */
#ifndef IRLSD_ROUTES_H
#define IRLSD_ROUTES_H

#include "http/exchange.h"

/* Hands the table of routes to the transport. */
void routes_install(server *daemon);

route_handler handle_operation, handle_batch, handle_metrics, handle_asset;

#endif
