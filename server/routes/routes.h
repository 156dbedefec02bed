/* What each path answers. */
#ifndef IRLSD_ROUTES_H
#define IRLSD_ROUTES_H

#include "http/exchange.h"

/* Hands the table of routes to the transport. */
void routes_install(server *daemon);

route_handler handle_communities, handle_explain, handle_batch, handle_search, handle_node,
    handle_links, handle_activity, handle_paths, handle_similar, handle_watchlist, handle_overview,
    handle_metrics, handle_asset;

#endif
