/* What the routes that show nodes share. */
#ifndef IRLSD_NODES_H
#define IRLSD_NODES_H

#include "http/exchange.h"

json_t *with_degree(const irls_graph *graph, irls_node node, const irls_edges *edges);

/* Refuses once the deadline has passed. */
bool read_contacts(exchange *call, irls_workspace *workspace, const irls_filter *filter,
                   irls_node node, irls_edges *edges, bool *exact);

#endif
