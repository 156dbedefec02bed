/* The one JSON writer. Each function returns NULL when out of memory. */
#ifndef IRLSD_ANSWER_H
#define IRLSD_ANSWER_H

#include "json/request.h"

json_t *graph_json(const irls_graph *graph);

/* {"id": ...}, and the label if the node has one. */
json_t *node_json(const irls_graph *graph, irls_node node);

/* Everything but elapsed_ms, which is the caller's to add. */
json_t *answer_json(const irls_graph *graph, const request *asked, const irls_answer *answer);

#endif
