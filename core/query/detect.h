#ifndef IRLS_DETECT_H
#define IRLS_DETECT_H

#include "groups/study.h"

/* irls_detect, with the default method's estimates laid open. `watcher` may be NULL. */
irls_status detect_under_study(irls_workspace *workspace, const irls_graph *graph,
                               const irls_query *query, const study *watcher, irls_answer *answer,
                               irls_error *error);

#endif
