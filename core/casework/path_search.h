/* One search for a path with the fewest steps. */
#ifndef IRLS_PATH_SEARCH_H
#define IRLS_PATH_SEARCH_H

#include "casework/inquiry.h"

typedef struct {
    irls_node source, target;
    node_set avoided; /* ascending */
    bool avoids_direct_link;
    uint32_t most_steps;
    uint32_t budget; /* of edges, or records, to read */
} path_task;

/* Takes its working memory from the workspace's arena for one query, and the path's from the
 * inquiry's. */
typedef irls_status path_finder(inquiry *job, const path_task *task, irls_path *path,
                                irls_path_outcome *outcome);

/* Of the shortest paths, that with the strongest ties and the least busy nodes. */
path_finder find_shortest_path;

/* Each step is a record in its own direction, no earlier than the one before. From a node to
 * itself, it finds a round trip. */
path_finder find_directed_path;

static inline bool path_may_step(const path_task *task, irls_node from, irls_node to)
{
    bool is_direct = (from == task->source && to == task->target) ||
                     (from == task->target && to == task->source);
    return !(is_direct && task->avoids_direct_link) && !set_contains(task->avoided, to);
}

#endif
