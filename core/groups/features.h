/* What the model is told about a candidate. */
#ifndef IRLS_FEATURES_H
#define IRLS_FEATURES_H

#include "groups/pool.h"

/* Those features that depend on the candidate and the seeds alone. */
irls_status features_of_candidate(candidate_pool *pool, candidate *item);

/* The rest, for every candidate, and with them each one's quality. */
void features_rate_pool(candidate_pool *pool);

#endif
