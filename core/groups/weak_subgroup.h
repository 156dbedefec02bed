/* A weakly attached subgroup: it has a few links to a large group, and is no part of it (Theorem
 * 1). */
#ifndef IRLS_WEAK_SUBGROUP_H
#define IRLS_WEAK_SUBGROUP_H

#include "sample/search.h"

/* Drops the members with few links, if those links lead mostly to each other and no seed's do.
 * `members` ascends, and lacks the seeds. */
irls_status drop_weak_subgroup(search *job, node_set *members);

#endif
