/* Filters, records and activity as JSON. Each function that returns JSON gives NULL when out of
 * memory. */
#ifndef IRLS_WIRE_RECORDS_H
#define IRLS_WIRE_RECORDS_H

#include "wire/problem.h"

/* Reads `from`, `to` and `kinds`, and checks them against the graph. */
bool filter_parse(const json_t *fields, const irls_graph *graph, irls_filter *filter,
                  problem *failure);

/* Sets *given and *time from a field, if it is there. */
bool filter_parse_time(const json_t *fields, const char *name, bool *given, int64_t *time,
                       problem *failure);

/* Takes over the object, and adds "filter" if any is set. */
json_t *with_filter(json_t *object, const irls_graph *graph, const irls_filter *filter);

json_t *record_json(const irls_graph *graph, const irls_record *record);

/* `overall` is NULL for the graph's own. */
json_t *activity_json(const irls_graph *graph, const irls_activity *activity,
                      const irls_activity *overall);

/* "81% of their contacts are on Saturdays, against 14% overall" */
void pattern_text(const irls_graph *graph, const irls_activity *activity,
                  const irls_pattern *pattern, char *text, size_t capacity);

#endif
