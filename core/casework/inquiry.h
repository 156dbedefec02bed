/* What the questions of a case share. Steps return IRLS_NO_MEMORY or IRLS_STOPPED bare, unless they
 * have written a message; inquiry_end words the rest. */
#ifndef IRLS_INQUIRY_H
#define IRLS_INQUIRY_H

#include "query/workspace.h"

typedef struct {
    irls_workspace *workspace;
    const irls_graph *graph;
    const irls_inquiry *asked;
    arena *memory;   /* holds the results */
    graph_view view; /* for rows; it has no totals */
    irls_error *error;
    uint32_t steps_done, step_count; /* for its progress; set the count before the first step */
} inquiry;

/* `nodes` are those asked about. Call inquiry_end afterwards, whatever this returns. */
irls_status inquiry_begin(inquiry *job, irls_workspace *workspace, const irls_graph *graph,
                          const irls_inquiry *asked, const irls_node *nodes, size_t count,
                          irls_error *error);
irls_status inquiry_end(inquiry *job, irls_status status);

static inline irls_status inquiry_poll(const inquiry *job)
{
    return job->asked->should_stop && job->asked->should_stop(job->asked->context) ? IRLS_STOPPED
                                                                                   : IRLS_OK;
}

/* One step, which may run on any thread, and again if it was stopped. `own` is that thread's, and
 * has no view. A step either takes scratch from own->memory and releases it, or calls
 * steps_new_nodes. */
typedef irls_status step_function(inquiry *own, irls_steps *steps, void *context, uint32_t index);

irls_status steps_run(inquiry *job, uint32_t count, step_function *take, void *context);

/* Room that lasts as long as the inquiry's results, or NULL. */
irls_node *steps_new_nodes(irls_steps *steps, size_t count);

/* A node's significant layers, by the default method. */
typedef struct {
    irls_found_group items[IRLS_MAX_LAYERS];
    uint32_t count;
} own_groups;

/* Gives those of each node, in a step each. The answer depends on the seed, even within one group,
 * so none stands in for another. */
irls_status inquiry_groups_of(inquiry *job, const irls_filter *filter, node_set nodes,
                              own_groups **groups);

static inline node_set members_of(const irls_found_group *group)
{
    return (node_set){(uint32_t *)group->members.nodes, group->members.size};
}

/* Whether two seeds have found much the same group. */
static inline bool is_same_group(const irls_found_group *a, const irls_found_group *b)
{
    return 3 * set_overlap(members_of(a), members_of(b)) >= a->members.size + b->members.size;
}

#endif
