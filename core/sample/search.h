/* One query in progress: what every step of every method needs. */
#ifndef IRLS_SEARCH_H
#define IRLS_SEARCH_H

#include "base/base.h"
#include "base/random.h"
#include "sample/view.h"

#include <math.h>

/* Steps take their memory from `memory` and return IRLS_NO_MEMORY or IRLS_STOPPED bare;
 * irls_detect words the message. */
typedef struct {
    const irls_graph *graph;
    graph_view *view;
    const irls_query *query;
    const irls_params *params;
    node_set seeds; /* ascending */
    arena *memory;  /* steps release what they took from this, */
    arena *lasting; /* and never from this */
    random_source random;
    struct rewirings *rewirings; /* kept from query to query, as are these: */
    struct link_model *link_model;
    struct log_clock *clock;
    struct activity_memo *overall;
    const struct study *study; /* NULL unless the default method is being fitted */
    irls_answer *answer;
} search;

static inline irls_status search_poll(const search *job)
{
    const irls_query *query = job->query;
    return query->should_stop && query->should_stop(query->context) ? IRLS_STOPPED : IRLS_OK;
}

/* Whether the node is a seed or excluded: either way, not one to search for. */
static inline bool search_sets_aside(const search *job, irls_node node)
{
    return set_contains(job->seeds, node) || set_contains(job->view->excluded, node);
}

/* Of a node with more edges than this, only this many, evenly spaced, are followed. */
static inline uint32_t search_hub_degree(const search *job)
{
    return MAX(job->params->sample_size, 1024);
}

/* A weight as the sample holds it. The paper's methods take weights at face value. */
static inline double search_weight(const search *job, double weight)
{
    if (!job->view->totals.weighted)
        return 1;
    return job->query->method == IRLS_METHOD_IRLS ? view_damped(job->view, weight)
                                                  : view_relative(job->view, weight);
}

/* Adds a static string to the answer's warnings, once. */
void search_warn(search *job, const char *warning);

#endif
