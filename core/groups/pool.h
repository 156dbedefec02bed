/* The candidates for the seeds' next layer. */
#ifndef IRLS_POOL_H
#define IRLS_POOL_H

#include "evidence/fit.h"
#include "groups/closeness.h"
#include "groups/study.h"
#include "sample/findings.h"
#include "tuning.h"

enum { MAX_CANDIDATES = 64 };

typedef struct {
    node_set members;   /* ascending, without the seeds */
    uint32_t proposals; /* how often it was offered */
    node_set
        settled; /* those of the seeds' neighbours in it that it would hold without the seeds */
    enum { NOT_EXAMINED, ONE_GROUP, SEVERAL_GROUPS } structure;
    double volume, log_ratio;
    bool knows_layers; /* its features are up to date with the layers so far */
    group_features features;
    double quality; /* its estimated F1; 0 if it can be no layer */
    double merit;   /* the same, as the profile corrects it */
    double chance;  /* that it is the best of the pool */
} candidate;

typedef struct {
    search *job;
    closeness near;
    ego seed_links;
    ego unexplained; /* those of them that lead into no layer so far */
    node_set layers[IRLS_MAX_LAYERS];
    uint32_t layer_count;
    group_links group;       /* scratch, as are these: */
    node_map marked, probed; /* the newest candidate; a member's neighbours in it */
    uint64_t edge_budget;
    candidate items[MAX_CANDIDATES];
    uint32_t count;
    float f1[MAX_CANDIDATES][MAX_CANDIDATES]; /* between the candidates */
    uint32_t ranking[MAX_CANDIDATES];         /* as last rated: the best candidate first */
} candidate_pool;

irls_status pool_create(search *job, const sample *taken, candidate_pool **pool);

/* Each proposer has an allowance of edges to read, after which its offers are declined. */
void pool_renew_budget(candidate_pool *pool);

static inline bool pool_has_budget(const candidate_pool *pool)
{
    return pool->group.edges_read < pool->edge_budget;
}

typedef enum { AS_GIVEN = 1, POLISHED = 2, BOTH_WAYS = AS_GIVEN | POLISHED } offer_kind;

irls_status pool_offer(candidate_pool *pool, node_set nodes, offer_kind kind);

/* Offers the `most` parts, of a partition of the nodes in `map`, that the seeds have most
 * unexplained links to. */
irls_status pool_offer_parts(candidate_pool *pool, const node_map *map, const partition *parts,
                             uint32_t most, offer_kind kind);

/* The same for the Louvain communities of the subgraph on `nodes`. */
irls_status pool_offer_within(candidate_pool *pool, node_set nodes, uint32_t most, offer_kind kind);

/* Whether a set, without the seeds, is no mere variant of a layer so far. */
bool pool_is_distinct(const candidate_pool *pool, node_set members);

/* Notes a layer, seeds included, and drops the candidates that are variants of it. */
irls_status pool_add_layer(candidate_pool *pool, node_set layer);

/* Drops all but the best `count` of the ranking, which then no longer holds. */
void pool_keep_best(candidate_pool *pool, uint32_t count);

/* Finds out whether a candidate is several groups joined, and if so offers some of them. */
irls_status pool_examine(candidate_pool *pool, candidate *item, uint32_t offered);

#endif
