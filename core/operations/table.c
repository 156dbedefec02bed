/* Every operation. The routes and the commands are made from this list. */
#include "operations/operation.h"

const operation *const operations[MAX_OPERATIONS + 1] = {
    &graph_operation,   &search_operation,  &node_operation,      &communities_operation,
    &explain_operation, &links_operation,   &records_operation,   &activity_operation,
    &paths_operation,   &similar_operation, &watchlist_operation, &changes_operation,
    &overview_operation};
