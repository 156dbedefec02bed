/* Filters, records and activity as JSON. Each function that returns JSON gives NULL when out of
 * memory. */
#ifndef IRLS_WIRE_RECORDS_H
#define IRLS_WIRE_RECORDS_H

#include "wire/request.h"

/* Those named with_ take over the object. This adds "timezone", "same" and "filter", each if it was
 * asked for. */
json_t *with_filter(json_t *object, const irls_graph *graph, const request *asked);

/* What a node received from and sent to a contact, or IRLS_ANYONE, and when first and last. Adds
 * nothing if the graph has no records. */
json_t *with_totals(json_t *object, const irls_graph *graph, const irls_filter *filter,
                    irls_node node, irls_node contact);

/* A layer's weights, and what its records share. */
json_t *with_layer_records(json_t *object, const irls_graph *graph, const irls_layer *layer);

json_t *record_json(const irls_graph *graph, const irls_zone *zone, const irls_record *record);

/* `overall` is NULL for the graph's own. */
json_t *activity_json(const irls_graph *graph, const irls_zone *zone, const irls_activity *activity,
                      const irls_activity *overall);

/* "81% of their contacts are on Saturdays, against 14% overall" */
void pattern_text(const irls_graph *graph, const irls_zone *zone, const irls_activity *activity,
                  const irls_pattern *pattern, char *text, size_t capacity);

/* "80% through Cell.Tower 29, against 4%" */
void record_trait_text(const irls_graph *graph, const irls_record_trait *trait, char *text,
                       size_t capacity);

#endif
