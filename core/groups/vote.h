/* From the rated candidates to one layer's members. */
#ifndef IRLS_VOTE_H
#define IRLS_VOTE_H

#include "groups/pool.h"

/* The nodes in and around one candidate, each with the model's estimate. */
typedef struct {
    node_map nodes;
    membership *estimates; /* by number in the map */
} memberships;

irls_status vote_on_members(candidate_pool *pool, uint32_t best, memberships *result);

/* The likeliest nodes, as many as give the highest expected F1. */
irls_status vote_count(search *job, const memberships *result, node_set *members);

#endif
