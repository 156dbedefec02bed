/* Steps and pieces of replies that operations share. A function that returns JSON takes over the
 * object that it is given, and gives NULL on failure. */
#ifndef IRLS_OPERATIONS_PARTS_H
#define IRLS_OPERATIONS_PARTS_H

#include "operations/operation.h"
#include "wire/describe.h"
#include "wire/records.h"
#include "wire/value.h"

/* Sets run->answer. */
bool run_detect(operation_run *run);
irls_inquiry run_inquiry(const operation_run *run);
bool run_is_overdue(const operation_run *run);

/* A node's edges under the request's filter. `exact` may be NULL. */
bool run_contacts(operation_run *run, irls_node node, irls_edges *edges, bool *exact);

json_t *counted_node_json(const irls_graph *graph, irls_node node, uint32_t degree);
json_t *found_group_json(const irls_graph *graph, const irls_found_group *group);
json_t *found_groups_json(const irls_graph *graph, irls_found_groups groups);

/* Adds the filter, the profile and the graph. */
json_t *with_sources(json_t *object, const operation_run *run);
json_t *with_page(json_t *object, const request *asked, bool more);

typedef irls_status page_reader(const irls_graph *graph, const irls_filter *filter,
                                irls_links *page, irls_error *error);

/* The page that was asked for. `page` has its ends set, and room for MOST_PER_PAGE records. */
bool run_read_page(operation_run *run, page_reader *read, irls_links *page);
json_t *with_records_page(json_t *object, const operation_run *run, const irls_links *page);

#endif
