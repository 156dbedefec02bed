/* A search as the daemon and the command line both run and report it. */
#ifndef IRLS_WIRE_MATCH_H
#define IRLS_WIRE_MATCH_H

#include "irls.h"

#include <jansson.h>

enum { SEARCH_EFFORT = 500000 };

const char *match_name(irls_match how);

/* Adds how the node matched to its object, which it takes over. */
json_t *with_match(json_t *node, const irls_graph *graph, irls_match how);

#endif
