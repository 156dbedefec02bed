/* A small group that hangs on a large one by a few links, and is no part of it (Theorem 1). */
#ifndef IRLS_APPENDAGE_H
#define IRLS_APPENDAGE_H

#include "sample/search.h"

/* Drops the members with few links, if those links lead mostly to each other and no seed's do.
 * `members` ascends, and lacks the seeds. */
irls_status drop_appendage(search *job, node_set *members);

#endif
