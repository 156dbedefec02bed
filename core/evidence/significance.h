/* Whether a community could be chance. The tests use only the sets and the graph, so they hold for
 * every method. docs/reading-answers.md states them. */
#ifndef IRLS_SIGNIFICANCE_H
#define IRLS_SIGNIFICANCE_H

#include "sample/findings.h"

/* Whether a member with so many links to the others, the seeds aside, is one in its own right. */
static inline bool is_settled(double links, double mean_links)
{
    return links > 0 && 2.5 * links >= mean_links;
}

/* `community` holds the seeds. Other members of the `accepted` communities do not count again. */
irls_status test_community(search *job, node_set community, const node_set *accepted,
                           uint32_t accepted_count, verdict *result);

/* How many links into the community the seed's test would expect of a node that is no member.
 * Links below the level that was tested are all put down to chance. */
irls_status links_by_chance(search *job, node_set community, unsigned level, irls_node node,
                            double *expected);

#endif
