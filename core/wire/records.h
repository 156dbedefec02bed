/* Filters, records and activity as JSON. Each function that returns JSON gives NULL when out of
 * memory. */
#ifndef IRLS_WIRE_RECORDS_H
#define IRLS_WIRE_RECORDS_H

#include "wire/problem.h"

/* Takes over the object, and adds "timezone" if the filter has one, and "filter" if any is set. */
json_t *with_filter(json_t *object, const irls_graph *graph, const irls_filter *filter);

json_t *record_json(const irls_graph *graph, const irls_zone *zone, const irls_record *record);

/* `overall` is NULL for the graph's own. */
json_t *activity_json(const irls_graph *graph, const irls_zone *zone, const irls_activity *activity,
                      const irls_activity *overall);

/* "81% of their contacts are on Saturdays, against 14% overall" */
void pattern_text(const irls_graph *graph, const irls_zone *zone, const irls_activity *activity,
                  const irls_pattern *pattern, char *text, size_t capacity);

#endif
