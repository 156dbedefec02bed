/* Graphs and nodes as JSON. Each function returns NULL when out of memory. */
#ifndef IRLS_WIRE_DESCRIBE_H
#define IRLS_WIRE_DESCRIBE_H

#include "irls.h"

#include <jansson.h>

/* Its name and fingerprint. */
json_t *identity_json(const irls_graph *graph);
json_t *profile_json(const irls_profile *profile);
json_t *graph_json(const irls_graph *graph);

/* As --date-order takes it. */
static inline const char *date_order_name(irls_date_order order)
{
    return order == IRLS_DATES_MDY ? "mdy" : "dmy";
}

/* {"id": ...}, and the label if the node has one. */
json_t *node_json(const irls_graph *graph, irls_node node);
json_t *nodes_json(const irls_graph *graph, const irls_node *nodes, size_t count);
json_t *ids_json(const irls_graph *graph, const irls_node *nodes, size_t count);

/* Takes over an object, and adds the chance of a link between two members if the layer knows it. */
json_t *with_chance(json_t *object, const irls_layer *layer, irls_node a, irls_node b);

/* All but the label. */
json_t *attributes_json(const irls_graph *graph, irls_node node);

/* "92% dorm 12, against 3% overall" */
void trait_text(const irls_graph *graph, const irls_layer *layer, const irls_trait *trait,
                char *text, size_t capacity);

/* What members are compared with, put in words once for them all. */
typedef struct {
    uint32_t others;
    char links[16], outside_links[16];
} layer_averages;

layer_averages layer_averages_of(const irls_layer *layer);

/* Why the member has its position, in words. */
void position_text(const layer_averages *averages, const irls_member *member, char *text,
                   size_t capacity);

#endif
