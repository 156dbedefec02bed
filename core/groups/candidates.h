/* The default method's pool of polished groups, and its choice among them. */
#ifndef IRLS_CANDIDATES_H
#define IRLS_CANDIDATES_H

#include "groups/polish.h"
#include "sample/partition.h"
#include "sample/sample.h"

enum { MAX_CANDIDATES = 128 };

typedef enum { NOT_EXAMINED, WHOLE, COMPOSITE } wholeness;

typedef struct {
    node_set members; /* ascending, without the seeds */
    node_set linked;  /* its members among the seeds' neighbours, by their number there */
    group_fit fit;
    double share; /* of a seed's links that it would draw, were the seed a member */
    double lift;  /* how much likelier that makes a link to one member than to a stranger */
    wholeness state;
} candidate;

typedef struct {
    search *job;
    chance_model chance;
    ego seed_links;
    ego unexplained;
    group_links group;
    uint64_t edge_budget;
    const ego *anchor; /* links from the seeds that count while polishing, or NULL */
    candidate items[MAX_CANDIDATES];
    uint32_t count;
    node_set store; /* holds the sets: `size` is how much is used */
    uint32_t store_capacity;
} candidate_pool;

irls_status pool_create(search *job, candidate_pool **pool);

/* Each stage of the search has an allowance of edges to read, after which offers are declined. */
void pool_renew_budget(candidate_pool *pool);

static inline bool pool_has_budget(const candidate_pool *pool)
{
    return pool->group.edges_read < pool->edge_budget;
}

/* Polishes a set of nodes, which it reorders, and keeps the result if it is new. */
irls_status pool_offer(candidate_pool *pool, node_set nodes);

/* Offers the parts, of a partition of the nodes in `map`, that the seeds have most links to. */
irls_status pool_offer_parts(candidate_pool *pool, const node_map *map, const partition *parts);

/* The same for the Louvain communities of the subgraph on `nodes`. */
irls_status pool_offer_within(candidate_pool *pool, node_set nodes);

/* Finds out whether a candidate is several groups joined, and if so offers them. */
irls_status pool_examine(candidate_pool *pool, candidate *item);

typedef struct {
    candidate *items[IRLS_MAX_LAYERS];
    bool explains[IRLS_MAX_LAYERS]; /* whether it made the seeds' links clearly likelier */
    uint32_t count;
    double log_likelihood;
} choice;

/* The `wanted` whole groups that together best explain the seeds' links; with IRLS_LAYERS_AUTO,
 * as many as help. */
irls_status pool_choose(candidate_pool *pool, uint32_t wanted, choice *best);

/* The members of each chosen group that explains links, but for the one at `except`. */
uint32_t choice_explaining(const choice *chosen, uint32_t except, node_set sets[IRLS_MAX_LAYERS]);

/* Searches among the links that `chosen` leaves unexplained, and chooses anew. */
irls_status pool_search_residual(candidate_pool *pool, choice *chosen);

#endif
