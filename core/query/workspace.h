#ifndef IRLS_WORKSPACE_H
#define IRLS_WORKSPACE_H

#include "cells/link_model.h"
#include "evidence/activity.h"
#include "evidence/rewirings.h"
#include "timing/log_clock.h"

/* What queries have learnt of a view. A few are kept, since users go back and forth
 * between filters. */
typedef struct {
    uint64_t view_key[2], last_use;
    link_model links;
    log_clock clock;
    activity_memo overall;
} view_memo;

enum { VIEW_MEMOS = 4 };

struct irls_workspace {
    arena memory, lasting; /* of the latest query */
    graph_view view;
    rewirings rewired;
    view_memo memos[VIEW_MEMOS];
    uint64_t queries;
    arena casework; /* of an inquiry that runs several queries */
};

#endif
