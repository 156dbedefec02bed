/* The order of an answer's layers: the dense ones as they are settled, with the cells among them.
 * Significant layers come first: a cell of times second, and one of links fourth at the latest.
 * Nothing here depends on how many layers are wanted, but for when to stop. */
#ifndef IRLS_LINEUP_H
#define IRLS_LINEUP_H

#include "cells/cells.h"

typedef struct {
    search *job;
    findings *shown;
    cell_list cells;
    uint32_t next_cell;
    bool has_searched_times, has_searched_links;
} lineup;

/* Takes the newest of the `dense` layers, or with `is_last` notes that there are no more. */
irls_status lineup_add(lineup *order, const findings *dense, bool is_last);

/* Whether the query has all the layers that it wants. */
bool lineup_is_full(const lineup *order);

#endif
