/* Who belongs to a group, judged on the whole graph: a node's links into it against the links that
 * a member, and a stranger, of its degree would have. docs/method.md derives the rule. */
#ifndef IRLS_POLISH_H
#define IRLS_POLISH_H

#include "evidence/fit.h"

/* How many a group may have besides the seeds. */
static inline uint32_t most_members(const search *job)
{
    return MAX(job->params->max_size, job->seeds.size + 2) - job->seeds.size;
}

/* Lets nodes join and leave until the group settles, and gives the members in ascending order.
 * They need room for max_size nodes, and for as many as the group starts with. */
irls_status polish(group_links *group, group_fit *fit, node_set *members);

/* Grows or trims the group to its `size` likeliest members, as far as it has neighbours. */
irls_status polish_to_size(group_links *group, uint32_t size, node_set *members);

#endif
